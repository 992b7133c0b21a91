import type { StandardSchema } from "../shape/standard.js";
import type {
  Flatten,
  FromKey,
  Infer,
  InferInput,
  MayBeAbsent,
  ObjectShape,
  OptionalShape,
  Shape,
  Template,
  UnknownKeys,
} from "../shape/types.js";

/** Options of `s.object`. */
export interface ObjectOptions {
  /** What to do with undeclared keys here, whatever the call's option says. */
  unknownKeys?: UnknownKeys | undefined;
}

/**
 * A builder's options or, where it is the callback of `map` or `Array.from`, the arguments that it gets and ignores.
 * `Given` is the type of its first argument.
 */
export type OptionsOrItem<Options, Given = unknown> =
  | [
      options?:
        | ([keyof Given & keyof Options] extends [never] ? Options : Options & Pick<Given, keyof Given & keyof Options>)
        | undefined,
    ]
  | [item: unknown, index: number, list: readonly unknown[]]
  | [item: unknown extends Given ? Given : string | undefined, index: number];

/**
 * Like `OptionsOrItem`, for a builder whose first argument is the item. A literal number is rejected as a misplaced
 * bound.
 */
export type OptionsOrIndex<Options, Index = never> =
  | [options?: Options | undefined]
  | [index: number, list: readonly unknown[]]
  | ([number, Index] extends [Index, number] ? [index: Index] : never);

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

/** The union of an object's values. Going through `infer` makes editors show its members, and not an alias. */
export type Values<Table> = Table[keyof Table] extends infer Member ? Member : never;

/** The fields of `s.extend`. */
export type ExtendedFields<Base, Added> = Flatten<Omit<Base, keyof Added> & Added>;

/** The fields of `s.partial`. */
export type PartialFields<Given> = {
  readonly [Name in keyof Given]: OptionalShape<Exclude<Infer<Given[Name]>, undefined>, InferInput<Given[Name]>> &
    SameKey<Given[Name]>;
};

/** What `s.keyed` gives. */
export type KeyedUnion<Variants> = Values<{
  [Kind in keyof Variants]: { kind: `${Kind & (string | number)}`; value: Infer<Variants[Kind]> };
}>;

/** What `s.tuple` gives. */
export type InferTuple<Members extends readonly Template[]> = Members extends readonly [
  ...infer Before extends readonly Template[],
  infer Last,
]
  ? MayBeAbsent<Last> extends true
    ? [...InferTuple<Before>, Infer<Last>?]
    : AllItems<Members>
  : AllItems<Members>;

type AllItems<Members> = { -readonly [Index in keyof Members]: Infer<Members[Index]> };

/** What `s.tuple` takes. */
export type TupleInput<Members extends readonly Template[]> = Members extends readonly [
  ...infer Before extends readonly Template[],
  infer Last,
]
  ? undefined extends InferInput<Last>
    ? [...TupleInput<Before>, InferInput<Last>?]
    : AllInputs<Members>
  : AllInputs<Members>;

type AllInputs<Members> = { -readonly [Index in keyof Members]: InferInput<Members[Index]> };

/** What `s.record` gives. Any key that its `key` allows may be missing. */
export type RecordOf<Key extends string, Value> = string extends Key
  ? Record<string, Value>
  : { [Name in Key]?: Value };

/** The keys that the option `key` allows. The numbers of an enum stand for their text. */
export type KeyOf<Key> =
  Infer<Key> extends infer Output ? (Output extends number ? `${Output}` : Extract<Output, string>) : never;

/** Passes the mark of `s.from` on to a shape around `Inner`. */
export type SameKey<Inner> = Inner extends { readonly "~from"?: infer Wire extends string }
  ? "~from" extends keyof Inner
    ? FromKey<Wire>
    : unknown
  : unknown;

/** A shape of `Output` that is optional if `Inner` is, or if one of its members is. */
export type OptionalLike<Inner, Output, Input = InferInput<Inner>> =
  true extends MayBeAbsent<Inner> ? OptionalShape<Exclude<Output, undefined>, Input> : Shape<Output, Input>;

/** Whether a shape gives a plain object. For another library's schema, an instance is told by its lack of an index signature. */
export type GivesPlainObject<Inner> = Inner extends ObjectShape
  ? true
  : Inner extends Shape | (new () => object) | readonly unknown[]
    ? false
    : Inner extends StandardSchema
      ? [Infer<Inner>] extends [Record<string, unknown>]
        ? true
        : false
      : true;

/** A shape that stands for `Inner` in every way but its key. */
export type SameShape<Inner> = Inner extends unknown
  ? GivesPlainObject<Inner> extends true
    ? ObjectShape<Infer<Inner>, InferInput<Inner>>
    : // The intersection shows generic code that even an optional one gives no more than `Inner` does.
      true extends MayBeAbsent<Inner>
      ? OptionalShape<Exclude<Infer<Inner>, undefined>, InferInput<Inner>> & Shape<Infer<Inner>, InferInput<Inner>>
      : Shape<Infer<Inner>, InferInput<Inner>>
  : never;

/** What `s.refine` and `s.describe` give: a shape like `Inner`, which still shows an object's fields. */
export type Annotated<Inner> = Inner extends Shape ? Inner : SameShape<Inner>;

/** What a shape gives for a field that is not missing. */
export type Present<Given> = MayBeAbsent<Given> extends true ? Exclude<Infer<Given>, undefined> : Infer<Given>;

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
