// The builders. Each returns plain data; `plan/compiler.ts` gives it meaning.
// One with no options has `...rest: []`, so that it can refuse those that JavaScript lets a program give it.
import { describeValue } from "../errors.js";
import { isTokenTable, type Token, type TokenTable } from "../keys/token-table.js";
import { isPlainObject } from "../objects.js";
import { checkChoice, checkFunction, checkNames } from "../options/checks.js";
import { UNKNOWN_KEYS } from "../options/table.js";
import { definitionOf, isStandardSchema, type ObjectDefinition } from "../shape/definition.js";
import type { DateOptions, LengthBounds, NumberOptions, RecordOptions, StringOptions } from "../shape/options.js";
import type { StandardSchema } from "../shape/standard.js";
import type {
  Fields,
  FieldsShape,
  Flatten,
  Infer,
  ObjectShape,
  OptionalShape,
  Shape,
  Template,
} from "../shape/types.js";
import { createShape, makerOf } from "./create.js";
import { readOptions } from "./options.js";
import type {
  ExtendedFields,
  InferTuple,
  KeyedUnion,
  MadeDefault,
  ObjectOptions,
  OptionalLike,
  OptionsOrIndex,
  OptionsOrItem,
  OtherVariant,
  PartialFields,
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

const LENGTHS = ["minLength", "maxLength"];
const NUMBER_OPTIONS = ["quoted", "min", "max"];

/** Keeps a type parameter from being inferred from where the shape is used. `NoInfer` would show in the result. */
type Uninferred<Type> = [Type] extends [infer Same] ? Same : never;

/** A string. */
export const string = (...options: OptionsOrItem<StringOptions>): Shape<string> =>
  createShape({ kind: "string" }, options, [...LENGTHS, "pattern"]);

/** Any number, as the nearest double. */
export const number = (...options: OptionsOrItem<NumberOptions>): Shape<number> =>
  createShape({ kind: "number" }, options, NUMBER_OPTIONS);

/** A safe integer, never a rounded one. */
export const int = (...options: OptionsOrItem<NumberOptions>): Shape<number> =>
  createShape({ kind: "int" }, options, NUMBER_OPTIONS);

/** Any integer, exactly, whether bare or in quotes. */
export const bigint = (...rest: []): Shape<bigint> => createShape({ kind: "bigint" }, rest);

/** `true` or `false`. */
export const boolean = (...rest: []): Shape<boolean> => createShape({ kind: "boolean" }, rest);

/** Any JSON value, as plain data. `Data` is taken on trust. */
export const any = <Data = unknown>(...rest: []): Shape<Uninferred<Data>> => createShape({ kind: "any" }, rest);

/** An ISO 8601 date, with or without a time, as a `Date`. No offset means UTC. */
export const date = (...options: OptionsOrItem<DateOptions>): Shape<Date> =>
  createShape({ kind: "date" }, options, ["wire"]);

/** The value's own JSON text, checked and not built. */
export const raw = (...rest: []): Shape<string> => createShape({ kind: "raw" }, rest);

/** Just this value. */
export function literal<const Value extends string | number | boolean | null>(value: Value, ...rest: []): Shape<Value> {
  return createShape({ kind: "enum", values: [demand("literal", "a JSON scalar", value, isLiteral(value))] }, rest);
}

/** One of these values or, with `open: true`, any other string too. */
function oneOf<const Value extends string | number | boolean | null, Open extends boolean = false>(
  values: readonly Value[],
  ...options: OptionsOrIndex<{ open?: Open | undefined }>
): Shape<Value | (true extends Uninferred<Open> ? string & {} : never)> {
  const known = aList("enum", "a list of JSON scalars", values, isLiteral);
  return createShape({ kind: "enum", values: known, open: false }, options, ["open"]);
}

export { oneOf as enum };

/** A name that the table knows, as its token. It never makes one. */
export function token<Name extends string>(table: TokenTable<Name>, ...rest: []): Shape<Token<Name>> {
  return createShape(
    {
      kind: "token",
      table: demand("token", "a TokenTable", table, isTokenTable(table)) as TokenTable,
    },
    rest,
  );
}

/** An array. */
export function array<const Item extends Template>(
  item: Item,
  ...options: OptionsOrIndex<LengthBounds>
): Shape<Infer<Item>[]> {
  return createShape({ kind: "array", inner: item }, options, LENGTHS);
}

/** An array with just one item for each shape. */
export function tuple<const Members extends readonly Template[]>(
  members: Members,
  ...rest: []
): Shape<InferTuple<Members>> {
  demand("tuple", "a list of shapes", members, Array.isArray(members));
  return createShape({ kind: "tuple", members: [...members] }, rest);
}

/** An array, or a lone value, which becomes an array of one. */
export function oneOrMany<const Item extends Template>(item: Item, ...rest: []): Shape<Infer<Item>[]> {
  return createShape({ kind: "oneOrMany", inner: item }, rest);
}

/** A plain object with these fields, in this order. Each is required unless it is optional. */
export function object<const Given extends Fields>(fields: Given, options: ObjectOptions = {}): FieldsShape<Given> {
  checkNames(options, ["unknownKeys"]);
  const unknownKeys = checkChoice("unknownKeys", options.unknownKeys, UNKNOWN_KEYS);
  const own = Object.freeze({ ...someFields("object", fields) });
  return Object.assign(createShape<FieldsShape<Given>>({ kind: "object", fields: own, unknownKeys }), { fields: own });
}

type Entries = [name: string, shape: Template][];

/** An object like this one, with other fields. */
function derive<Made>(
  builder: string,
  shape: Template,
  rest: [],
  change: (entries: Entries, fields: Fields) => Entries,
): Made {
  demand(builder, "a shape from s.object()", shape, isStandardSchema(shape) && definitionOf(shape).kind === "object");
  const { fields, unknownKeys } = definitionOf(shape) as ObjectDefinition;
  readOptions(builder, rest, []);
  return object(Object.fromEntries(change(Object.entries(fields), fields)), { unknownKeys }) as Made;
}

function select<Made>(builder: "pick" | "omit", shape: Template, names: readonly unknown[], rest: []): Made {
  return derive(builder, shape, rest, (entries, fields) => {
    const wanted = demand(builder, "a list of names", names, Array.isArray(names)).map(String);
    for (const name of wanted) demand(builder, "the shape's own fields", name, Object.hasOwn(fields, name));
    return entries.filter(([name]) => wanted.includes(name) === (builder === "pick"));
  });
}

/** An object with more fields. One that it has already is replaced, and keeps its place. */
export function extend<Base, const Added extends Fields>(
  shape: FieldsShape<Base>,
  fields: Added,
  ...rest: []
): FieldsShape<ExtendedFields<Base, Added>> {
  return derive("extend", shape, rest, (entries) => [...entries, ...Object.entries(someFields("extend", fields))]);
}

/** An object with only these of its fields. */
export function pick<Given, Name extends keyof Given>(
  shape: FieldsShape<Given>,
  names: readonly Name[],
  ...rest: []
): FieldsShape<Flatten<Pick<Given, Name>>> {
  return select("pick", shape, names, rest);
}

/** An object without these of its fields. */
export function omit<Given, Name extends keyof Given>(
  shape: FieldsShape<Given>,
  names: readonly Name[],
  ...rest: []
): FieldsShape<Flatten<Omit<Given, Name>>> {
  return select("omit", shape, names, rest);
}

/** An object in which any field may be missing, and then stays so, even if it has a default. */
export function partial<Given>(shape: FieldsShape<Given>, ...rest: []): FieldsShape<PartialFields<Given>> {
  return derive("partial", shape, rest, (entries) =>
    entries.map(([name, inner]) => [
      name,
      createShape({ kind: "optional", inner, fallback: undefined, isPartial: true }),
    ]),
  );
}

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
): Shape<StructResult<Instance, Uninferred<After>>>;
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
export function record<const Value extends Template>(
  value: Value,
  ...options: OptionsOrIndex<RecordOptions>
): Shape<Record<string, Infer<Value>>> {
  return createShape({ kind: "record", inner: value }, options, ["emptyArray"]);
}

/** An object as a `Map`, whose keys stay as written and in the document's order. */
export function map<const Value extends Template>(
  value: Value,
  ...options: OptionsOrIndex<RecordOptions>
): Shape<Map<string, Infer<Value>>> {
  return createShape({ kind: "map", inner: value }, options, ["emptyArray"]);
}

/** A field that may be missing, and then has the default if one is given. `null` is not missing. */
export function optional<const Inner extends Template>(inner: Inner): OptionalShape<Infer<Inner>>;
export function optional<const Inner extends Template>(
  inner: Inner,
  fallback: NoInfer<Infer<Inner>> | (() => MadeDefault<Inner>),
): Shape<Infer<Inner>>;
export function optional<const Inner extends Template>(
  inner: Inner,
  fallback: null | (() => MadeDefault<Inner> | null),
): Shape<Infer<Inner> | null>;
export function optional(inner: Template, fallback?: unknown, ...rest: unknown[]): Shape {
  return createShape({ kind: "optional", inner, fallback: makerOf(fallback) }, rest.filter(isPlainObject));
}

/** A field that may be missing or `null`. Either gives the default; with none, each stays as it is. */
export function nullish<const Inner extends Template>(inner: Inner): OptionalShape<Infer<Inner> | null>;
export function nullish<const Inner extends Template>(
  inner: Inner,
  fallback: NoInfer<Infer<Inner>> | (() => MadeDefault<Inner>),
): Shape<Exclude<Infer<Inner>, undefined>>;
export function nullish<const Inner extends Template>(
  inner: Inner,
  fallback: null | (() => MadeDefault<Inner> | null),
): Shape<Exclude<Infer<Inner>, undefined> | null>;
export function nullish(inner: Template, fallback?: unknown, ...rest: unknown[]): Shape {
  const isNullish = fallback !== undefined;
  return createShape({ kind: "optional", inner: nullable(inner), fallback: makerOf(fallback), isNullish }, rest);
}

export { fallback } from "./fallback.js";

/** The value, or `null`. */
export function nullable<const Inner extends Template>(
  inner: Inner,
  ...rest: []
): OptionalLike<Inner, Infer<Inner> | null> {
  return createShape({ kind: "nullable", inner }, rest) as OptionalLike<Inner, Infer<Inner> | null>;
}

/** A field that comes from this key, or any of these keys, exactly as the document spells them. */
export function from<const Inner extends Template>(
  names: string | readonly string[],
  inner: Inner,
  ...rest: []
): SameShape<Inner> {
  const list = typeof names === "string" ? [names] : names;
  const wires = aList("from", "a name or a list of names", list, (name) => typeof name === "string");
  return createShape({ kind: "from", inner, names: wires }, rest) as SameShape<Inner>;
}

/** One of several shapes, chosen by the kind of JSON value. No two may take the same kind. */
export function union<const Members extends readonly Template[]>(
  members: Members,
  ...rest: []
): Shape<Infer<Members[number]>> {
  return createShape({ kind: "union", members: aList("union", "a list of shapes", members, Boolean) }, rest);
}

/** One of several objects, chosen by a field's value, wherever in the object it comes. `other` takes any unknown tag. */
export function tagged<const Field extends string, const Variants extends Fields, const Other extends Template = never>(
  field: Field,
  variants: Variants,
  options?: { other?: Other | undefined },
): ObjectShape<TaggedUnion<Field, Variants> | OtherVariant<Field, Uninferred<Other>>> {
  demand("tagged", "the name of a field", field, typeof field === "string");
  return createShape({ kind: "tagged", field, variants: { ...someFields("tagged", variants) } }, [options], ["other"]);
}

/** An object with exactly one of these keys, as `{ kind, value }`. */
export function keyed<const Variants extends Fields>(variants: Variants, ...rest: []): Shape<KeyedUnion<Variants>> {
  return createShape({ kind: "keyed", variants: { ...someFields("keyed", variants) } }, rest);
}

/** The shape that a function picks when it is shown the plain value. The value is read twice. */
export function choose<const Picked extends Template>(
  pick: (value: unknown) => Picked | undefined,
  ...rest: []
): Shape<Infer<Picked>> {
  return createShape({ kind: "choose", pick: aFunction("choose", pick as (value: unknown) => Picked) }, rest);
}

/** A shape that is looked up when it is first needed, for recursion. */
export function lazy<const Inner extends Template>(resolve: () => Inner, ...rest: []): SameShape<Inner> {
  return createShape({ kind: "lazy", resolve: aFunction("lazy", resolve) }, rest) as SameShape<Inner>;
}

/** What a function makes of the decoded value. If it throws, the error is `INVALID`. `encode` is the way back. */
export function transform<const Inner extends Template, Output>(
  inner: Inner,
  apply: (value: Infer<Inner>) => Output,
  options?: { encode?: ((value: NoInfer<Output>) => NoInfer<Infer<Inner>>) | undefined },
): Shape<Output> {
  return createShape({ kind: "transform", inner, apply: aFunction("transform", apply) }, [options], ["encode"]);
}

/** What a Standard Schema (zod, valibot, arktype) makes of the plain value. It must be synchronous. */
export function check<Schema extends StandardSchema>(schema: Schema, ...rest: []): Shape<Infer<Schema>> {
  return createShape(
    { kind: "check", schema: demand("check", "a Standard Schema", schema, isStandardSchema(schema)) },
    rest,
  );
}
