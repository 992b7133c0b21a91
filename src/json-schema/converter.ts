// Converts the resolved tree to JSON Schema. Rules that JSON Schema cannot express, such as refinements, are omitted.
import { reshape } from "../decode/calls.js";
import { describeValue, quote } from "../errors.js";
import { ANY_ITEM, ANY_KEY, type Scope } from "../model/scope.js";
import { isJsonScalar, unlessThrown } from "../objects.js";
import type { Naming } from "../plan/wire-naming.js";
import type { Literal } from "../shape/definition.js";
import { allHandled } from "../shape/options.js";
import { constantDefaults } from "../shape/presence.js";
import type { Field, Item, Resolved, ResolvedOf, Tag, Tags } from "../shape/resolved.js";
import { impliedTag } from "../shape/tags.js";
import { askLibrary, embed } from "./foreign.js";
import {
  alternativesOf,
  anyOf,
  enumOf,
  extend,
  type JsonSchema,
  type JsonSchemaTarget,
  keywordOf,
  orNull,
  withoutUndefined,
} from "./keywords.js";
import { References } from "./references.js";
import { finite, scalarSchema } from "./scalars.js";

/** A variant named "1" is selected by the string and by the number. */
const spellingsOf = (name: string): Literal[] => [name, impliedTag(name) as Literal];

const nonEmpty = <One>(list: One[]): One[] | undefined => (list.length > 0 ? list : undefined);

/** Converts one shape. The input side is the wire form, and the output side is the decoded value as plain data. */
export class SchemaConverter {
  private readonly references: References;
  private readonly isInput: boolean;

  constructor(
    private readonly naming: Naming,
    private readonly target: JsonSchemaTarget,
    private readonly side: "input" | "output",
  ) {
    this.references = new References(target === "draft-2020-12" ? "$defs" : "definitions");
    this.isInput = side === "input";
  }

  convert(root: Resolved): JsonSchema {
    return this.references.collect(() => this.schema(root, this.naming.root));
  }

  /** `tags` come from the tagged unions of which this node is a variant. */
  private schema(shape: Resolved, scope: Scope, tags: Tags = []): JsonSchema {
    return this.references.schemaFor(shape, scope, () => this.build(shape, scope, tags));
  }

  private build(shape: Resolved, scope: Scope, tags: Tags): JsonSchema {
    const { target, isInput } = this;
    const same = (inner: Resolved): JsonSchema => this.schema(inner, scope, tags);
    const tagged = (schema: JsonSchema): JsonSchema => this.withTags(schema, tags, scope);
    switch (shape.kind) {
      case "string":
      case "number":
      case "int":
      case "bigint":
      case "boolean":
      case "date":
      case "enum":
      case "token":
        return scalarSchema(shape, target, isInput);
      case "tag":
      case "any":
      case "unshaped":
      case "choose":
        return tagged({});
      case "raw":
        return isInput ? tagged({}) : { type: "string" };
      case "check":
        return tagged(this.foreign(askLibrary(shape.schema, target, this.side), scope, isInput));
      case "annotated":
        return extend(same(shape.inner), withoutUndefined({ description: shape.description }));
      case "nullable":
        return orNull(same(shape.inner), target);
      case "optional":
        return this.withDefault(same(shape.inner), shape);
      case "fallback":
        // A fallback accepts any value. The inner schema is listed only to document what is expected.
        return anyOf([same(shape.inner), tagged({})]);
      case "transform":
        return isInput ? same(shape.inner) : {};
      case "refine":
        return same(shape.inner);
      case "delegate": {
        const { check, isVerbatim } = shape.delegate;
        const inScope = isVerbatim ? scope.verbatim : scope;
        if (check === null) return this.schema(shape.inner, inScope, tags);
        // A check that can be previewed leaves the form of its value alone.
        if (!isInput) return check.preview ? this.schema(shape.inner, inScope, tags) : {};
        if (shape.inner.kind === "any")
          return tagged(this.foreign(askLibrary(check.schema, target, "input"), inScope, true));
        return extend(this.schema(shape.inner, inScope, tags), check.keywords(target));
      }
      case "array": {
        const { minLength, maxLength, ...rest } = shape.options;
        allHandled(rest);
        const items = this.child(shape.item(), scope, ANY_ITEM);
        return withoutUndefined({ type: "array", items, minItems: minLength, maxItems: finite(maxLength) });
      }
      case "tuple":
        return this.tuple(shape.items(), scope);
      case "record":
      case "map":
        return tagged(this.dictionary(shape, scope));
      case "object": {
        if (!isInput && shape.instances?.after) return {};
        const fields = shape.fields().filter((field) => isInput || !field.isHidden);
        return this.object(fields, shape.unknownKeys === "reject", scope);
      }
      case "keyed":
        return this.keyed(shape, scope);
      case "union":
        return anyOf(shape.members.map(same));
      case "oneOrMany": {
        if (!isInput) return { type: "array", items: same(shape.one) };
        // The decoder always reads an array as the list of items, never as a single item.
        const lone = alternativesOf(same(shape.one)).map((one) =>
          (keywordOf(one, "type") ?? "array") === "array" ? extend(one, { not: { type: "array", items: {} } }) : one,
        );
        return anyOf(shape.many ? [...lone, same(shape.many)] : lone);
      }
      case "tagged": {
        const variants = shape.variants(scope.isVerbatim);
        const schema = anyOf(variants.map((variant) => this.schema(variant.shape, scope, [...tags, variant.tag])));
        // LLM tool-calling APIs require `type: "object"` at the root.
        return isInput ? extend(schema, { type: "object" }) : schema;
      }
    }
  }

  /**
   * The schema for every item or member. If `verbatim` covers only some of them, it allows both spellings of their
   * keys.
   */
  private child(shape: Resolved, scope: Scope, step: typeof ANY_ITEM | typeof ANY_KEY): JsonSchema {
    const isItem = step === ANY_ITEM;
    const named = scope.namedSteps.filter((one) => one !== ANY_ITEM && (!isItem || /^\d+$/.test(`${one}`)));
    const scopes = new Set(
      [step, ...named.map((one) => (isItem ? Number(one) : `${one}`))].map((one) => scope.below(one)),
    );
    return anyOf([...scopes].map((below) => this.schema(shape, below)));
  }

  /** Embeds another library's JSON Schema. With `convertsKeys`, its property names are converted to wire names. */
  private foreign(schema: JsonSchema, scope: Scope, convertsKeys: boolean): JsonSchema {
    const wireOf = convertsKeys && this.naming.wireOf ? (name: string) => this.wireOf(name, scope) : null;
    return embed(schema, scope, { wireOf, rootReference: () => this.references.referenceTo() }) as JsonSchema;
  }

  /** Only a constant that is its own wire form can be shown as the default. A function is never called. */
  private withDefault(schema: JsonSchema, { makeDefault, inner, isPartial }: ResolvedOf<"optional">): JsonSchema {
    if (isPartial) return withoutUndefined({ ...schema, default: undefined });
    if (makeDefault === undefined) return schema;
    const value = constantDefaults.has(makeDefault) ? makeDefault() : undefined;
    const isScalar = isJsonScalar(value);
    const isEmptyArray = (one: unknown): boolean => Array.isArray(one) && one.length === 0;
    const read = isScalar || isEmptyArray(value) ? unlessThrown(() => reshape(value, { as: inner.source })) : undefined;
    if (isScalar ? read === value : isEmptyArray(read)) return extend(schema, { default: value });
    return this.isInput ? schema : anyOf([schema, isScalar ? enumOf([value as Literal], this.target) : {}]);
  }

  private tuple(items: readonly Item[], scope: Scope): JsonSchema {
    const schemas = items.map((item, index) => this.schema(item.shape, scope.below(index)));
    const array = { type: "array", minItems: items.filter((item) => item.isRequired).length, maxItems: items.length };
    // OpenAPI 3.0 cannot give each position a schema of its own.
    if (this.target === "openapi-3.0" || items.length === 0) return { ...array, items: anyOf(schemas) };
    return { ...array, [this.target === "draft-07" ? "items" : "prefixItems"]: schemas };
  }

  private dictionary({ key, value, options }: ResolvedOf<"record" | "map">, scope: Scope): JsonSchema {
    const { emptyArray, ...rest } = options;
    allHandled(rest);
    const object = withoutUndefined({
      type: "object",
      propertyNames: key && this.target !== "openapi-3.0" ? this.schema(key, scope) : undefined,
      additionalProperties: this.child(value(), scope, ANY_KEY),
    });
    return emptyArray && this.isInput ? anyOf([object, { type: "array", items: {}, maxItems: 0 }]) : object;
  }

  private keyed({ variants, tagFields, unknownKeys }: ResolvedOf<"keyed">, scope: Scope): JsonSchema {
    if (!this.isInput) {
      const pairs = variants().map((variant) => {
        const properties = { kind: enumOf([variant.name], this.target), value: this.field(variant, scope) };
        return { type: "object", properties, required: ["kind"] };
      });
      return anyOf(pairs);
    }
    const optional = variants().map((variant) => ({ ...variant, isRequired: false }));
    const object = this.object([...tagFields, ...optional], unknownKeys === "reject", scope);
    const oneOf = optional.flatMap((variant) => this.keysOf(variant, scope)).map((key) => ({ required: [key] }));
    return oneOf.length > 0 ? extend(object, { oneOf }) : anyOf([]);
  }

  private object(fields: readonly Field[], isClosed: boolean, scope: Scope): JsonSchema {
    const owners = new Map<string, Field>();
    for (const field of fields) {
      for (const key of this.keysOf(field, scope)) {
        const { name } = owners.get(key) ?? field;
        if (name !== field.name)
          throw new TypeError(`The keys ${quote(name)} and ${quote(field.name)} both become ${quote(key)}.`);
        owners.set(key, field);
      }
    }
    const needed = fields.filter((field) => this.isAlwaysThere(field)).map((field) => this.keysOf(field, scope));
    // Any one of the names that `s.from` gives will do.
    const choices = needed
      .filter((keys) => keys.length > 1)
      .map((keys) => anyOf(keys.map((key) => ({ required: [key] }))));
    return withoutUndefined({
      type: "object",
      properties: Object.fromEntries([...owners].map(([key, field]) => [key, this.field(field, scope, key)])),
      required: nonEmpty(needed.filter((keys) => keys.length === 1).flat()),
      allOf: nonEmpty(choices),
      additionalProperties: isClosed && this.isInput ? false : undefined,
    });
  }

  private isAlwaysThere({ isRequired, recovery, makeDefault, tags, shape }: Field): boolean {
    if (this.isInput) return tags.length > 0 || (isRequired && recovery === undefined);
    // A user callback may return `undefined`, which leaves the field out.
    if (makeDefault === undefined) return isRequired && !recovery && !/^(transform|choose)$/.test(shape.kind);
    return constantDefaults.has(makeDefault);
  }

  private field({ name, shape, tags }: Field, scope: Scope, key = name): JsonSchema {
    const declared = this.schema(shape, scope.below(key));
    if (!this.isInput && shape.kind !== "tag") return declared;
    // A literal that equals the tag needs no extra constraint.
    const narrowing = tags.filter(
      (tag) => shape.kind !== "enum" || shape.options.open || `${shape.values}` !== tag.name,
    );
    return narrowing.reduce((schema, tag) => extend(schema, this.tagValues(tag)), declared);
  }

  private tagValues({ name, known }: Tag): JsonSchema {
    if (name !== undefined) return enumOf(spellingsOf(name), this.target);
    const containers = [{ type: "object" }, { type: "array", items: {} }];
    return { not: anyOf([enumOf(known.flatMap(spellingsOf), this.target), ...containers]) };
  }

  /** Requires the tags of a variant that declares no fields, such as a record. */
  private withTags(schema: JsonSchema, tags: Tags, scope: Scope): JsonSchema {
    if (tags.length === 0 || !this.isInput) return schema;
    const properties = Object.fromEntries(tags.map((tag) => [this.wireOf(tag.field, scope), this.tagValues(tag)]));
    const holder = { type: "object", properties, required: Object.keys(properties) };
    return Object.keys(schema).length === 0 ? holder : { allOf: [holder, schema] };
  }

  private keysOf({ name, wires }: Field, scope: Scope): readonly string[] {
    return this.isInput ? (wires ?? [this.wireOf(name, scope)]) : [name];
  }

  private wireOf(name: string, scope: Scope): string {
    const { wireOf } = this.naming;
    const wire: unknown = wireOf === null || scope.isVerbatim ? name : wireOf(name);
    if (typeof wire === "string") return wire;
    throw new TypeError(`The "keys" function must return a string, not ${describeValue(wire)}.`);
  }
}
