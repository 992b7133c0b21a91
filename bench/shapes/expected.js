import { camel } from "./build.js";
import { kindOf } from "./infer.js";

/**
 * The right result for a parsed value under a type, worked out the slow and plain way. `dataKey` converts the keys
 * of records: a shape leaves them alone, while a converter that knows no shape cannot.
 */
export function expectedResult(type, value, options = {}) {
  const { fieldName = camel, dataKey = (key) => key, classes } = options;
  const under = (inner, part) => expectedResult(inner, part, options);
  switch (type.kind) {
    case "object": {
      const present = type.fields.filter(({ key }) => Object.hasOwn(value, key));
      const object = Object.fromEntries(present.map(({ key, type }) => [fieldName(key), under(type, value[key])]));
      return classes?.has(type) ? Object.assign(new (classes.get(type))(), object) : object;
    }
    case "record":
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [dataKey(key), under(type.inner, part)]));
    case "array":
      return value.map((item) => under(type.inner, item));
    case "nullable":
      return value === null ? null : under(type.inner, value);
    case "union": {
      const member = type.members.find(({ kind }) => (kind === "record" ? "object" : kind) === kindOf(value));
      return under(member, value);
    }
    default:
      return value;
  }
}
