import type { Classes } from "./classes.ts";
import { asWritten, camel, type Spelling } from "./keys.ts";
import { kindOf, type Members, type Type } from "./type.ts";

interface Expectation {
  fieldName?: Spelling;
  /** Converts the keys of records: a shape leaves them alone, while a converter that knows no shape cannot. */
  dataKey?: Spelling;
  classes?: Classes | undefined;
}

/** The right result for a parsed value under a type, worked out the slow and plain way. */
export function expectedResult(type: Type, value: unknown, expectation: Expectation = {}): unknown {
  const { fieldName = camel, dataKey = asWritten, classes } = expectation;
  const under = (inner: Type, part: unknown) => expectedResult(inner, part, expectation);
  const members = value as Members;
  switch (type.kind) {
    case "object": {
      const present = type.fields.filter(({ key }) => Object.hasOwn(members, key));
      const object = Object.fromEntries(present.map(({ key, type }) => [fieldName(key), under(type, members[key])]));
      const Model = classes?.get(type);
      return Model ? Object.assign(new Model(), object) : object;
    }
    case "record":
      return Object.fromEntries(Object.entries(members).map(([key, part]) => [dataKey(key), under(type.inner, part)]));
    case "array":
      return (value as unknown[]).map((item) => under(type.inner, item));
    case "nullable":
      return value === null ? null : under(type.inner, value);
    case "union": {
      const member = type.members.find(({ kind }) => (kind === "record" ? "object" : kind) === kindOf(value));
      return under(member as Type, value);
    }
    default:
      return type.stricter?.convert ? type.stricter.convert(value) : value;
  }
}
