import { s } from "../../dist/index.js";
import type { Members, ScalarType, Type } from "./type.ts";

type Choice = (kind: ScalarType["kind"], values: unknown[]) => ScalarType["stricter"];

/** A type in which `choose` has given each scalar outside a union a stricter shape, from the values seen there. */
function tighten(type: Type, values: unknown[], choose: Choice): Type {
  const objects = values as Members[];
  switch (type.kind) {
    case "object": {
      const valuesOf = (key: string) =>
        objects.filter((object) => Object.hasOwn(object, key)).map((object) => object[key]);
      const fields = type.fields.map((field) => ({ ...field, type: tighten(field.type, valuesOf(field.key), choose) }));
      return { ...type, fields };
    }
    case "array":
    case "record":
      return { ...type, inner: tighten(type.inner, objects.flatMap(Object.values), choose) };
    case "nullable": {
      const present = values.filter((value) => value !== null);
      return { ...type, inner: tighten(type.inner, present, choose) };
    }
    case "union":
      return type;
    default:
      return values.length > 0 ? { ...type, stricter: choose(type.kind, values) } : type;
  }
}

const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;

/** Makes a `Date` of every field that only ever holds timestamps. */
export const withDates = (type: Type, values: unknown[]): Type =>
  tighten(type, values, (kind, seen) =>
    kind === "string" && seen.every((text) => TIMESTAMP.test(text as string))
      ? { shape: s.date(), convert: (text) => new Date(text as string) }
      : undefined,
  );

const MAX_ENUM_VALUES = 8;

/**
 * Guards every scalar in a way that its values pass: a string with few values is an open enum, other strings and all
 * numbers have bounds, and numbers and booleans have fallbacks.
 */
export const withGuards = (type: Type, values: unknown[]): Type =>
  tighten(type, values, (kind, seen) => {
    if (kind === "boolean") return { shape: s.fallback(s.boolean(), false) };
    if (kind === "number") return { shape: s.fallback(s.number({ min: -1e30, max: 1e30 }), 0) };
    if (kind !== "string") return undefined;
    const known = [...new Set(seen as string[])];
    const isEnum = known.length <= MAX_ENUM_VALUES && seen.length >= 2 * known.length;
    return { shape: isEnum ? s.enum(known, { open: true }) : s.string({ maxLength: 1e9 }) };
  });
