import type { Flatten, Infer, ObjectShape, Shape, Template, UnknownKeys } from "../shape/types.js";

/** Options of `s.object`. */
export interface ObjectOptions {
  /** What to do with undeclared keys here, whatever the call's option says. */
  unknownKeys?: UnknownKeys | undefined;
}

/** Options of `s.struct`. */
export interface StructOptions<Instance, After> extends ObjectOptions {
  /** Makes a blank instance, in place of `new Class()`. */
  create?: (() => Instance) | undefined;
  /** Runs once on the filled instance, children first. Anything but `undefined` that it returns replaces it. */
  after?: ((instance: Instance) => After) | undefined;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a hook that returns nothing has this type
export type AfterResult<Instance, After> = After extends void | undefined ? Instance : After;

type DataNames<Instance> = {
  [Name in keyof Instance]-?: Instance[Name] extends (...parameters: never) => unknown
    ? 0 extends 1 & Instance[Name]
      ? Name
      : never
    : Name;
}[keyof Instance];

/** A missing key leaves the class's default, so an optional shape need not fit with its `undefined`. */
type Gives<Given> = Given extends { readonly "~optional": true } ? Exclude<Infer<Given>, undefined> : Infer<Given>;

/** The fields as written, with one that the class lacks, or that would get the wrong type, made a compile error. */
export type FieldsOf<Instance, Given> = Given & {
  readonly [Name in keyof Given]: Name extends DataNames<Instance>
    ? [Gives<Given[Name]>] extends [Instance[Name]]
      ? unknown
      : Shape<Instance[Name]> & { "this shape does not fit the field": Name }
    : { "the class has no such field": Name };
};

type WithTag<Variant, Field extends string, Tag> = Variant extends ObjectShape
  ? AddTag<Infer<Variant>, Field, Tag>
  : Variant extends Shape | (new () => object)
    ? Infer<Variant>
    : AddTag<Infer<Variant>, Field, Tag>;

type AddTag<Value, Field extends string, Tag> = Flatten<{ [Name in Field]: TagValue<Tag> } & Value>;

/** A variant named `1` is chosen by `1` or `"1"`, and the tag stays as it came. */
type TagValue<Tag> = Tag extends number
  ? Tag | `${Tag}`
  : Tag extends "true"
    ? Tag | true
    : Tag extends "false"
      ? Tag | false
      : Tag;

export type Tagged<Field extends string, Variants> = {
  [Tag in keyof Variants]: WithTag<Variants[Tag], Field, Tag>;
}[keyof Variants];

export type Keyed<Variants> = {
  [Kind in keyof Variants]: { kind: `${Kind & (string | number)}`; value: Infer<Variants[Kind]> };
}[keyof Variants];

export type Tuple<Members extends readonly Template[]> = { -readonly [Index in keyof Members]: Infer<Members[Index]> };

/** A shape of `Output` that is optional if `Inner` is. */
export type Like<Inner, Output> = Inner extends { readonly "~optional": true }
  ? Shape<Output | undefined> & { readonly "~optional": true }
  : Shape<Output>;
