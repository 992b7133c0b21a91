import { type DecodeError, describeValue } from "../errors.js";
import type { TokenTable } from "../keys/token-table.js";
import { isPlainObject } from "../objects.js";
import type { DateOptions, LengthBounds, NumberOptions, RecordOptions, StringOptions } from "./options.js";
import type { StandardSchema } from "./standard.js";
import type { Fields, Template, UnknownKeys } from "./types.js";

type Literal = string | number | boolean | null;

export interface ObjectDefinition {
  kind: "object";
  fields: Fields;
  unknownKeys?: UnknownKeys | undefined;
  /** A template's fields may be missing, and its other keys are kept. */
  isTemplate?: boolean;
}

export interface StructDefinition {
  kind: "struct";
  type: new () => object;
  fields: Fields;
  unknownKeys?: UnknownKeys | undefined;
  create?: (() => object) | undefined;
  after?: ((instance: never) => unknown) | undefined;
}

interface OptionalDefinition {
  kind: "optional";
  inner: Template;
  fallback: (() => unknown) | undefined;
  /** `null` gives the default too. */
  isNullish?: boolean;
  /** A missing field stays missing, whatever default `inner` has. */
  isPartial?: boolean;
}

export interface TaggedDefinition {
  kind: "tagged";
  field: string;
  variants: Fields;
  other?: Template | undefined;
}

export type ScalarDefinition =
  | { kind: "bigint" | "boolean" }
  | ({ kind: "string" } & StringOptions)
  | ({ kind: "number" | "int" } & NumberOptions)
  | ({ kind: "date" } & DateOptions)
  /** A literal has no `open`. */
  | { kind: "enum"; values: readonly Literal[]; open?: boolean | undefined }
  | { kind: "token"; table: TokenTable };

/** A shape as plain data. */
export type Definition =
  | ScalarDefinition
  | ObjectDefinition
  | StructDefinition
  | { kind: "any" | "raw" }
  | ({ kind: "array"; inner: Template } & LengthBounds)
  | ({ kind: "record" | "map"; inner: Template } & RecordOptions)
  | { kind: "oneOrMany" | "nullable"; inner: Template }
  | { kind: "template"; inner: Definition }
  | { kind: "tuple" | "union"; members: readonly Template[] }
  | OptionalDefinition
  /** A constant `recover` is given no error, and so none is made for it. */
  | { kind: "fallback"; inner: Template; recover: (error: DecodeError) => unknown; isConstant?: boolean }
  | { kind: "from"; inner: Template; names: readonly string[] }
  | TaggedDefinition
  | { kind: "keyed"; variants: Fields }
  | { kind: "choose"; pick: (value: unknown) => Template }
  | { kind: "lazy"; resolve: () => Template }
  | {
      kind: "transform";
      inner: Template;
      apply: (value: never) => unknown;
      encode?: ((value: never) => unknown) | undefined;
    }
  | { kind: "check"; schema: StandardSchema };

/** The property under which a shape holds its definition. */
export const DEFINITION = "~decant";

export function isStandardSchema(value: unknown): value is StandardSchema {
  return typeof (value as StandardSchema | undefined)?.["~standard"]?.validate === "function";
}

/** Reads a shape, a foreign schema or a template's short form. */
export function definitionOf(template: Template): Definition {
  if (isStandardSchema(template)) {
    return (template as { [DEFINITION]?: Definition })[DEFINITION] ?? { kind: "check", schema: template };
  }
  return { kind: "template", inner: expand(template) };
}

function expand(template: unknown): Definition {
  if (typeof template === "function") {
    // By name, since it may be another realm's, or the stand-in of a fake clock.
    if (template === Date || (template.name === "Date" && "UTC" in template)) return { kind: "date" };
    if (template.prototype !== undefined) return { kind: "struct", type: template as new () => object, fields: {} };
    throw new TypeError("A function is not a shape. Call the builder, as in s.string(), or wrap it in s.lazy().");
  }
  if (Array.isArray(template)) {
    if (template.length === 1) return { kind: "array", inner: template[0] };
    throw new TypeError("An array template holds exactly one template, as in [Item]. For more, use s.tuple().");
  }
  if (isPlainObject(template)) return { kind: "object", fields: template as Fields, isTemplate: true };
  throw new TypeError(`Expected a shape, a class, [template] or { key: template }, not ${describeValue(template)}.`);
}
