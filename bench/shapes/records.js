const SCALARS = ["string", "number", "boolean"];

const isScalar = (type) =>
  SCALARS.includes(type.kind) || (type.kind === "nullable" && isScalar(type.inner)) || type.members?.every(isScalar);

function* outermostCollections(type, value, path) {
  if (type.kind === "object") {
    for (const field of type.fields) yield* outermostCollections(field.type, value[field.key], [...path, field.key]);
  } else if (type.kind === "array" || type.kind === "record") {
    if (type.inner.kind === "object") yield { path, type, records: Object.values(value) };
  }
}

/** A document's records: its largest array or map of objects that lies in no other, as `{ path, type, records }`. */
export function findRecords(type, value) {
  const size = ({ records }) => JSON.stringify(records).length;
  return [...outermostCollections(type, value, [])].sort((a, b) => size(b) - size(a))[0];
}

/** The document's type cut down to the first, middle and last scalar field of each record, if it has any. */
export function threeFieldType(type, value) {
  const found = findRecords(type, value);
  const scalars = found?.type.inner.fields.filter((field) => isScalar(field.type)) ?? [];
  if (scalars.length === 0) return undefined;
  const fields = [...new Set([scalars[0], scalars[scalars.length >> 1], scalars.at(-1)])];
  const collection = { kind: found.type.kind, inner: { kind: "object", fields } };
  return found.path.reduceRight((type, key) => ({ kind: "object", fields: [{ key, type }] }), collection);
}
