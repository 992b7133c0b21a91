// Adapts the JSON Schema of another library's schema so that it can be embedded in ours.
import { ANY_ITEM, ANY_KEY, type Scope } from "../model/scope.js";
import { isPlainObject, propertyOf, unlessThrown } from "../objects.js";
import type { JsonSchemaConverter, StandardSchema } from "../shape/standard.js";
import type { JsonSchema, JsonSchemaTarget } from "./keywords.js";

/** What the schema's own library gives. If that is nothing, or it throws, any value is allowed. */
export function askLibrary(schema: StandardSchema, target: JsonSchemaTarget, side: "input" | "output"): JsonSchema {
  const standard = schema["~standard"] as { vendor: string; jsonSchema?: JsonSchemaConverter };
  // Without this, zod gives up on a whole schema for one part that it cannot express.
  const libraryOptions = standard.vendor === "zod" ? { unrepresentable: "any" } : undefined;
  return unlessThrown(() => propertyOf(standard, "jsonSchema")?.[side]({ target, libraryOptions })) ?? {};
}

/** How a foreign schema is changed. */
interface Embedding {
  /** The key on the wire for a name that the schema sees; `null` if keys stay as they are. */
  readonly wireOf: ((name: string) => string) | null;
  /** Gives the reference to the place where the foreign schema's root will stand. */
  rootReference(): string;
}

/** A copy with its references moved and its properties under their wire names. */
export function embed(schema: unknown, scope: Scope, embedding: Embedding): unknown {
  if (Array.isArray(schema)) return schema.map((one) => embed(one, scope, embedding));
  if (!isPlainObject(schema)) return schema;
  const convert = scope.isVerbatim ? null : embedding.wireOf;
  const wireOf = (name: string): string => convert?.(name) ?? name;
  const mapEntries = (byName: unknown, change: (name: string, one: unknown) => [string, unknown]): JsonSchema =>
    Object.fromEntries(Object.entries(byName as JsonSchema).map(([name, one]) => change(name, one)));

  // Constraints on field names do not hold for the wire names, so they are dropped when keys are converted.
  const nameRules = Object.hasOwn(schema, "patternProperties")
    ? ["propertyNames", "patternProperties", "additionalProperties"]
    : ["propertyNames"];
  const dropped = ["$schema", "$id", ...(convert ? nameRules : [])];
  const kept = Object.fromEntries(Object.entries(schema).filter(([keyword]) => !dropped.includes(keyword)));

  return mapEntries(kept, (keyword, value) => {
    switch (keyword) {
      case "$ref":
        return [keyword, (value as string).replace(/^#(?=\/|$)/, embedding.rootReference)];
      case "required":
        return [keyword, (value as string[]).map(wireOf)];
      case "properties":
        return [keyword, mapEntries(value, (name, one) => [wireOf(name), embed(one, scope.below(name), embedding)])];
      case "$defs":
      case "definitions":
      case "patternProperties":
        return [keyword, mapEntries(value, (name, one) => [name, embed(one, scope.below(ANY_KEY), embedding)])];
      case "additionalProperties":
      case "propertyNames":
        return [keyword, embed(value, scope.below(ANY_KEY), embedding)];
      case "items":
      case "prefixItems":
      case "additionalItems":
      case "contains":
        return [keyword, embed(value, scope.below(ANY_ITEM), embedding)];
      default:
        return [
          keyword,
          /^(allOf|anyOf|oneOf|not|if|then|else)$/.test(keyword) ? embed(value, scope, embedding) : value,
        ];
    }
  });
}
