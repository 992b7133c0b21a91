// The builders. Each returns plain data, which `shape/resolve.ts` interprets. A builder with no options declares
// `...rest: []`, so that it can reject extra arguments from JavaScript callers.
import { isTokenTable, type Token, type TokenTable } from "../keys/token-table.js";
import { isJsonScalar, isPlainObject } from "../objects.js";
import { type Definition, isStandardSchema, type Literal } from "../shape/definition.js";
import type {
  BigintOptions,
  DateOptions,
  EnumOptions,
  LengthBounds,
  NumberOptions,
  RecordOptions,
  StringOptions,
} from "../shape/options.js";
import { allHandled } from "../shape/options.js";
import type { StandardSchema } from "../shape/standard.js";
import { rejectOptionalGap } from "../shape/tuples.js";
import type {
  Fields,
  FieldsShape,
  Flatten,
  FromKey,
  Infer,
  InferInput,
  InputFields,
  InstanceInput,
  ObjectShape,
  OptionalShape,
  Shape,
  Template,
} from "../shape/types.js";
import { withoutWireNames } from "../shape/wire-names.js";
import {
  requireArgument,
  requireFields,
  requireFunction,
  requireList,
  requireString,
  unlessCallback,
  valuesOfEnum,
  withoutCallbackArguments,
  withoutIndex,
  withoutMapArguments,
} from "./arguments.js";
import { createShape, defaultFactory } from "./create.js";
import { deriveObject, objectShape, wrapperShape } from "./objects.js";
import { readBounds, readOptions, rejectMore } from "./options.js";
import type { OtherVariant, TaggedInput, TaggedUnion } from "./tagged-types.js";
import type {
  Annotated,
  ExtendedFields,
  InferTuple,
  KeyedUnion,
  KeyOf,
  MadeDefault,
  ObjectOptions,
  OptionalLike,
  OptionsOrIndex,
  OptionsOrItem,
  PartialFields,
  Present,
  RecordOf,
  SameKey,
  SameShape,
  StructFields,
  StructOptions,
  StructResult,
  TupleInput,
  Values,
} from "./types.js";

/** The shape of a builder that has no options. */
function optionless<Made>(builder: string, definition: Definition, rest: readonly unknown[]): Made {
  rejectMore(builder, rest);
  return createShape(definition);
}

/** Checks a shape that is not an object's field, such as an array's item, and so cannot use `s.from`. */
const part = (builder: string, template: Template): Template => withoutWireNames(builder, template, false);

/** Keeps a type parameter from being inferred from where the shape is used. `NoInfer` would show in the result. */
type Uninferred<Type> = [Type] extends [infer Same] ? Same : never;

/** `Type` if the option `Name` was given, and may have one of these values. */
type IfOption<Given, Name, Values, Type> = [Extract<Given[Name & keyof Given], Values>] extends [never] ? never : Type;

// The scalar builders all declare their type parameter alike. Only then is `s[name]()` callable.

/** A string. */
export const string = <const Given = unknown>(...options: OptionsOrItem<StringOptions, Given>): Shape<string, string> =>
  createShape({ kind: "string", ...readBounds("string", unlessCallback(options)) });

/** Any finite number, as the nearest double. */
export const number = <const Given = unknown>(
  ...options: OptionsOrItem<NumberOptions, Given>
): Shape<number, number | IfOption<Given, "quoted", true, string>> =>
  createShape({ kind: "number", ...readBounds("number", unlessCallback(options)) });

/** A safe integer, never a rounded one. */
export const int = <const Given = unknown>(
  ...options: OptionsOrItem<NumberOptions, Given>
): Shape<number, number | IfOption<Given, "quoted", true, string>> =>
  createShape({ kind: "int", ...readBounds("int", unlessCallback(options)) });

/** Any integer, exactly, whether bare or in quotes. */
export const bigint = <const Given = unknown>(
  ...options: OptionsOrItem<BigintOptions, Given>
): Shape<bigint, bigint | number | string> =>
  createShape({ kind: "bigint", options: readOptions("bigint", unlessCallback(options)) });

/** `true` or `false`. */
export const boolean = (...rest: []): Shape<boolean, boolean> =>
  optionless("boolean", { kind: "boolean" }, unlessCallback(rest));

/** Any JSON value, as plain data. `Data` is taken on trust. */
export const any = <Data = unknown>(...rest: []): Shape<Uninferred<Data>, Uninferred<Data>> =>
  optionless("any", { kind: "any" }, unlessCallback(rest));

/** An ISO 8601 date, with or without a time, as a `Date`. No offset means UTC. */
export const date = <const Given = unknown>(
  ...options: OptionsOrItem<DateOptions, Given>
): Shape<Date, string | Date | IfOption<Given, "wire", "seconds" | "milliseconds", number>> =>
  createShape({ kind: "date", options: readOptions("date", unlessCallback(options)) });

/** The value's own JSON text, checked and not built. */
export const raw = (...rest: []): Shape<string, unknown> => optionless("raw", { kind: "raw" }, unlessCallback(rest));

/** Just this value. */
export function literal<const Value extends string | number | boolean | null>(
  value: Value,
  ...rest: []
): Shape<Value, Value> {
  const values = [requireArgument("literal", "a JSON scalar", value, isJsonScalar(value))];
  const definition: Definition = { kind: "enum", values, options: { open: undefined }, isLiteral: true };
  // A number after a number is more likely a second value than an index.
  return optionless(
    "literal",
    definition,
    (typeof value === "number" ? withoutCallbackArguments : withoutIndex)(value, rest),
  );
}

/** What `s.enum` takes and gives. */
type EnumShape<Value, Open> = true extends Open
  ? Shape<Value | (string & {}), Value | (string & {})>
  : Shape<Value, Value>;

/** One of the values of a TypeScript enum. With `open: true` it takes any other string too. */
function oneOf<
  const Members extends Readonly<Record<string, Literal>>,
  Open extends boolean = false,
  Index extends number | object = never,
>(members: Members, ...options: OptionsOrIndex<EnumOptions<Open>, Index>): EnumShape<Members[keyof Members], Open>;
/** One of these values. With `open: true` it takes any other string too. */
function oneOf<const Value extends Literal, Open extends boolean = false, Index extends number | object = never>(
  values: readonly Value[],
  ...options: OptionsOrIndex<EnumOptions<Open>, Index>
): EnumShape<Value, Open>;
function oneOf(values: readonly Literal[] | Readonly<Record<string, Literal>>, ...options: unknown[]): Shape {
  const list = isPlainObject(values) ? valuesOfEnum(values) : values;
  return createShape({
    kind: "enum",
    values: requireList("enum", "a list of JSON scalars, or a TypeScript enum", list as Literal[], isJsonScalar),
    options: readOptions("enum", withoutCallbackArguments(values, options)),
    isLiteral: false,
  });
}

export { oneOf as enum };

/** A name that the table knows, as its token. It never makes one. */
export function token<Name extends string>(
  table: TokenTable<Name>,
  ...rest: []
): Shape<Token<Name>, Name | Token<Name>> {
  requireArgument("token", "a TokenTable", table, isTokenTable(table));
  return optionless("token", { kind: "token", table: table as TokenTable }, withoutIndex(table, rest));
}

/** An array. */
export function array<const Item extends Template, Index extends number | object = never>(
  item: Item,
  ...options: OptionsOrIndex<LengthBounds, Index>
): Shape<Infer<Item>[], InferInput<Item>[]> {
  return createShape({
    kind: "array",
    inner: part("array", item),
    ...readBounds("array", withoutCallbackArguments(item, options)),
  });
}

/** An array with one item for each shape. Optional ones at its end may be missing. */
export function tuple<const Members extends readonly Template[]>(
  members: Members,
  ...rest: []
): Shape<InferTuple<Members>, TupleInput<Members>> {
  requireArgument("tuple", "a list of shapes", members, Array.isArray(members));
  const items = Array.from(members, (member) => part("tuple", member));
  rejectOptionalGap(items);
  return optionless("tuple", { kind: "tuple", members: items }, withoutCallbackArguments(members, rest));
}

/** An array, or a lone value, which becomes an array of one. */
export function oneOrMany<const Item extends Template>(
  item: Item,
  ...rest: []
): OptionalLike<Item, Present<Item>[], InferInput<Item> | InferInput<Item>[]> {
  return optionless(
    "oneOrMany",
    { kind: "oneOrMany", inner: part("oneOrMany", item) },
    withoutCallbackArguments(item, rest),
  );
}

/** A plain object with these fields, in this order. Each is required unless it is optional. */
export function object<const Given extends Fields, Index extends number | object = never>(
  fields: Given,
  ...options: OptionsOrIndex<ObjectOptions, Index>
): FieldsShape<Given> {
  const own = requireFields("object", fields);
  const { unknownKeys, ...rest } = readOptions("object", withoutCallbackArguments(fields, options));
  allHandled(rest);
  return objectShape(own, unknownKeys);
}

function select<Made>(builder: "pick" | "omit", shape: Template, names: readonly unknown[], rest: []): Made {
  return deriveObject(builder, shape, rest, (fields) => {
    const wanted = requireArgument(builder, "a list of names", names, Array.isArray(names)).map(String);
    for (const name of wanted) requireArgument(builder, "the shape's own fields", name, Object.hasOwn(fields, name));
    return Object.entries(fields).filter(([name]) => wanted.includes(name) === (builder === "pick"));
  });
}

/** An object with more fields. One that it has already is replaced, and keeps its place. */
export function extend<Base, const Added extends Fields>(
  shape: FieldsShape<Base>,
  fields: Added,
  ...rest: []
): FieldsShape<ExtendedFields<Base, Added>> {
  return deriveObject("extend", shape, rest, (own) => Object.entries({ ...own, ...requireFields("extend", fields) }));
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
  return deriveObject("partial", shape, withoutIndex(shape, rest), (fields) =>
    Object.entries(fields).map(([name, inner]) => [
      name,
      createShape({ kind: "optional", inner, makeDefault: undefined, replacesNull: false, isPartial: true }),
    ]),
  );
}

/** What the hook `after` makes of an instance of a class. `fields` gives shapes to some or all of its fields. */
export function struct<Instance extends object, const Given extends Fields = Record<never, never>, After = undefined>(
  type: abstract new (...parameters: never) => Instance,
  fields: StructFields<Instance, Given> | undefined,
  options: StructOptions<NoInfer<Instance>, After> & { after: object },
): Shape<StructResult<Instance, After>, InstanceInput<Instance, Given>>;
/** An instance of a class. `fields` gives shapes to some or all of its fields; one with a default may be missing. */
export function struct<Instance extends object, const Given extends Fields = Record<never, never>, After = undefined>(
  type: abstract new (...parameters: never) => Instance,
  fields?: StructFields<Instance, Given>,
  options?: StructOptions<NoInfer<Instance>, After>,
): Shape<StructResult<Instance, Uninferred<After>>, InstanceInput<Instance, Uninferred<Given>>>;
export function struct(type: abstract new (...parameters: never) => object, ...all: unknown[]): Shape {
  const [fields, ...options] = withoutCallbackArguments(type, all);
  const { unknownKeys, create, after: afterHook, ...rest } = readOptions("struct", options);
  allHandled(rest);
  return createShape({
    kind: "struct",
    type: requireArgument("struct", "a class", type, typeof type === "function") as unknown as new () => object,
    fields: requireFields("struct", (fields ?? {}) as Fields),
    unknownKeys,
    create,
    after: afterHook,
  });
}

function dictionary<Made extends Shape>(kind: "record" | "map", value: Template, rest: readonly unknown[]): Made {
  const options = readOptions(kind, withoutCallbackArguments(value, rest));
  if (options.key) part(kind, options.key);
  return createShape({ kind, inner: part(kind, value), options });
}

/** An object whose keys are data, and stay as written. */
export function record<
  const Value extends Template,
  Key extends StandardSchema<string | number> = Shape<string>,
  Index extends number | object = never,
>(
  value: Value,
  ...options: OptionsOrIndex<RecordOptions<Key>, Index>
): Shape<RecordOf<KeyOf<Key>, Infer<Value>>, RecordOf<KeyOf<Key>, InferInput<Value>>> {
  return dictionary("record", value, options);
}

/** An object as a `Map`, whose keys stay as written and in the document's order. */
export function map<
  const Value extends Template,
  Key extends StandardSchema<string | number> = Shape<string>,
  Index extends number | object = never,
>(
  value: Value,
  ...options: OptionsOrIndex<RecordOptions<Key>, Index>
): Shape<Map<KeyOf<Key>, Infer<Value>>, RecordOf<KeyOf<Key>, InferInput<Value>>> {
  return dictionary("map", value, options);
}

/** A field that may be missing, and then has the default if one is given. `null` is not missing. */
export function optional<const Inner extends Template>(
  inner: Inner,
): OptionalShape<Infer<Inner>, InferInput<Inner>> & SameKey<Inner>;
export function optional<const Inner extends Template>(
  inner: Inner,
  fallback: NoInfer<Infer<Inner>> | (() => MadeDefault<Inner>),
): Shape<Infer<Inner>, InferInput<Inner> | undefined> & SameKey<Inner>;
export function optional<const Inner extends Template>(
  inner: Inner,
  fallback: null | (() => MadeDefault<Inner> | null),
): Shape<Infer<Inner> | null, InferInput<Inner> | undefined> & SameKey<Inner>;
/** As the callback of `map`. */
export function optional<const Inner extends Template>(
  inner: Inner,
  index: number,
  list: readonly unknown[],
): OptionalShape<Infer<Inner>, InferInput<Inner>>;
export function optional(inner: Template, ...all: unknown[]): Shape {
  const [given, ...rest] = withoutMapArguments(inner, all);
  const makeDefault = defaultFactory(given);
  return optionless("optional", { kind: "optional", inner, makeDefault, replacesNull: false, isPartial: false }, rest);
}

/** A field that may be missing or `null`. Either gives the default; with none, each stays as it is. */
export function nullish<const Inner extends Template>(
  inner: Inner,
): OptionalShape<Infer<Inner> | null, InferInput<Inner> | null> & SameKey<Inner>;
export function nullish<const Inner extends Template>(
  inner: Inner,
  fallback: NoInfer<Infer<Inner>> | (() => MadeDefault<Inner>),
): Shape<Exclude<Infer<Inner>, undefined>, InferInput<Inner> | null | undefined> & SameKey<Inner>;
export function nullish<const Inner extends Template>(
  inner: Inner,
  fallback: null | (() => MadeDefault<Inner> | null),
): Shape<Exclude<Infer<Inner>, undefined> | null, InferInput<Inner> | null | undefined> & SameKey<Inner>;
/** As the callback of `map`. */
export function nullish<const Inner extends Template>(
  inner: Inner,
  index: number,
  list: readonly unknown[],
): OptionalShape<Infer<Inner> | null, InferInput<Inner> | null>;
export function nullish(inner: Template, ...all: unknown[]): Shape {
  const [given, ...rest] = withoutMapArguments(inner, all);
  const defaults = { makeDefault: defaultFactory(given), replacesNull: given !== undefined, isPartial: false };
  return optionless("nullish", { kind: "optional", inner: nullable(inner), ...defaults }, rest);
}

export { fallback } from "./fallback.js";

/** The value, or `null`. */
export function nullable<const Inner extends Template>(
  inner: Inner,
  ...rest: []
): OptionalLike<Inner, Infer<Inner> | null, InferInput<Inner> | null> & SameKey<Inner> {
  return optionless("nullable", { kind: "nullable", inner }, withoutIndex(inner, rest));
}

/** A field that comes from this key, or any of these keys, exactly as the document spells them. */
export function from<const Inner extends Template, const Wire extends string = string>(
  names: Wire | readonly [Wire, ...string[]] | readonly string[],
  inner: Inner,
  ...rest: []
): SameShape<Inner> & FromKey<Wire> {
  const list = typeof names === "string" ? [names] : names;
  const wires = requireList("from", "a name or a list of names", list, (name) => typeof name === "string");
  return optionless("from", { kind: "from", inner, names: wires }, rest);
}

/** One of several shapes, chosen by the kind of JSON value. No two may take the same kind. */
export function union<const Members extends readonly Template[]>(
  members: Members,
  ...rest: []
): OptionalLike<Members[number], Infer<Members[number]>> {
  const parts = requireList("union", "a list of shapes", members, Boolean).map((member) => part("union", member));
  return optionless("union", { kind: "union", members: parts }, withoutIndex(members, rest));
}

/** One of several objects, chosen by a field's value, wherever in the object it comes. `other` takes any unknown tag. */
export function tagged<const Field extends string, const Variants extends Fields, const Other extends Template = never>(
  field: Field,
  variants: Variants,
  ...options: [options?: { other?: Other | undefined } | undefined]
): ObjectShape<
  TaggedUnion<Field, Variants> | OtherVariant<Field, Uninferred<Other>, Variants>,
  TaggedInput<Field, Variants, Uninferred<Other>>
> {
  requireString("tagged", "the name of a field", field);
  const own = requireFields("tagged", variants);
  const { other, ...rest } = readOptions("tagged", options);
  allHandled(rest);
  for (const variant of Object.values(own)) part("tagged", variant);
  return createShape({ kind: "tagged", field, variants: own, other: other && part("tagged", other) });
}

/** An object with exactly one of these keys, as `{ kind, value }`. */
export function keyed<const Variants extends Fields>(
  variants: Variants,
  ...rest: []
): Shape<KeyedUnion<Variants>, Values<{ [Kind in keyof Variants]: InputFields<Pick<Variants, Kind>> }>> {
  return optionless(
    "keyed",
    { kind: "keyed", variants: requireFields("keyed", variants) },
    withoutIndex(variants, rest),
  );
}

/** The shape that a function picks when it is shown the plain value. The value is read twice. */
export function choose<const Picked extends Template>(
  pick: (value: unknown) => Picked | undefined,
  ...rest: []
): Shape<Infer<Picked>, InferInput<Picked>> {
  const given = requireFunction("choose", pick as (value?: unknown) => Picked);
  // In `s.choose(s.string)` the builder must not be passed the value, which it would read as its options.
  const isBuilder = [string, number, int, bigint, boolean, any, date, raw].some(
    (builder) => builder === (pick as unknown),
  );
  return optionless("choose", { kind: "choose", pick: isBuilder ? () => given() : given }, withoutIndex(pick, rest));
}

/** A shape that is looked up when it is first needed, for recursion. */
export function lazy<const Inner extends Template>(get: () => Inner, ...rest: []): SameShape<Inner> & SameKey<Inner> {
  return optionless("lazy", { kind: "lazy", get: requireFunction("lazy", get) }, withoutIndex(get, rest));
}

/** What a function makes of the decoded value. If it throws, the error is `INVALID`. `encode` is the way back. */
export function transform<const Inner extends Template, Output>(
  inner: Inner,
  apply: (value: Infer<Inner>) => Output,
  ...options: [options?: { encode?: ((value: NoInfer<Output>) => NoInfer<Infer<Inner>>) | undefined } | undefined]
): Shape<Output, InferInput<Inner>> & SameKey<Inner> {
  requireFunction("transform", apply);
  const { encode, ...rest } = readOptions("transform", options);
  allHandled(rest);
  return createShape({ kind: "transform", inner, apply, encode });
}

/** The shape, and `INVALID` with this message for a value that fails the test. A missing field is not tested. */
export function refine<const Inner extends Template>(
  inner: Inner,
  test: (value: Present<Inner>) => boolean,
  message: string,
  ...rest: []
): Annotated<Inner> {
  requireFunction("refine", test);
  requireString("refine", "a message after its test", message);
  rejectMore("refine", rest);
  return wrapperShape({ kind: "refine", inner, test, message });
}

/** The shape, with a `description` in its JSON Schema. */
export function describe<const Inner extends Template>(inner: Inner, text: string, ...rest: []): Annotated<Inner> {
  rejectMore("describe", rest);
  return wrapperShape({
    kind: "describe",
    inner,
    description: requireString("describe", "a text after its shape", text),
  });
}

/** What a Standard Schema (zod, valibot, arktype) makes of the plain value. It must be synchronous. */
export function check<Schema extends StandardSchema>(schema: Schema, ...rest: []): SameShape<Schema> & SameKey<Schema> {
  requireArgument("check", "a Standard Schema", schema, isStandardSchema(schema));
  return optionless("check", { kind: "check", schema }, withoutIndex(schema, rest));
}
