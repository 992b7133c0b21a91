// A token's type carries its name, but TypeScript sees `{ [token]: 1 }` only as `{ [key: symbol]: number }`.
// So results are exact for objects with declared string keys, and fall back to `Keyed` for the rest.

import type { Token } from "../keys/token-table.js";
import type { Key } from "./keys.js";

/** An object whose keys may be tokens, strings or both. */
export type Keyed<Value = unknown> = { [key: Key]: Value };

type IsAny<T> = unknown extends T ? true : false;

/** `T`, with `unknown` in place of `any`. */
export type NoAny<T> = IsAny<T> extends true ? unknown : T;

type NameOf<K> = K extends string ? K : K extends Token<infer Name> ? Name : string;

/** Whether `O` has an index signature or symbol keys, or declares no keys. */
type IsOpen<O> = [keyof O] extends [never]
  ? true
  : string extends keyof O
    ? true
    : [Extract<keyof O, symbol>] extends [never]
      ? false
      : true;

/** Any one value of an object or a Map. */
export type ValueOf<O> =
  IsAny<O> extends true
    ? unknown
    : NoAny<O extends ReadonlyMap<unknown, infer Value> ? Value : [keyof O] extends [never] ? unknown : O[keyof O]>;

/** The value under a key, or `Absent` where the key may be missing. */
export type ValueAt<O, K, Absent = never> =
  O extends ReadonlyMap<unknown, unknown>
    ? ValueOf<O> | Absent
    : IsOpen<O> extends true
      ? ValueOf<O> | Absent
      : DeclaredValue<O, NameOf<K>, Absent>;

type DeclaredValue<O, Name, Absent> = Name extends keyof O
  ? O extends Record<Name, unknown>
    ? NoAny<O[Name]>
    : NoAny<Required<O>[Name]> | Absent
  : unknown;

/** A container of the kind of `O` whose keys are not known. */
export type Rekeyed<O, Value = ValueOf<O>> =
  IsAny<O> extends true
    ? Keyed<Value>
    : O extends ReadonlyMap<infer K, unknown>
      ? Map<NoAny<K> | Key, Value>
      : Keyed<Value>;

/** `Exact` if the keys of `O` and `Name` are all literal types. Otherwise a container with unknown keys. */
type IfKnown<O, Name, Exact, Value> =
  IsAny<O> extends true
    ? Keyed
    : true extends IsOpen<O> | (string extends Name ? true : false)
      ? Rekeyed<O, Value>
      : Exact;

type Assigned<O, Name extends string, Value> = Name extends keyof O
  ? O extends Record<Name, unknown>
    ? [Value] extends [O[Name]]
      ? O
      : Omit<O, Name> & Record<Name, Value>
    : Omit<O, Name> & Record<Name, Value>
  : O & Record<Name, Value>;

/** `O` with a value put under a key. */
export type With<O, K, Value> = IfKnown<O, NameOf<K>, Assigned<O, NameOf<K>, NoAny<Value>>, ValueOf<O> | NoAny<Value>>;

/** `O` without a key. */
export type Without<O, K> = IfKnown<O, NameOf<K>, Omit<O, NameOf<K>>, ValueOf<O>>;

/** `O`, whose tokens may have become strings. */
export type Normalized<O> = IfKnown<O, never, O, ValueOf<O>>;

/** The part of `O` under the keys `K`. */
export type Taken<O, K> = [K] extends [keyof O & string]
  ? IfKnown<O, K, Pick<O, K>, ValueOf<O>>
  : Rekeyed<O, ValueAt<O, K>>;

/** `O` with one key renamed. */
export type Renamed<O, From, To> =
  NameOf<From> extends keyof O
    ? IfKnown<O, NameOf<From | To>, Omit<O, NameOf<From | To>> & Moved<O, NameOf<From>, NameOf<To>>, ValueOf<O>>
    : Rekeyed<O>;

type Moved<O, From, To extends string> = { [K in keyof O as K extends From ? To : never]: O[K] };

type Overlaid<A, B> = {
  [K in keyof A]: K extends keyof B ? (B extends Record<K, unknown> ? B[K] : A[K] | Required<B>[K]) : A[K];
} & Omit<B, keyof A>;

/** `A` with the fields of `B` over it. */
export type Merged<A, B> = IfKnown<A, IsOpen<B> extends true ? string : never, Overlaid<A, B>, ValueOf<A> | ValueOf<B>>;

/** `O` with the fields of `Values` that it lacks. */
export type Defaulted<O, Values> = IfKnown<
  O,
  IsOpen<Values> extends true ? string : never,
  Overlaid<Values, O>,
  ValueOf<O> | ValueOf<Values>
>;

type Whole = Date | RegExp | Error | Set<unknown> | ArrayBufferView | ((...values: never[]) => unknown);

type DeepPartial<T> = T extends Whole | readonly unknown[] ? T : { [K in keyof T]?: DeepPartial<T[K]> };

/** `A` where `B` only overrides parts of it, and otherwise a container of unknown values. */
export type DeepMerged<A, B> = true extends IsOpen<A> | IsOpen<B>
  ? Rekeyed<A, unknown>
  : [B, keyof B] extends [DeepPartial<A>, keyof A]
    ? A
    : Rekeyed<A, unknown>;

/** The fields of an instance or a Map. */
export type Plain<T> =
  IsAny<T> extends true
    ? unknown
    : T extends object
      ? IsOpen<T> extends true
        ? Keyed<ValueOf<T>>
        : { [K in keyof T as T[K] extends (...values: never[]) => unknown ? never : K]: NoAny<T[K]> }
      : T;

/** A read-only view of `T` that answers to tokens as well as to strings. */
export type View<T> = unknown extends T
  ? unknown
  : T extends Whole
    ? T
    : T extends readonly (infer Item)[]
      ? readonly View<Item>[]
      : T extends object
        ? IsOpen<T> extends true
          ? { readonly [key: Key]: View<ValueOf<T>> | undefined }
          : { readonly [K in keyof T]: View<T[K]> } & { readonly [key: Key]: unknown }
        : T;
