// Which field of a variant holds its tag.
import { REQUIRED } from "./presence.js";
import type { Field, KeyMatching, Resolved, Tag, Tags } from "./resolved.js";

/** Below a `verbatim` path a key stands only for itself. */
export const VERBATIM_KEYS: KeyMatching = {
  renames: () => false,
  renamesTo: () => false,
  mayStandFor: (wire, name) => wire === name,
};

const TAG: Resolved = { kind: "tag", source: undefined };

/** Whether a key of plain data is the tag, in any spelling that the options allow. */
export const isTagKey = (key: string, { field, keys }: Tag): boolean =>
  key === field || keys.mayStandFor(key, field) || keys.mayStandFor(field, key);

/** The key and the value of the tag among an object's own properties. A token stands for its name. */
export function tagEntryIn(object: object, tag: Tag): [key: PropertyKey, value: unknown] | undefined {
  const key = Object.hasOwn(object, tag.field)
    ? tag.field
    : Reflect.ownKeys(object).find((one) => isTagKey(typeof one === "string" ? one : `${one.description}`, tag));
  return key === undefined ? undefined : [key, Reflect.get(object, key)];
}

/** The tag to write for a value that holds none. A name that reads as another scalar stands for that scalar. */
export function impliedTag(name: string): unknown {
  const isScalar = /^(?:true|false|null)$/.test(name) || (String(Number(name)) === name && Number.isFinite(+name));
  return isScalar ? JSON.parse(name) : name;
}

/** The field with the tag's name, or else the one that the tag's key fills. */
function findHolder(fields: readonly Field[], { field, keys }: Tag): Field | undefined {
  const isWire = !keys.renames(field) || !keys.renamesTo(field);
  return (
    fields.find(({ name, wires }) => name === field || (isWire && wires?.includes(field))) ??
    fields.find(({ name, wires }) =>
      wires ? wires.some((wire) => keys.mayStandFor(wire, field)) : isWire && keys.mayStandFor(field, name),
    )
  );
}

/** The fields, with each tag on the one that holds it. A tag that none holds gets a field of its own, before the rest. */
export function withTagFields(declared: readonly Field[], tags: Tags, isHidden: boolean): readonly Field[] {
  let fields = declared;
  let added = 0;
  for (const tag of tags) {
    const holder = findHolder(fields, tag);
    if (holder) fields = fields.map((field) => (field === holder ? { ...field, tags: [...field.tags, tag] } : field));
    else {
      const field = { ...REQUIRED, name: tag.field, wires: undefined, shape: TAG, hasDefault: false, isHidden };
      fields = [...fields.slice(0, added), { ...field, tags: [tag] }, ...fields.slice(added)];
      added++;
    }
  }
  return fields;
}
