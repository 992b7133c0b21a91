import { convertKey, s } from "../../dist/index.js";

export const camel = (key) => convertKey(key, "camel");

/**
 * Writes an inferred type with a library's builders. decant, zod and valibot give theirs the same names, and differ
 * only in `record`, where the other two take a schema for the key.
 */
export function buildSchema(library, type, { fieldName = camel, classes } = {}) {
  const build = (inner) => buildSchema(library, inner, { fieldName, classes });
  switch (type.kind) {
    case "object": {
      const buildField = (field) => (field.isOptional ? library.optional(build(field.type)) : build(field.type));
      const fields = Object.fromEntries(type.fields.map((field) => [fieldName(field.key), buildField(field)]));
      return classes?.has(type) ? library.struct(classes.get(type), fields) : library.object(fields);
    }
    case "record":
      return library === s ? s.record(build(type.inner)) : library.record(library.string(), build(type.inner));
    case "union":
      return library.union(type.members.map(build));
    case "array":
    case "nullable":
      return library[type.kind](build(type.inner));
    default:
      return library[type.kind]();
  }
}
