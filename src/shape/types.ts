import type { JsonSchemaConverter, StandardResult, StandardSchema } from "./standard.js";

/** What to do with a key that the shape or the token table does not know. */
export type UnknownKeys = "keep" | "drop" | "reject" | "intern";

/** The input of a shape whose annotation names none. Unlike `unknown`, it fits every shape in both directions. */
// biome-ignore lint/suspicious/noExplicitAny: see above
type AnyInput = any;

/**
 * A description of a JSON value and of what to make of it. The `s` builders return these.
 * `Input` is what its `validate` takes. It includes `undefined` if the shape's field may be missing.
 */
export interface Shape<Output = unknown, Input = AnyInput> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "decant-json";
    readonly validate: (value: unknown) => StandardResult<Output>;
    readonly jsonSchema: JsonSchemaConverter;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** A shape whose field may be absent from the result. */
export interface OptionalShape<Output = unknown, Input = AnyInput>
  extends Shape<Output | undefined, Input | undefined> {
  /** Exists in types only. */
  readonly "~optional": true;
}

/** A shape that gives a plain object, to which `s.tagged` adds its tag. */
export interface ObjectShape<Output = unknown, Input = AnyInput> extends Shape<Output, Input> {
  /** Exists in types only. */
  readonly "~object": true;
}

/** What `s.object` gives, and `s.extend`, `s.pick`, `s.omit` and `s.partial` take. */
export interface FieldsShape<Given = Fields> extends ObjectShape<InferFields<Given>, InputFields<Given>> {
  /** The shapes of its fields. */
  readonly fields: Given;
}

/** Marks a shape whose field comes from the key `Wire`, through `s.from`. */
export interface FromKey<Wire extends string = string> {
  /** Exists in types only. */
  readonly "~from"?: Wire;
}

/** Anything that `as` takes: a shape, a class, `[template]` or `{ key: template }`. */
export type Template = StandardSchema | (new () => object) | readonly Template[] | Fields;

/** Templates by field name. */
export interface Fields {
  readonly [name: string]: Template;
}

/** The type that a shape or template decodes to. */
export type Infer<T> = unknown extends T
  ? unknown
  : T extends { readonly "~standard": { readonly types?: { readonly output: infer Output } | undefined } }
    ? Known<Output, T>
    : T extends new () => infer Instance
      ? Instance
      : T extends undefined
        ? unknown
        : Template extends T
          ? unknown
          : T extends readonly (infer Item)[]
            ? InferItems<Item>
            : InferFields<T>;

type InferItems<Item> = Template extends Item ? unknown[] : Infer<Item>[];

/**
 * Turns `any` into `unknown`, and leaves a caller's type parameter as it is, which a test on `Output` would not.
 * `Same` is `unknown` if that fits `Output`, and otherwise falls back to `Output`. The condition always holds, and
 * `Schema` is in it only so that it is not worked out here, before `Output` is known.
 */
type Known<Output, Schema> = Schema & { probe: unknown } extends { probe: infer Same extends Output } | object
  ? Same
  : never;

/** An intersection of objects as one object. */
export type Flatten<T> = { [K in keyof T]: T[K] } & {};

/** Whether a shape's field may be absent from the result. Another library's schema must take and give `undefined`. */
export type MayBeAbsent<T> = T extends OptionalShape
  ? true
  : T extends Shape
    ? false
    : T extends StandardSchema
      ? unknown extends Infer<T>
        ? false
        : undefined extends Infer<T> & InferInput<T>
          ? true
          : false
      : false;

type OptionalNames<F> = { [K in keyof F]: MayBeAbsent<F[K]> extends true ? K : never }[keyof F];

/** The object that templates by field name decode to. */
export type InferFields<F> = string extends keyof F
  ? Record<string, unknown>
  : Flatten<
      { -readonly [K in Exclude<keyof F, OptionalNames<F>>]: Infer<F[K]> } & {
        -readonly [K in OptionalNames<F>]?: Exclude<Infer<F[K]>, undefined>;
      }
    >;

/** The type that a shape or template takes when no option converts its keys. */
export type InferInput<T> = unknown extends T
  ? unknown
  : T extends { readonly "~standard": { readonly types?: { readonly input: infer Input } | undefined } }
    ? Known<Input, T>
    : T extends DateConstructor
      ? string | Date
      : T extends new () => infer Instance
        ? InstanceInput<Instance, Record<never, never>>
        : T extends undefined
          ? unknown
          : Template extends T
            ? unknown
            : T extends readonly (infer Item)[]
              ? Template extends Item
                ? unknown[]
                : InferInput<Item>[]
              : InputFields<T>;

/** The key that `s.from` gives a field, or else `Name`. */
export type WireName<T, Name> = "~from" extends keyof T
  ? T extends FromKey<infer Wire>
    ? string extends Wire
      ? never
      : Wire
    : Name
  : Name;

/** The object that templates by field name take. */
export type InputFields<F> = string extends keyof F
  ? Record<string, unknown>
  : Flatten<
      {
        -readonly [K in keyof F as undefined extends InferInput<F[K]> ? never : WireName<F[K], K>]: InferInput<F[K]>;
      } & {
        -readonly [K in keyof F as undefined extends InferInput<F[K]> ? WireName<F[K], K> : never]?: InferInput<F[K]>;
      }
    >;

/** The object that fills a class. A type does not show which fields have a default, so all are optional. */
export type InstanceInput<Instance, Given> = Flatten<
  Partial<InputFields<Given>> & {
    -readonly [K in Exclude<keyof Instance, keyof Given> as Instance[K] extends (...parameters: never) => unknown
      ? never
      : K]?: Instance[K] extends string | number | boolean | null | undefined ? Instance[K] : unknown;
  }
>;
