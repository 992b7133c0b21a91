// Every shape in the benchmark comes from here, so none is fitted to a file. A type is one of:
//   { kind: "string" | "number" | "boolean" | "any" }
//   { kind: "array" | "record" | "nullable", inner }
//   { kind: "union", members }
//   { kind: "object", fields: [{ key, type, isOptional }] }
import { convertKey } from "../../dist/index.js";

const MOST_FIELDS = 256;
const NAME = /^[_$@]*\p{L}[\p{L}\p{N}_-]*$/u;
const HEX_ID = /^[\da-f-]{16,}$/i;

export const kindOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

function addTo(groups, key, value) {
  if (groups.has(key)) groups.get(key).push(value);
  else groups.set(key, [value]);
}

/** Keys are data when most do not look like names, when there are hundreds, or when two would make one field. */
function areData(keys) {
  const names = keys.filter((key) => NAME.test(key) && !HEX_ID.test(key));
  const fieldNames = new Set(keys.map((key) => convertKey(key, "camel")));
  return names.length < keys.length / 2 || keys.length > MOST_FIELDS || fieldNames.size < keys.length;
}

function inferObject(objects) {
  const byKey = new Map();
  for (const object of objects) for (const [key, value] of Object.entries(object)) addTo(byKey, key, value);
  if (areData([...byKey.keys()])) return { kind: "record", inner: inferType([...byKey.values()].flat()) };
  const fields = [...byKey].map(([key, values]) => ({
    key,
    type: inferType(values),
    isOptional: values.length < objects.length,
  }));
  return { kind: "object", fields };
}

function inferKind([kind, values]) {
  if (kind === "object") return inferObject(values);
  return kind === "array" ? { kind, inner: inferType(values.flat()) } : { kind };
}

/** The type that fits all the values seen at one place. A place that only ever holds null is a nullable string. */
export function inferType(values) {
  if (values.length === 0) return { kind: "any" };
  const byKind = new Map();
  for (const value of values) addTo(byKind, kindOf(value), value);
  const isNullable = byKind.delete("null");
  const members = [...byKind].map(inferKind);
  const type = members.length > 1 ? { kind: "union", members } : (members[0] ?? { kind: "string" });
  return isNullable ? { kind: "nullable", inner: type } : type;
}
