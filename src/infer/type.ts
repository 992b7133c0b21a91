/** What a document holds at one path. It is plain data, so it can be posted from a worker. */
export type Type =
  | { kind: "string" | "date" | "int" | "bigint" | "boolean" }
  /** `mayOverflow`: a number may be too large for a double, and `s.number()` then needs `allow: ["nan"]`. */
  | { kind: "number"; mayOverflow: boolean }
  /** Only `null` was seen, or nothing at all (the items of an empty array), or more paths than fit in memory. */
  | { kind: "null" | "unseen" | "any" }
  | { kind: "array" | "record" | "nullable"; inner: Type }
  /** No two members take the same kind of JSON value. */
  | { kind: "union"; members: Type[] }
  | ObjectType
  | TaggedType;

export interface FieldType {
  /** As the document spells it. */
  key: string;
  type: Type;
  isOptional: boolean;
}

export interface ObjectType {
  kind: "object";
  fields: FieldType[];
}

export interface TaggedType {
  kind: "tagged";
  /** The tag's key, which is not among the fields of the variants. */
  key: string;
  variants: { tag: string; type: ObjectType }[];
}

export const isWrapper = (type: Type): type is Extract<Type, { inner: Type }> =>
  type.kind === "array" || type.kind === "record" || type.kind === "nullable";

export function childrenOf(type: Type): Type[] {
  if (type.kind === "object") return type.fields.map((field) => field.type);
  if (type.kind === "tagged") return type.variants.map((variant) => variant.type);
  if (type.kind === "union") return type.members;
  return isWrapper(type) ? [type.inner] : [];
}
