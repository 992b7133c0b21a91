// Shapes from which the fuzz kit generates input for delegated schemas. The kit validates each value that it generates,
// so these shapes may allow more than the schema does.

import * as s from "../builders/s.js";
import { isJsonScalar, propertyOf } from "../objects.js";
import type { Shape } from "../shape/types.js";
import { allChecksOf, boundsOf, finite } from "./bounds.js";
import { defOf, innerOf, isSchema, type Schema } from "./schemas.js";

const uuids = Array.from("12345678", (version) => `0f8fad5b-d9cb-${version}69f-a165-70867728950e`);

/** Examples of each string format, which random text would never match. At least one fits any options of the format. */
const EXAMPLES: Record<string, string[]> = {
  email: ["ada@example.com", "first.last+tag@mail.example.org"],
  url: ["https://example.com", "http://example.org:8080/a/b?c=d#e"],
  uuid: uuids,
  guid: uuids,
  datetime: ["2024-05-01T09:30:00Z", "2000-02-29T23:59:59.999Z", "1970-01-01T00:00Z", "2024-05-01T09:30:00.123456Z"],
  date: ["2024-05-01", "2000-02-29"],
  time: ["09:30:00", "23:59:59.999", "00:00", "09:30:00.123456"],
  duration: ["P3Y6M4DT12H30M5S", "PT0S"],
  ipv4: ["192.0.2.1", "0.0.0.0"],
  ipv6: ["2001:db8::1", "::"],
  cidrv4: ["192.0.2.0/24"],
  cidrv6: ["2001:db8::/32"],
  mac: ["00:00:5e:00:53:01", "00-00-5e-00-53-01"],
  hostname: ["example.com", "localhost"],
  base64: ["", "ZGVjYW50", "YQ=="],
  base64url: ["", "ZGVjYW50", "YQ"],
  e164: ["+12025550123"],
  emoji: ["\u{1f377}", "\u{1f44d}\u{1f3fd}"],
  jwt: ["eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.e30.c2lnbmF0dXJl"],
  credit_card: ["4242424242424242"],
  iban: ["GB82WEST12345698765432"],
};

const NOT_IN_JSON = ["never", "undefined", "void", "nan", "symbol", "bigint", "date", "map", "set", "file", "function"];

function stringSamples(schema: Schema): Shape[] {
  const { min, max } = boundsOf(schema);
  const lengths = { minLength: finite(min), maxLength: finite(max) };
  const formats = allChecksOf(schema).filter((def) => def.check === "string_format");
  const known = formats.find(({ format }) => Object.hasOwn(EXAMPLES, format));
  if (known) return [s.enum(EXAMPLES[known.format])];
  const patterns = formats.flatMap(({ pattern }) => pattern ?? []);
  // Text in lower or upper case, as a pattern, is hard to find by chance.
  return patterns.length > 0 ? patterns.map((pattern) => s.string({ ...lengths, pattern })) : [s.string(lengths)];
}

function numberSamples(schema: Schema): Shape[] {
  const { min, max, isInteger } = boundsOf(schema);
  const options = { min: finite(min), max: finite(max) };
  const step = allChecksOf(schema).find((def) => def.check === "multiple_of")?.value;
  if (typeof step !== "number") return [isInteger ? s.int(options) : s.number(options)];
  const first = Math.ceil((options.min ?? Math.min(0, max - 9 * step)) / step);
  const multiples = Array.from({ length: 10 }, (_, index) => (first + index) * step).filter(Number.isFinite);
  return multiples.length > 0 ? [s.enum(multiples)] : [];
}

/** The fields of an object schema, or of all the objects in an intersection. */
function fieldsOf(schema: Schema): [string, Schema][] {
  const def = defOf(schema);
  if (def.type === "intersection") return [...fieldsOf(def.left), ...fieldsOf(def.right)];
  if (def.type === "object") return Object.entries(def.shape);
  const inner = innerOf(schema);
  return isSchema(inner) ? fieldsOf(inner) : [];
}

/** `shapeOf` gives the shape of a schema inside this one. */
export function samplesOf(schema: Schema, shapeOf: (inner: Schema) => Shape): Shape[] {
  const def = defOf(schema);
  const objectOf = (fields: [string, Schema][]): Shape => {
    const shapes = fields.map(([name, field]) => [
      name,
      propertyOf(field._zod, "optin") ? s.optional(shapeOf(field)) : shapeOf(field),
    ]);
    return s.object(Object.fromEntries(shapes));
  };
  // A union with no variants has no values, so the kit leaves out an optional field of such a type.
  if (NOT_IN_JSON.includes(def.type) && !def.coerce) return [s.tagged("none", {})];
  switch (def.type) {
    case "string":
      return stringSamples(schema);
    case "number":
      return numberSamples(schema);
    case "bigint":
      return [s.int(), s.int({ min: 0, max: 100 })];
    case "boolean":
      return [s.boolean()];
    case "date":
      return [s.date()];
    case "template_literal":
      return [s.string({ pattern: propertyOf(schema._zod, "pattern") })];
    case "array": {
      const { min, max } = boundsOf(schema);
      return [s.array(shapeOf(def.element), { minLength: finite(min), maxLength: finite(max) })];
    }
    case "tuple":
      return [def.items, [...def.items, def.rest ?? []].flat()].map((items) => s.tuple(items.map(shapeOf)));
    case "record": {
      const keys = [...(propertyOf(def.keyType._zod, "values") ?? [])];
      const listed = objectOf(keys.map((key) => [String(key), def.valueType]));
      return keys.length > 0 ? [listed] : [listed, s.record(shapeOf(def.valueType))];
    }
    case "object":
      return [objectOf(fieldsOf(schema))];
    case "intersection":
      return [objectOf(fieldsOf(schema)), shapeOf(def.left), shapeOf(def.right)];
    case "union":
      return def.options.map(shapeOf);
    case "pipe":
      return [shapeOf(def.in), shapeOf(def.out)];
    default: {
      const values = [...(propertyOf(schema._zod, "values") ?? [])].filter(isJsonScalar);
      const inner = innerOf(schema);
      return isSchema(inner) ? [shapeOf(inner)] : values.length > 0 ? [s.enum(values)] : [];
    }
  }
}
