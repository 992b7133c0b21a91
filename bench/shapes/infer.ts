// Every shape in the benchmark comes from `inferType`, so none is fitted to its data. It shares no code with
// `decant --infer`, whose rules can then change without moving a figure.
import { kindOf, type Members, type Type } from "./type.ts";

const MAX_FIELDS = 256;
/** An id, a version, a media type or a URL. */
const DATA_KEY = /^\d|\//;

function inferObject(objects: Members[]): Type {
  const valuesByKey = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const key in object) {
      const values = valuesByKey.get(key);
      if (values) values.push(object[key]);
      else valuesByKey.set(key, [object[key]]);
    }
  }
  const keys = [...valuesByKey.keys()];
  if (keys.length > MAX_FIELDS || keys.filter((key) => DATA_KEY.test(key)).length > keys.length / 2) {
    return { kind: "record", inner: inferType([...valuesByKey.values()].flat()) };
  }
  const fields = [...valuesByKey].map(([key, values]) => ({
    key,
    type: inferType(values),
    isOptional: values.length < objects.length,
  }));
  return { kind: "object", fields };
}

/** The type that fits all these values, in JSON's own kinds: no dates, integers or tags. */
export function inferType(values: unknown[]): Type {
  if (values.length === 0) return { kind: "any" };
  const kinds = new Set(values.map(kindOf));
  const members = [...kinds].flatMap((kind): Type[] => {
    const ofKind = kinds.size > 1 ? values.filter((value) => kindOf(value) === kind) : values;
    if (kind === "array") return [{ kind, inner: inferType(ofKind.flat()) }];
    if (kind === "object") return [inferObject(ofKind as Members[])];
    return kind === "null" ? [] : [{ kind }];
  });
  // A field that is only ever null counts as a nullable string.
  const inner: Type = members.length > 1 ? { kind: "union", members } : (members[0] ?? { kind: "string" });
  return kinds.has("null") ? { kind: "nullable", inner } : inner;
}
