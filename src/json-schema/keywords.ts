// Small JSON Schemas, and ways to combine them.
import type { Literal } from "../shape/definition.js";

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

/** A dialect of JSON Schema. */
export type JsonSchemaTarget = (typeof TARGETS)[number];

/** The keywords that have a value. */
export const withoutUndefined = (keywords: JsonSchema): JsonSchema =>
  Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));

export const keywordOf = (schema: JsonSchema, name: string): unknown =>
  Object.hasOwn(schema, name) ? schema[name] : undefined;

/** The intersection of two schemas. A `$ref` is wrapped in `allOf`, since drafts before 2019-09 ignore its siblings. */
export function extend(schema: JsonSchema, more: JsonSchema): JsonSchema {
  const clashes = (name: string): boolean =>
    Object.hasOwn(schema, "$ref") ||
    (Object.hasOwn(schema, name) && schema[name] !== more[name] && name !== "description" && name !== "default");
  if (!Object.keys(more).some(clashes)) return { ...schema, ...more };
  return Object.hasOwn(more, "allOf") ? { allOf: [schema, more] } : { allOf: [schema], ...more };
}

/** The members of a bare `anyOf`, or else the schema alone. */
export const alternativesOf = (schema: JsonSchema): JsonSchema[] =>
  Object.keys(schema).join() === "anyOf" ? (schema.anyOf as JsonSchema[]) : [schema];

export function anyOf(schemas: JsonSchema[]): JsonSchema {
  const members = schemas.flatMap(alternativesOf);
  // An empty `anyOf` is not a valid schema.
  return members.length > 1 ? { anyOf: members } : (members.at(0) ?? { not: {} });
}

/** OpenAPI 3.0 has no type for `null`. Its `nullable` needs another type beside it, and an `enum` must still list it. */
export function orNull(schema: JsonSchema, target: JsonSchemaTarget): JsonSchema {
  if (target !== "openapi-3.0") return anyOf([schema, { type: "null" }]);
  if (
    !Object.hasOwn(schema, "type") ||
    ["enum", "allOf", "anyOf", "oneOf", "not"].some((name) => keywordOf(schema, name))
  ) {
    return anyOf([schema, enumOf([null], target)]);
  }
  return { ...schema, nullable: true };
}

/** Each value is listed under its type, which some consumers insist on. */
export function enumOf(values: readonly Literal[], target: JsonSchemaTarget): JsonSchema {
  const members = ["string", "number", "boolean"]
    .map((type): JsonSchema => ({ type, enum: [...new Set(values)].filter((value) => typeof value === type) }))
    .filter((member) => (member.enum as Literal[]).length > 0);
  if (values.includes(null)) {
    members.push(target === "openapi-3.0" ? { type: "string", nullable: true, enum: [null] } : { type: "null" });
  }
  return anyOf(members);
}
