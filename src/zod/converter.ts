// Converts zod schemas to shapes. A schema becomes a native shape if the two behave the same on every input. Otherwise
// it is delegated: zod itself runs it.

import { $ZodObject } from "zod/v4/core";
import { createShape } from "../builders/create.js";
import * as s from "../builders/s.js";
import { identity, kindOfValue } from "../handlers/scalars.js";
import { Kind } from "../model/model.js";
import { isJsonScalar, propertyOf } from "../objects.js";
import { constantDefaults } from "../shape/presence.js";
import type { Shape } from "../shape/types.js";
import { boundsOf, finite, quickTestOf } from "./bounds.js";
import { type Details, delegateShape, keywordsOf, withRules } from "./delegates.js";
import { type ComputedField, computedFieldsStep, hasMissingMessage, missingOf, parseMissing } from "./missing.js";
import type { Renamer } from "./renamer.js";
import { anything, onlyChecksOf, parse, rejectAsync, reverse, type Step, stepOf, success, withDef } from "./run.js";
import { samplesOf } from "./samples.js";
import { enumShape, numberShape, quickTestOfScalar, stringShape, valuesOf } from "./scalars.js";
import {
  checksOf,
  classOf,
  defOf,
  descriptionOf,
  hasConstantCatch,
  innerOf,
  isBare,
  isSchema,
  mayRunProgram,
  type Schema,
  unwrap,
} from "./schemas.js";

interface Converted {
  shape: Shape;
  /** The kinds of JSON value that it takes, or `undefined` if it looks at every kind. */
  kinds: readonly Kind[] | undefined;
}

const taking = (kind: Kind, shape: Shape): Converted => ({ shape, kinds: [kind] });

export class Converter {
  private readonly converted = new Map<Schema, Converted | null>();
  /**
   * A converter that does not rename fields, for values that zod will process and so must find under their original
   * names.
   */
  private readonly asWritten: Converter;

  /**
   * `renamer` is set by the option `keys`. An infinitely deep schema (`isEndless`) cannot be compiled, so all of it is
   * delegated.
   */
  constructor(
    private readonly renamer: Renamer | undefined,
    private readonly isEndless: boolean,
    private readonly renames = renamer !== undefined,
  ) {
    this.asWritten = renames ? new Converter(renamer, isEndless, false) : this;
  }

  /** The shape of a whole schema, which may be the field of another shape. */
  root(schema: Schema): Shape {
    const shape = withRules(this.later(schema), { isVerbatim: this.renames, explainMissing: explainerOf(schema) });
    if (missingOf(schema).kind !== "computed") return this.field(schema, shape);
    return s.optional(shape, () => {
      const result = parseMissing("field", schema);
      if (result.issues) throw new Error(result.issues[0].message);
      return this.renamed(schema, (result.value as { field?: unknown }).field);
    });
  }

  /** The inside of a container is converted when it is compiled, since a getter may refer to a schema that comes later. */
  private later(schema: Schema): Shape {
    return s.lazy(() => this.convert(schema).shape);
  }

  private convert(schema: Schema): Converted {
    const known = this.converted.get(schema);
    if (known) return known;
    // `null` marks a conversion in progress: the schema refers to itself with no container in between.
    if (known === null || this.isEndless) return this.delegated(schema);
    this.converted.set(schema, null);
    try {
      const { shape, kinds } = this.native(schema) ?? this.delegated(schema);
      const description = descriptionOf(schema);
      const result = { shape: description === undefined ? shape : s.describe(shape, description), kinds };
      this.converted.set(schema, result);
      return result;
    } catch (error) {
      this.converted.delete(schema);
      throw error;
    }
  }

  /**
   * The native shape, with any remaining checks delegated. Returns `undefined` if zod must run the whole schema, as it
   * must to produce a custom type error.
   */
  private native(schema: Schema): Converted | undefined {
    const def = defOf(schema);
    if (def.type === "promise") rejectAsync();
    if (def.error) return undefined;
    switch (classOf(schema)) {
      case "String":
      case "StringFormat":
        return taking(Kind.String, stringShape(schema));
      case "Number":
      case "NumberFormat":
        return taking(Kind.Number, numberShape(schema));
      case "Pipe":
      case "Codec":
        // `z.preprocess` leaves nothing for a builder to read.
        if (defOf(def.in).type === "transform") return undefined;
        return this.followedBy(schema, withDef(schema, { in: anything() }), this.asWritten.convert(def.in), {});
      case "Array": {
        const bounded = this.boundedArray(schema);
        if (bounded) return taking(Kind.Array, bounded);
      }
    }
    if (checksOf(schema).length === 0) return this.unchecked(schema);
    return this.checked(schema);
  }

  /** zod runs the schema's checks, on a value that has the schema's own names. */
  private checked(schema: Schema): Converted | undefined {
    const { renamer } = this;
    const checks = onlyChecksOf(schema);
    const details = defOf(schema).type === "array" ? this.arrayDetails(schema) : {};
    if (this.renames && renamer?.affects(schema) && renamer.isLossless(schema)) {
      // Snapshots can show only what the decoder builds, so it builds the converted value and zod gets a copy.
      const onCopy = (run: Step["forward"]) => (value: unknown) => {
        const result = run(renamer.convert([schema], value, "backward"));
        return result.issues ? result : success(this.renamed(schema, result.value));
      };
      const { forward, backward } = stepOf(checks);
      const step = { forward: onCopy(forward), backward: onCopy(backward) };
      const inner = this.unchecked(schema);
      return inner && { ...inner, shape: delegateShape(schema, inner.shape, step, { ...details, preview: identity }) };
    }
    const inner = this.asWritten.unchecked(schema);
    return inner && this.followedBy(schema, checks, inner, { ...details, preview: this.previewOf(schema) });
  }

  /** The native shape for a schema, ignoring its checks. */
  private unchecked(schema: Schema): Converted | undefined {
    const def = defOf(schema);
    const inner = (): Converted => this.convert(innerOf(schema));
    switch (classOf(schema)) {
      case "Boolean":
        return taking(Kind.Boolean, s.boolean());
      case "Any":
      case "Unknown":
        return { shape: s.any(), kinds: undefined };
      case "Null":
      case "Enum":
      case "Literal":
        return enumOf([schema]);
      case "Array":
        return taking(Kind.Array, s.array(this.later(def.element)));
      case "Tuple":
        return this.tuple(schema);
      case "Record":
        return this.record(schema);
      case "Object":
        return this.object(schema);
      case "Intersection": {
        const merged = mergedObject(schema);
        return merged && this.object(merged);
      }
      case "Union":
        return this.union(def.options);
      case "DiscriminatedUnion":
        return this.tagged(schema);
      // JSON has no `undefined`, so these three act only on a field that is missing.
      case "Optional":
      case "ExactOptional":
      case "Prefault":
      case "Lazy":
        return inner();
      case "Default":
      case "NonOptional":
        return mayGiveUndefined(def.innerType) ? this.wrapper(schema, this.asWritten.convert(def.innerType)) : inner();
      case "Readonly":
        // Freezing does nothing to a scalar, and generators mark many as read-only.
        return givesScalar(def.innerType) ? inner() : this.wrapper(schema, inner(), false);
      case "Nullable": {
        const { shape, kinds } = inner();
        return { shape: s.nullable(shape), kinds: kinds && [...new Set([...kinds, Kind.Null])] };
      }
      case "Catch": {
        // Our fallbacks also catch what a function throws, and zod's do not.
        if (!hasConstantCatch(schema) || mayRunProgram(def.innerType)) return undefined;
        const recover = (): unknown => this.renamed(schema, def.catchValue());
        return {
          shape: createShape({ kind: "fallback", inner: inner().shape, recover, isConstant: true }),
          kinds: undefined,
        };
      }
      default:
        return undefined;
    }
  }

  private boundedArray(schema: Schema): Shape | undefined {
    const bounds = boundsOf(schema);
    if (!bounds.isComplete) return undefined;
    const item = this.later(defOf(schema).element);
    if (!bounds.hasMessage) return s.array(item, { minLength: finite(bounds.min), maxLength: finite(bounds.max) });
    const details = { ...this.arrayDetails(schema), accepts: quickTestOf("array", bounds), preview: identity };
    return delegateShape(schema, s.array(item), stepOf(onlyChecksOf(schema)), details);
  }

  private arrayDetails(schema: Schema): Details {
    const { min, max } = boundsOf(schema);
    return {
      keywords: () => ({ ...(min > 0 && { minItems: min }), ...(max < Infinity && { maxItems: max }) }),
      samples: this.samplesOf(schema),
    };
  }

  private tuple(schema: Schema): Converted | undefined {
    const { items, rest } = defOf(schema);
    const kinds = items.map((item) => missingOf(item).kind);
    const requiredCount = kinds.lastIndexOf("refused") + 1;
    if (rest || kinds.some((kind, index) => kind !== (index < requiredCount ? "refused" : "absent"))) return undefined;
    const shapes = items.map((item, index) =>
      index < requiredCount ? this.later(item) : s.optional(this.later(item)),
    );
    return taking(Kind.Array, s.tuple(shapes));
  }

  private record(schema: Schema): Converted | undefined {
    const { keyType, valueType, mode, partial } = defOf(schema);
    // Neither a key that must be there nor one whose value goes unchecked fits `s.record`.
    if (mode === "loose" || (propertyOf(keyType._zod, "values") && !partial)) return undefined;
    const record = withRules(s.record(this.later(valueType)), { dropsProto: true });
    if (classOf(keyType) === "String" && isBare(keyType)) return taking(Kind.Object, record);
    const onlyKeys = withDef(schema, { valueType: anything(), checks: undefined });
    const keywords: Details["keywords"] = (target) => {
      const { propertyNames } = keywordsOf(onlyKeys, target);
      return propertyNames ? { propertyNames } : {};
    };
    const samples = this.samplesOf(schema);
    return taking(
      Kind.Object,
      delegateShape(schema, record, stepOf(onlyKeys), { keywords, samples, preview: identity }),
    );
  }

  private object(schema: Schema): Converted | undefined {
    const { shape: declared, catchall } = defOf(schema);
    const unknownKeys = unknownKeysOf(catchall);
    // zod finds an inherited `constructor` in every input, and looks for symbols too.
    const isOrdinary = (key: string | symbol): boolean =>
      typeof key === "string" && !(key in Object.prototype) && isSchema(declared[key]);
    if (unknownKeys === undefined || !Reflect.ownKeys(declared).every(isOrdinary)) return undefined;
    const names = this.renames ? this.renamer?.namesOf(schema, "forward") : undefined;
    const fields: [string, Shape][] = [];
    const computed: ComputedField[] = [];
    for (const [wire, field] of Object.entries(declared)) {
      const name = names?.get(wire)?.renamed ?? wire;
      const explainMissing = explainerOf(field);
      const value = this.later(field);
      const shape = this.field(field, explainMissing ? withRules(value, { explainMissing }) : value);
      fields.push([name, this.renamer ? s.from(wire, shape) : shape]);
      if (missingOf(field).kind === "computed") {
        computed.push({ name, wire, schema: this.traced(field), rename: (value) => this.renamed(field, value) });
      }
    }
    const all = s.object(Object.fromEntries(fields), { unknownKeys });
    const object = unknownKeys === "keep" ? withoutProto(schema, all) : withRules(all);
    if (computed.length === 0) return taking(Kind.Object, object);
    const step = computedFieldsStep(
      fields.map(([name]) => name),
      computed,
    );
    return taking(Kind.Object, delegateShape(schema, object, step, { preview: identity }));
  }

  /** Adds to a schema's shape what happens when its field is missing. */
  private field(schema: Schema, shape: Shape): Shape {
    const missing = missingOf(schema);
    if (missing.kind === "refused") return shape;
    if (missing.kind !== "default") return s.optional(shape);
    const makeDefault = (): unknown => this.renamed(schema, missing.make());
    // zod does not tell a constant from a function, and shows either in its JSON Schema.
    constantDefaults.add(makeDefault);
    return s.optional(shape, makeDefault);
  }

  /**
   * A plain union needs no backtracking if its options are all literals, or each takes a different kind of JSON value.
   */
  private union(options: Schema[]): Converted | undefined {
    const isListed = (option: Schema): boolean => isBare(option) && /^(Null|Enum|Literal)$/.test(`${classOf(option)}`);
    const listed = enumOf(options.filter(isListed));
    const others = listed ? options.filter((option) => !isListed(option)) : options;
    const members = [...(listed ? [listed] : []), ...others.map((option) => this.convert(option))];
    if (members.length <= 1) return members.at(0);
    if (members.some((member) => member.kinds === undefined)) return undefined;
    const kinds = members.flatMap((member) => member.kinds ?? []);
    return new Set(kinds).size === kinds.length
      ? { shape: s.union(members.map(({ shape }) => shape)), kinds }
      : undefined;
  }

  private tagged(schema: Schema): Converted | undefined {
    const { options, discriminator, unionFallback } = defOf(schema);
    if (unionFallback || discriminator in Object.prototype) return undefined;
    const variants = new Map<string, Shape>();
    for (const option of options) {
      const tags = [...(propertyOf(option._zod, "propValues")?.[discriminator] ?? [undefined])];
      const { shape } = this.convert(option);
      for (const tag of tags) {
        // `s.tagged` names a variant by the text of its tag, so 1 and "1" would be one.
        const isNamed = isJsonScalar(tag) && (typeof tag !== "number" || Number.isSafeInteger(tag));
        if (!isNamed || variants.has(String(tag))) return undefined;
        variants.set(String(tag), shape);
      }
    }
    return variants.size > 0
      ? taking(Kind.Object, withRules(s.tagged(discriminator, Object.fromEntries(variants))))
      : undefined;
  }

  /** A wrapper that zod runs on what `inner` has read. With `seesNames`, `inner` must keep the schema's own names. */
  private wrapper(schema: Schema, inner: Converted, seesNames = true): Converted {
    const rest = withDef(schema, { innerType: anything(), checks: undefined });
    if (seesNames) return this.followedBy(schema, rest, inner, { preview: this.previewOf(schema) });
    return { ...inner, shape: delegateShape(schema, inner.shape, stepOf(rest), { preview: identity }) };
  }

  /** `inner` reads the value under the schema's own names, and zod runs `rest`, which is what remains of `schema`. */
  private followedBy(schema: Schema, rest: Schema, inner: Converted, details: Details): Converted {
    return { ...inner, shape: delegateShape(schema, inner.shape, this.renamingStep(schema, rest), details) };
  }

  /** zod runs the whole schema on plain data. */
  private delegated(schema: Schema): Converted {
    const details: Details = {
      accepts: quickTestOfScalar(schema),
      // `propValues` has the tags by which zod's own unions choose.
      dropsTag: (field) => !Object.hasOwn(propertyOf(schema._zod, "propValues") ?? {}, field),
      samples: this.samplesOf(schema),
    };
    return { shape: delegateShape(schema, s.any(), this.renamingStep(schema, schema), details), kinds: undefined };
  }

  private renamingStep(schema: Schema, rest: Schema): Step {
    const { renamer } = this;
    if (!renamer?.affects(schema)) return stepOf(rest);
    const traced = renamer.traced(rest);
    if (!this.renames) return { ...stepOf(rest), forward: (value) => parse(traced, value) };
    return {
      forward(value) {
        const result = parse(traced, value);
        return result.issues ? result : success(renamer.convert([schema], result.value, "forward"));
      },
      backward: (value) => reverse(rest, renamer.convert([schema], value, "backward")),
    };
  }

  private traced(schema: Schema): Schema {
    return this.renamer?.affects(schema) ? this.renamer.traced(schema) : schema;
  }

  /** Converts the field names in a value that zod produced, if this converter renames fields. */
  private renamed(schema: Schema, value: unknown): unknown {
    return this.renames && this.renamer ? this.renamer.convert([schema], value, "forward") : value;
  }

  /** A value that is renamed after decoding has no partial snapshot, which would show the old names. */
  private previewOf(schema: Schema): Required<Details>["preview"] {
    return this.renames && this.renamer?.affects(schema) ? null : identity;
  }

  private samplesOf(schema: Schema): () => Shape[] {
    let samples: Shape[] | undefined;
    return () => {
      samples ??= samplesOf(schema, (inner) => this.asWritten.later(inner));
      return samples;
    };
  }
}

function explainerOf(schema: Schema): (() => string) | null {
  return hasMissingMessage(schema) ? () => parseMissing("field", schema).issues?.[0].message ?? "" : null;
}

/** zod drops an undeclared `__proto__` from a loose object. */
function withoutProto(schema: Schema, object: Shape): Shape {
  const drop = (value: unknown): unknown => {
    Reflect.deleteProperty(value as object, "__proto__");
    return value;
  };
  const step: Step = { forward: (value) => success(drop(value)), backward: success };
  const accepts = (value: unknown): boolean => !Object.hasOwn(Object(value), "__proto__");
  return delegateShape(schema, object, step, { accepts, preview: drop });
}

function givesScalar(schema: Schema): boolean {
  const inner = unwrap(schema, ["Optional", "Nullable"]);
  return /^(String|Number|Boolean|Enum|Literal)/.test(`${classOf(inner)}`);
}

function enumOf(schemas: Schema[]): Converted | undefined {
  const values = valuesOf(schemas);
  return values && { shape: enumShape(values), kinds: [...new Set(values.map(kindOfValue))] };
}

function unknownKeysOf(catchall: Schema | undefined): "drop" | "keep" | "reject" | undefined {
  if (!catchall) return "drop";
  const name = isBare(catchall) ? classOf(catchall) : undefined;
  return name === "Never" ? "reject" : name === "Unknown" || name === "Any" ? "keep" : undefined;
}

/** Whether a value that is there may come out as `undefined`. */
function mayGiveUndefined(schema: Schema): boolean {
  const inner = unwrap(schema, ["Optional", "ExactOptional", "Nullable", "Readonly", "Lazy"]);
  if (checksOf(inner).some((check) => check._zod.def.check === "overwrite")) return defOf(inner).type !== "string";
  if (defOf(inner).type === "union")
    return defOf(inner).options.some((option) => defOf(option).type === "lazy" || mayGiveUndefined(option));
  return !/^(string|number|bigint|boolean|date|null|enum|literal|any|unknown|array|tuple|record|object)$/.test(
    defOf(inner).type,
  );
}

/** The one object that an intersection of objects amounts to, if they share no field. Generators write these for `allOf`. */
function mergedObject(schema: Schema): Schema | undefined {
  const fieldsOf = (side: Schema): [string | symbol, Schema][] | undefined => {
    const def = defOf(side);
    if (classOf(side) === "Object" && !def.catchall)
      return Reflect.ownKeys(def.shape).map((key) => [key, def.shape[key as string]]);
    if (classOf(side) !== "Intersection" || !isBare(def.left) || !isBare(def.right)) return undefined;
    const [left, right] = [fieldsOf(def.left), fieldsOf(def.right)];
    return left && right && [...left, ...right];
  };
  const fields = fieldsOf(schema);
  if (fields === undefined || new Map(fields).size < fields.length) return undefined;
  return new $ZodObject({ type: "object", shape: Object.fromEntries(fields) });
}
