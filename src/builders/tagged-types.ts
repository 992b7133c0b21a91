// The types of `s.tagged`. They follow `shape/tags.ts`, which finds the field that holds a tag.
import type { Flatten, Infer, InferInput, WireName } from "../shape/types.js";
import type { GivesPlainObject, Values } from "./types.js";

/** A name in lower case and without separators: the type-level `skeletonOf`. */
type Skeleton<Name> = Name extends `${infer Before}_${infer After}`
  ? Skeleton<`${Before}${After}`>
  : Name extends `${infer Before}-${infer After}`
    ? Skeleton<`${Before}${After}`>
    : Name extends `${infer Before} ${infer After}`
      ? Skeleton<`${Before}${After}`>
      : Lowercase<Name & string>;

/** By the name of each of a variant's fields, the key that fills it. */
type KeysOf<Variant, Value> = Variant extends { readonly fields: infer Given; readonly "~object": true }
  ? { [Name in keyof Given]: WireName<Given[Name], Name> }
  : Variant extends { readonly "~standard": unknown }
    ? { [Name in keyof Value]-?: Name }
    : { [Name in keyof Variant]: WireName<Variant[Name], Name> };

type FieldsLike<Keys, Field> = Values<{
  [Name in keyof Keys as string extends Name ? never : Name]: Skeleton<Field> extends Skeleton<Keys[Name]>
    ? Name
    : never;
}>;

/**
 * The field that holds the tag: the one named `Field`, or else one whose key matches in another case style, or else a
 * new one.
 */
type Holder<Keys, Field extends string> = Field extends keyof Keys
  ? Field
  : [FieldsLike<Keys, Field>] extends [never]
    ? Field
    : FieldsLike<Keys, Field> & string;

/** Adds the tag to a plain object's type. The type of an instance or of a callback's result is unchanged. */
export type WithTag<Variant, Field extends string, Tag, Value = Infer<Variant>> =
  GivesPlainObject<Variant> extends true
    ? Value extends unknown
      ? AddTag<Value, Holder<KeysOf<Variant, Value>, Field>, Tag>
      : never
    : Value;

/** A variant that declares the tag with another type, as a token does, keeps that type. */
type AddTag<Value, Name extends string, Tag> = Value extends { [Key in Name]: infer Declared }
  ? [Extract<Tag, Declared>] extends [never]
    ? Value
    : Flatten<{ [Key in Name]: Tag } & Value>
  : Flatten<{ [Key in Name]: Tag } & Value>;

/** A variant named `1` is chosen by `1` or `"1"`, and the tag stays as it came. */
type TagValue<Tag> = Tag extends number
  ? Tag | `${Tag}`
  : Tag extends `${infer Scalar extends number | boolean | null}`
    ? Tag | Scalar
    : Tag;

/** What `s.tagged` gives. */
export type TaggedUnion<Field extends string, Variants> = Values<{
  [Tag in keyof Variants]: WithTag<Variants[Tag], Field, TagValue<Tag>>;
}>;

/** A string that no variant is named by. It equals no known tag, so those still narrow the union. */
export type UnknownTag = `${string}<unknown>`;

/** Stands for any number that no variant is named by, where `number` would equal the known ones. */
type UnknownNumber = 1e999;

/** Any scalar but the known tags. */
type OtherTag<Known> =
  | UnknownTag
  | ([Extract<Known, number>] extends [never] ? number : UnknownNumber)
  | bigint
  | Exclude<boolean | null, Known>;

/** The name under which plain data has the tag. Variants that declare it in another style show that keys are converted. */
type PlainHolder<Field extends string, Variants> =
  Exclude<
    Values<{ [Tag in keyof Variants]: FieldsLike<{ [Name in keyof Infer<Variants[Tag]>]-?: Name }, Field> }>,
    Field
  > extends infer Converted extends string
    ? [Converted] extends [never]
      ? Field
      : Converted
    : Field;

/** What the shape `other` of `s.tagged` gives. */
export type OtherVariant<Field extends string, Other, Variants = Record<never, never>> = Other extends unknown
  ? unknown extends Infer<Other>
    ? Flatten<{ [Name in PlainHolder<Field, Variants>]: OtherTag<TagValue<keyof Variants>> } & Record<string, unknown>>
    : WithOtherTag<
        WithTag<Other, Field, OtherTag<TagValue<keyof Variants>>>,
        Field | PlainHolder<Field, Variants>,
        OtherTag<TagValue<keyof Variants>>
      >
  : never;

/** A tag that is declared as any string would match every known one. */
type WithOtherTag<Value, Names extends string, Tag> = Value extends object
  ? string extends (Names extends keyof Value ? Value[Names] : never)
    ? Value & { [Name in Names & keyof Value]: Tag }
    : Value
  : Value;

/** What one variant of `s.tagged` takes: its input, with the tag. */
export type TaggedInputOf<Input, Field extends string, Tag> = Input extends object
  ? Flatten<{ [Name in Field]: Tag } & Input>
  : unknown extends Input
    ? { [Name in Field]: Tag } & Record<string, unknown>
    : never;

/** What `s.tagged` takes. */
export type TaggedInput<Field extends string, Variants, Other> =
  | Values<{ [Tag in keyof Variants]: TaggedInputOf<InferInput<Variants[Tag]>, Field, TagValue<Tag>> }>
  | (Other extends unknown ? TaggedInputOf<InferInput<Other>, Field, string | number | boolean | null> : never);
