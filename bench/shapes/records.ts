import type { Members, ObjectType, Type } from "./type.ts";

interface Records {
  path: string[];
  kind: "array" | "record";
  recordType: ObjectType;
  records: unknown[];
}

function isScalar(type: Type): boolean {
  if (type.kind === "nullable") return isScalar(type.inner);
  return type.kind === "union" ? type.members.every(isScalar) : ["string", "number", "boolean"].includes(type.kind);
}

function* outermostCollections(type: Type, value: unknown, path: string[]): Generator<Records> {
  const members = value as Members;
  if (type.kind === "object") {
    for (const field of type.fields) yield* outermostCollections(field.type, members[field.key], [...path, field.key]);
  } else if ((type.kind === "array" || type.kind === "record") && type.inner.kind === "object") {
    yield { path, kind: type.kind, recordType: type.inner, records: Object.values(members) };
  }
}

/** A document's records: its largest array or map of objects that lies in no other. */
export function findRecords(type: Type, value: unknown): Records | undefined {
  const size = ({ records }: Records) => JSON.stringify(records).length;
  return [...outermostCollections(type, value, [])].sort((a, b) => size(b) - size(a))[0];
}

/** The document's type cut down to the first, middle and last scalar field of each record, if it has any. */
export function threeFieldType(type: Type, value: unknown): Type | undefined {
  const found = findRecords(type, value);
  const scalars = found?.recordType.fields.filter((field) => isScalar(field.type)) ?? [];
  if (!found || scalars.length === 0) return undefined;
  const fields = [...new Set([0, scalars.length >> 1, scalars.length - 1])].map((index) => scalars[index]);
  return found.path.reduceRight<Type>((type, key) => ({ kind: "object", fields: [{ key, type, isOptional: false }] }), {
    kind: found.kind,
    inner: { kind: "object", fields },
  });
}
