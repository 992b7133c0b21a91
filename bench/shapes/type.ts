import type { Template } from "../../dist/index.js";

export interface ScalarType {
  kind: "string" | "number" | "boolean" | "any";
  /** A shape that decant uses in place of the usual one, and what that makes of a value if it changes it. */
  stricter?: { shape: Template; convert?(value: unknown): unknown };
}

interface Field {
  key: string;
  type: Type;
  isOptional: boolean;
}

export interface ObjectType {
  kind: "object";
  fields: Field[];
}

/** The type of a JSON value, in terms that every library's builders can express. */
export type Type =
  ScalarType | ObjectType | { kind: "array" | "record" | "nullable"; inner: Type } | { kind: "union"; members: Type[] };

export type Members = Record<string, unknown>;
type JsonKind = "null" | "array" | "object" | "string" | "number" | "boolean";

export const kindOf = (value: unknown): JsonKind =>
  value === null ? "null" : Array.isArray(value) ? "array" : (typeof value as JsonKind);

/** The type under any arrays and nulls. */
export const elementOf = (type: Type): Type =>
  type.kind === "array" || type.kind === "nullable" ? elementOf(type.inner) : type;
