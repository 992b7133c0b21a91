import type { StandardSchema } from "../shape/standard.js";
import type { Flatten, Infer, ObjectShape, OptionalShape, Shape, Template, UnknownKeys } from "../shape/types.js";

/** Options of `s.object`. */
export interface ObjectOptions {
  /** What to do with undeclared keys here, whatever the call's option says. */
  unknownKeys?: UnknownKeys | undefined;
}

/** A builder's options or, where it is the callback of `map`, the arguments that it gets and ignores. */
export type OptionsOrItem<Options> = [options?: Options | undefined] | [item: unknown, index: unknown, list?: unknown];

/** The same for a builder that takes the item. */
export type OptionsOrIndex<Options> = [options?: Options | undefined] | [index: number, list?: unknown];

/** Options of `s.struct`. */
export interface StructOptions<Instance, After> extends ObjectOptions {
  /** Makes a blank instance, in place of `new Class()`. */
  create?: (() => Instance) | undefined;
  /** Runs once on the filled instance, children first. Anything but `undefined` that it returns replaces it. */
  after?: ((instance: Instance) => After) | undefined;
}

/** What `s.struct` gives: what its `after` hook returns, with the instance in place of `undefined`. */
export type StructResult<Instance, After> = 0 extends 1 & After
  ? unknown
  : // biome-ignore lint/suspicious/noConfusingVoidType: a hook that returns nothing has this type
    After extends void | undefined
    ? Instance
    : After;

/** The fields as written, with one that the class lacks, or that would get the wrong type, made a compile error. */
export type StructFields<Instance, Given> = Given & {
  readonly [Name in keyof Given]: Name extends keyof Instance
    ? [Present<Given[Name]>] extends [Instance[Name]]
      ? unknown
      : Shape<Instance[Name]> & { "this shape does not fit the field": Name }
    : { "the class has no such field": Name };
};

/** A plain object gains the tag. An instance, or whatever a function made, has the type that it has. */
type WithTag<Variant, Field extends string, Tag> = Variant extends ObjectShape
  ? AddTag<Infer<Variant>, Field, Tag>
  : Variant extends StandardSchema | (new () => object)
    ? Infer<Variant>
    : AddTag<Infer<Variant>, Field, Tag>;

/** A variant that declares the tag with another type, as a token does, keeps that type. */
type AddTag<Value, Field extends string, Tag> = Value extends { [Name in Field]: infer Declared }
  ? [Extract<TagValue<Tag>, Declared>] extends [never]
    ? Value
    : Flatten<{ [Name in Field]: TagValue<Tag> } & Value>
  : Flatten<{ [Name in Field]: TagValue<Tag> } & Value>;

/** A variant named `1` is chosen by `1` or `"1"`, and the tag stays as it came. */
type TagValue<Tag> = Tag extends number
  ? Tag | `${Tag}`
  : Tag extends `${infer Scalar extends number | boolean | null}`
    ? Tag | Scalar
    : Tag;

/** The union of an object's values. Going through `infer` makes editors show its members, and not an alias. */
type Values<Table> = Table[keyof Table] extends infer Member ? Member : never;

/** What `s.tagged` gives. */
export type TaggedUnion<Field extends string, Variants> = Values<{
  [Tag in keyof Variants]: WithTag<Variants[Tag], Field, Tag>;
}>;

/** A tag that no variant has. It is a string that equals no known tag, so those still narrow the union. */
export type UnknownTag = `${string}<unknown>`;

/** What the shape `other` of `s.tagged` gives. */
export type OtherVariant<Field extends string, Other> = Other extends unknown
  ? unknown extends Infer<Other>
    ? Flatten<{ [Name in Field]: UnknownTag } & Record<string, unknown>>
    : WithUnknownTag<WithTag<Other, Field, UnknownTag>, Field>
  : never;

/** A tag that is declared as any string would match every known one. */
type WithUnknownTag<Value, Field extends string> = Value extends unknown
  ? string extends (Field extends keyof Value ? Value[Field] : never)
    ? Value & { [Name in Field]: UnknownTag }
    : Value
  : never;

/** The fields of `s.extend`. */
export type ExtendedFields<Base, Added> = Flatten<Omit<Base, keyof Added> & Added>;

/** The fields of `s.partial`. */
export type PartialFields<Given> = {
  readonly [Name in keyof Given]: OptionalShape<Exclude<Infer<Given[Name]>, undefined>>;
};

/** What `s.keyed` gives. */
export type KeyedUnion<Variants> = Values<{
  [Kind in keyof Variants]: { kind: `${Kind & (string | number)}`; value: Infer<Variants[Kind]> };
}>;

/** What `s.tuple` gives. */
export type InferTuple<Members extends readonly Template[]> = {
  -readonly [Index in keyof Members]: Infer<Members[Index]>;
};

/** A shape of `Output` that is optional if `Inner` is. */
export type OptionalLike<Inner, Output> = Inner extends OptionalShape
  ? OptionalShape<Exclude<Output, undefined>>
  : Shape<Output>;

/** A shape that stands for `Inner` in every way. */
export type SameShape<Inner> = Inner extends ObjectShape
  ? ObjectShape<Infer<Inner>>
  : OptionalLike<Inner, Infer<Inner>>;

/** What `s.refine` and `s.describe` give: a shape like `Inner`, which still shows an object's fields. */
export type Annotated<Inner> = Inner extends Shape ? Inner : SameShape<Inner>;

/** What a shape gives for a field that is not missing. */
export type Present<Given> = Given extends OptionalShape ? Exclude<Infer<Given>, undefined> : Infer<Given>;

/**
 * What a function may return as a default. Beside a `const` type parameter TypeScript reads `() => []` as read-only,
 * so that form fits too. The last member adds no value: it stops TypeScript 5 from widening `() => "a"` to a string.
 */
export type MadeDefault<Inner> =
  NoInfer<Infer<Inner>> | NoInfer<AsConst<Infer<Inner>>> | (NoInfer<Infer<Inner>> & ("" | 0 | true));

/** A list is spelt out, since mapping over a recursive one would never end. */
type AsConst<Value> = Value extends (...parameters: never) => unknown
  ? Value
  : Value extends readonly (infer Item)[]
    ? Item[] extends Value
      ? readonly AsConst<Item>[]
      : { readonly [Index in keyof Value]: AsConst<Value[Index]> }
    : { readonly [Name in keyof Value]: AsConst<Value[Name]> };
