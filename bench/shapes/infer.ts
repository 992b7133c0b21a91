// Every shape in the benchmark comes from `inferType`, so none is fitted to a file.
import { convertKey } from "../../dist/index.js";
import { type JsonKind, kindOf, type Members, type Type } from "./type.ts";

const MOST_FIELDS = 256;
const NAME = /^[_$@]*\p{L}[\p{L}\p{N}_-]*$/u;
const HEX_ID = /^[\da-f-]{16,}$/i;

function addTo<Key>(groups: Map<Key, unknown[]>, key: Key, value: unknown): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Keys are data when most do not look like names, when there are hundreds, or when two would make one field. */
function areData(keys: string[]): boolean {
  const names = keys.filter((key) => NAME.test(key) && !HEX_ID.test(key));
  const fieldNames = new Set(keys.map((key) => convertKey(key, "camel")));
  return names.length < keys.length / 2 || keys.length > MOST_FIELDS || fieldNames.size < keys.length;
}

function inferObject(objects: Members[]): Type {
  const byKey = new Map<string, unknown[]>();
  for (const object of objects) for (const [key, value] of Object.entries(object)) addTo(byKey, key, value);
  if (areData([...byKey.keys()])) return { kind: "record", inner: inferType([...byKey.values()].flat()) };
  const fields = [...byKey].map(([key, values]) => ({
    key,
    type: inferType(values),
    isOptional: values.length < objects.length,
  }));
  return { kind: "object", fields };
}

function inferKind([kind, values]: [JsonKind, unknown[]]): Type[] {
  if (kind === "null") return [];
  if (kind === "object") return [inferObject(values as Members[])];
  return [kind === "array" ? { kind, inner: inferType(values.flat()) } : { kind }];
}

/** The type that fits all the values seen at one place. A place that only ever holds null is a nullable string. */
export function inferType(values: unknown[]): Type {
  if (values.length === 0) return { kind: "any" };
  const byKind = new Map<JsonKind, unknown[]>();
  for (const value of values) addTo(byKind, kindOf(value), value);
  const members = [...byKind].flatMap(inferKind);
  const type: Type = members.length > 1 ? { kind: "union", members } : (members[0] ?? { kind: "string" });
  return byKind.has("null") ? { kind: "nullable", inner: type } : type;
}
