// The builders. Each returns plain data; `plan/compiler.ts` gives it meaning.
import { describeValue } from "../errors.js";
import { isTokenTable, type Token, type TokenTable } from "../keys/token-table.js";
import { copyData, isPlainObject } from "../objects.js";
import { checkChoice, checkFunction, checkNames } from "../options/checks.js";
import { UNKNOWN_KEYS } from "../options/table.js";
import { isStandardSchema } from "../shape/definition.js";
import type { StandardSchema } from "../shape/standard.js";
import type { Fields, Infer, InferFields, ObjectShape, OptionalShape, Shape, Template } from "../shape/types.js";
import { createShape } from "./create.js";
import type {
  InferTuple,
  KeyedUnion,
  ObjectOptions,
  OptionalLike,
  SameShape,
  StructFields,
  StructOptions,
  StructResult,
  TaggedUnion,
} from "./types.js";

function demand<Value>(builder: string, wanted: string, value: Value, isRight: boolean): Value {
  if (isRight) return value;
  throw new TypeError(`s.${builder}() takes ${wanted}, not ${describeValue(value)}.`);
}

const aFunction = <Value>(builder: string, value: Value): Value =>
  demand(builder, "a function", value, typeof value === "function");

const someFields = (builder: string, value: Fields): Fields =>
  demand(builder, "an object of shapes", value, isPlainObject(value) && !isStandardSchema(value));

const aList = <Item>(builder: string, wanted: string, value: readonly Item[], isRight: (item: Item) => boolean) => [
  ...demand(builder, wanted, value, Array.isArray(value) && value.length > 0 && value.every(isRight)),
];

const isLiteral = (value: unknown): boolean =>
  value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

/** A string. */
export const string = (): Shape<string> => createShape({ kind: "string" });

/** Any number, as the nearest double. */
export const number = (): Shape<number> => createShape({ kind: "number" });

/** A safe integer, never a rounded one. */
export const int = (): Shape<number> => createShape({ kind: "int" });

/** Any integer, exactly, whether bare or in quotes. */
export const bigint = (): Shape<bigint> => createShape({ kind: "bigint" });

/** `true` or `false`. */
export const boolean = (): Shape<boolean> => createShape({ kind: "boolean" });

/** Any JSON value, as plain data. */
export const any = (): Shape<unknown> => createShape({ kind: "any" });

/** An ISO 8601 date, with or without a time, as a `Date`. No offset means UTC. */
export const date = (): Shape<Date> => createShape({ kind: "date" });

/** The value's own JSON text, checked and not built. */
export const raw = (): Shape<string> => createShape({ kind: "raw" });

/** Just this value. */
export function literal<const Value extends string | number | boolean | null>(value: Value): Shape<Value> {
  return createShape({ kind: "enum", values: [demand("literal", "a JSON scalar", value, isLiteral(value))] });
}

/** One of these values. */
function oneOf<const Value extends string | number | boolean | null>(values: readonly Value[]): Shape<Value> {
  return createShape({ kind: "enum", values: aList("enum", "a list of JSON scalars", values, isLiteral) });
}

export { oneOf as enum };

/** A name that the table knows, as its token. It never makes one. */
export function token<Name extends string>(table: TokenTable<Name>): Shape<Token<Name>> {
  return createShape({
    kind: "token",
    table: demand("token", "a TokenTable", table, isTokenTable(table)) as TokenTable,
  });
}

/** An array of any length. */
export function array<const Item extends Template>(item: Item): Shape<Infer<Item>[]> {
  return createShape({ kind: "array", inner: item });
}

/** An array with just one item for each shape. */
export function tuple<const Members extends readonly Template[]>(members: Members): Shape<InferTuple<Members>> {
  demand("tuple", "a list of shapes", members, Array.isArray(members));
  return createShape({ kind: "tuple", members: [...members] });
}

/** An array, or a lone value, which becomes an array of one. */
export function oneOrMany<const Item extends Template>(item: Item): Shape<Infer<Item>[]> {
  return createShape({ kind: "oneOrMany", inner: item });
}

/** A plain object with these fields, in this order. Each is required unless it is optional. */
export function object<const Given extends Fields>(
  fields: Given,
  options: ObjectOptions = {},
): ObjectShape<InferFields<Given>> {
  checkNames(options, ["unknownKeys"]);
  const unknownKeys = checkChoice("unknownKeys", options.unknownKeys, UNKNOWN_KEYS);
  return createShape({ kind: "object", fields: { ...someFields("object", fields) }, unknownKeys });
}

/** With no hook, `After` must not be inferred from where the shape is used. `NoInfer` would show in the result. */
type FromHook<After> = [After] extends [infer Made] ? Made : never;

/** What the hook `after` makes of an instance of a class. `fields` gives shapes to some or all of its fields. */
export function struct<Instance extends object, const Given extends Fields = Record<never, never>, After = undefined>(
  type: abstract new (...parameters: never) => Instance,
  fields: StructFields<Instance, Given> | undefined,
  options: StructOptions<NoInfer<Instance>, After> & { after: object },
): Shape<StructResult<Instance, After>>;
/** An instance of a class. `fields` gives shapes to some or all of its fields; one with a default may be missing. */
export function struct<Instance extends object, const Given extends Fields = Record<never, never>, After = undefined>(
  type: abstract new (...parameters: never) => Instance,
  fields?: StructFields<Instance, Given>,
  options?: StructOptions<NoInfer<Instance>, After>,
): Shape<StructResult<Instance, FromHook<After>>>;
export function struct(
  type: abstract new (...parameters: never) => object,
  fields?: Fields,
  options: StructOptions<object, unknown> = {},
): Shape {
  checkNames(options, ["unknownKeys", "create", "after"]);
  const { unknownKeys, create, after } = options;
  checkFunction("create", create);
  checkFunction("after", after);
  return createShape({
    kind: "struct",
    type: demand("struct", "a class", type, typeof type === "function") as unknown as new () => object,
    fields: { ...someFields("struct", fields ?? {}) },
    unknownKeys: checkChoice("unknownKeys", unknownKeys, UNKNOWN_KEYS),
    create,
    after,
  });
}

/** An object whose keys are data, and stay as written. */
export function record<const Value extends Template>(value: Value): Shape<Record<string, Infer<Value>>> {
  return createShape({ kind: "record", inner: value });
}

/** An object as a `Map`, whose keys stay as written and in the document's order. */
export function map<const Value extends Template>(value: Value): Shape<Map<string, Infer<Value>>> {
  return createShape({ kind: "map", inner: value });
}

/** A field that may be missing, and then has the default if one is given. `null` is not missing. */
export function optional<const Inner extends Template>(inner: Inner): OptionalShape<Infer<Inner>>;
export function optional<const Inner extends Template>(
  inner: Inner,
  fallback: NoInfer<Infer<Inner>> | (() => NoInfer<Infer<Inner>>),
): Shape<Infer<Inner>>;
export function optional<const Inner extends Template>(
  inner: Inner,
  fallback: null | (() => NoInfer<Infer<Inner>> | null),
): Shape<Infer<Inner> | null>;
export function optional(inner: Template, fallback?: unknown): Shape {
  if (fallback === undefined || typeof fallback === "function") {
    return createShape({ kind: "optional", inner, fallback: fallback as (() => unknown) | undefined });
  }
  const original = copyData(fallback);
  return createShape({ kind: "optional", inner, fallback: () => copyData(original) });
}

/** The value, or `null`. */
export function nullable<const Inner extends Template>(inner: Inner): OptionalLike<Inner, Infer<Inner> | null> {
  return createShape({ kind: "nullable", inner }) as OptionalLike<Inner, Infer<Inner> | null>;
}

/** A field that comes from this key, or any of these keys, exactly as the document spells them. */
export function from<const Inner extends Template>(names: string | readonly string[], inner: Inner): SameShape<Inner> {
  const list = typeof names === "string" ? [names] : names;
  const wires = aList("from", "a name or a list of names", list, (name) => typeof name === "string");
  return createShape({ kind: "from", inner, names: wires }) as SameShape<Inner>;
}

/** One of several shapes, chosen by the kind of JSON value. No two may take the same kind. */
export function union<const Members extends readonly Template[]>(members: Members): Shape<Infer<Members[number]>> {
  return createShape({ kind: "union", members: aList("union", "a list of shapes", members, Boolean) });
}

/** One of several objects, chosen by a field's value, wherever in the object it comes. */
export function tagged<const Field extends string, const Variants extends Fields>(
  field: Field,
  variants: Variants,
): ObjectShape<TaggedUnion<Field, Variants>> {
  demand("tagged", "the name of a field", field, typeof field === "string");
  return createShape({ kind: "tagged", field, variants: { ...someFields("tagged", variants) } });
}

/** An object with exactly one of these keys, as `{ kind, value }`. */
export function keyed<const Variants extends Fields>(variants: Variants): Shape<KeyedUnion<Variants>> {
  return createShape({ kind: "keyed", variants: { ...someFields("keyed", variants) } });
}

/** The shape that a function picks when it is shown the plain value. The value is read twice. */
export function choose<const Picked extends Template>(
  pick: (value: unknown) => Picked | undefined,
): Shape<Infer<Picked>> {
  return createShape({ kind: "choose", pick: aFunction("choose", pick as (value: unknown) => Picked) });
}

/** A shape that is looked up when it is first needed, for recursion. */
export function lazy<const Inner extends Template>(resolve: () => Inner): SameShape<Inner> {
  return createShape({ kind: "lazy", resolve: aFunction("lazy", resolve) }) as SameShape<Inner>;
}

/** What a function makes of the decoded value. If it throws, the error is `INVALID`. */
export function transform<const Inner extends Template, Output>(
  inner: Inner,
  apply: (value: Infer<Inner>) => Output,
): Shape<Output> {
  return createShape({ kind: "transform", inner, apply: aFunction("transform", apply) });
}

/** What a Standard Schema (zod, valibot, arktype) makes of the plain value. It must be synchronous. */
export function check<Schema extends StandardSchema>(schema: Schema): Shape<Infer<Schema>> {
  return createShape({ kind: "check", schema: demand("check", "a Standard Schema", schema, isStandardSchema(schema)) });
}
