import { type DecodeError, describeValue } from "../errors.js";
import type { TokenTable } from "../keys/token-table.js";
import { isPlainObject, propertyOf } from "../objects.js";
import type { Delegate } from "./delegate.js";
import type {
  BigintOptions,
  DateOptions,
  EnumOptions,
  Filled,
  LengthBounds,
  NumberOptions,
  RecordOptions,
  StringOptions,
} from "./options.js";
import type { StandardSchema } from "./standard.js";
import type { Fields, Template, UnknownKeys } from "./types.js";

export type Literal = string | number | boolean | null;

export interface ObjectDefinition {
  kind: "object";
  fields: Fields;
  unknownKeys: UnknownKeys | undefined;
  /** A template's fields may be missing, and its other keys are kept. */
  isTemplate: boolean;
}

export interface StructDefinition {
  kind: "struct";
  type: new () => object;
  fields: Fields;
  unknownKeys: UnknownKeys | undefined;
  create: (() => object) | undefined;
  after: ((instance: never) => unknown) | undefined;
}

/** Options that include bounds. `message` replaces the default error text for a value that is out of bounds. */
export interface WithBounds<Options> {
  options: Filled<Options>;
  message: string | undefined;
}

export type ScalarDefinition =
  | { kind: "boolean" }
  | ({ kind: "string" } & WithBounds<StringOptions>)
  | ({ kind: "number" | "int" } & WithBounds<NumberOptions>)
  | { kind: "bigint"; options: Filled<BigintOptions> }
  | { kind: "date"; options: Filled<DateOptions> }
  | { kind: "enum"; values: readonly Literal[]; options: Filled<EnumOptions>; isLiteral: boolean }
  | { kind: "token"; table: TokenTable };

/** A shape as plain data, just as it was written. `resolve` works out what it means. */
export type Definition =
  | ScalarDefinition
  | ObjectDefinition
  | StructDefinition
  | { kind: "any" | "raw" }
  | ({ kind: "array"; inner: Template } & WithBounds<LengthBounds>)
  | { kind: "record" | "map"; inner: Template; options: Filled<RecordOptions<StandardSchema>> }
  | { kind: "oneOrMany" | "nullable"; inner: Template }
  | { kind: "template"; inner: Definition }
  | { kind: "tuple" | "union"; members: readonly Template[] }
  | {
      kind: "optional";
      inner: Template;
      makeDefault: (() => unknown) | undefined;
      /** `null` gives the default too. */
      replacesNull: boolean;
      /** A missing field stays missing, whatever default `inner` has. */
      isPartial: boolean;
    }
  /** `isConstant`: `recover` ignores its argument, so no error is built for it. */
  | { kind: "fallback"; inner: Template; recover: (error: DecodeError) => unknown; isConstant: boolean }
  | { kind: "from"; inner: Template; names: readonly string[] }
  | { kind: "tagged"; field: string; variants: Fields; other: Template | undefined }
  | { kind: "keyed"; variants: Fields }
  | { kind: "choose"; pick: (value: unknown) => Template }
  | { kind: "lazy"; get: () => Template }
  | {
      kind: "transform";
      inner: Template;
      apply: (value: never) => unknown;
      encode: ((value: never) => unknown) | undefined;
    }
  | { kind: "refine"; inner: Template; test: (value: never) => unknown; message: string }
  | { kind: "describe"; inner: Template; description: string }
  | { kind: "delegate"; inner: Template; delegate: Delegate }
  | { kind: "check"; schema: StandardSchema };

/** The definitions of one kind. */
export type DefinitionOf<Kind extends Definition["kind"]> = Definition & { kind: Kind };

/** The property under which a shape holds its definition. */
export const DEFINITION = "~decant";

export function isStandardSchema(value: unknown): value is StandardSchema {
  return Object(value) === value && typeof propertyOf(value as StandardSchema, "~standard")?.validate === "function";
}

/** The definition of a shape that a builder made. A template or another library's schema has none. */
export function ownDefinition(template: unknown): Definition | undefined {
  return Object(template) === template ? propertyOf(template as { [DEFINITION]?: Definition }, DEFINITION) : undefined;
}

/** Reads a shape, another library's schema or a template. */
export function definitionOf(template: Template): Definition {
  if (isStandardSchema(template)) return ownDefinition(template) ?? { kind: "check", schema: template };
  return { kind: "template", inner: expand(template) };
}

/** The definition of a class that is used as a template, so that none of its fields has a shape. */
export function bareStruct(type: new () => object, create?: () => object): StructDefinition {
  return { kind: "struct", type, fields: {}, unknownKeys: undefined, create, after: undefined };
}

function expand(template: unknown): Definition {
  if (typeof template === "function") {
    // Also matched by name, since `Date` may come from another realm or a fake timers library.
    const isDate = template === Date || (template.name === "Date" && Object.hasOwn(template, "UTC"));
    if (isDate) return { kind: "date", options: { wire: undefined } };
    if (propertyOf(template, "prototype") !== undefined) return bareStruct(template as new () => object);
    throw new TypeError("A function is not a shape. Call the builder, as in s.string(), or wrap it in s.lazy().");
  }
  if (Array.isArray(template)) {
    const options = { minLength: undefined, maxLength: undefined };
    if (template.length === 1) return { kind: "array", inner: template[0], options, message: undefined };
    throw new TypeError("An array template holds exactly one template, as in [Item]. For more, use s.tuple().");
  }
  if (isPlainObject(template)) {
    return { kind: "object", fields: template as Fields, unknownKeys: undefined, isTemplate: true };
  }
  throw new TypeError(`Expected a shape, a class, [template] or { key: template }, not ${describeValue(template)}.`);
}
