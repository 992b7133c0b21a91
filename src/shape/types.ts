import type { JsonSchemaConverter, StandardResult, StandardSchema } from "./standard.js";

/** What to do with a key that the shape or the token table does not know. */
export type UnknownKeys = "keep" | "drop" | "reject" | "intern";

/** A description of a JSON value and of what to make of it. The `s` builders return these. */
export interface Shape<Output = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "decant-json";
    readonly validate: (value: unknown) => StandardResult<Output>;
    readonly jsonSchema: JsonSchemaConverter;
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
}

/** A shape whose field may be absent from the result. */
export interface OptionalShape<Output = unknown> extends Shape<Output | undefined> {
  /** Exists in types only. */
  readonly "~optional": true;
}

/** A shape that gives a plain object, to which `s.tagged` adds its tag. */
export interface ObjectShape<Output = unknown> extends Shape<Output> {
  /** Exists in types only. */
  readonly "~object": true;
}

/** What `s.object` gives, and `s.extend`, `s.pick`, `s.omit` and `s.partial` take. */
export interface FieldsShape<Given = Fields> extends ObjectShape<InferFields<Given>> {
  /** The shapes of its fields. */
  readonly fields: Given;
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

type OptionalNames<F> = { [K in keyof F]: F[K] extends OptionalShape ? K : never }[keyof F];

/** The object that templates by field name decode to. */
export type InferFields<F> = string extends keyof F
  ? Record<string, unknown>
  : Flatten<
      { -readonly [K in Exclude<keyof F, OptionalNames<F>>]: Infer<F[K]> } & {
        -readonly [K in OptionalNames<F>]?: Exclude<Infer<F[K]>, undefined>;
      }
    >;
