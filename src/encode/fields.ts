// Writers of objects with declared fields.
import { describeValue, listValues, quote } from "../errors.js";
import type { UnknownKeys } from "../shape/types.js";
import { container, hasProperties } from "./collections.js";
import { Copier, findCollision, type Member, type Members, refuseCollision } from "./copiers.js";
import { type Place, refuse, refuseValue, type Write } from "./place.js";
import { nameOf, type PlainWriter } from "./plain.js";
import { impliedTag, selects, type Tag } from "./tags.js";
import { Fit, type Writer } from "./writer.js";

export interface Field {
  name: string;
  /** Its explicit wire names. */
  wires: readonly string[] | undefined;
  isRequired: boolean;
  writer: () => Writer;
}

interface Declaration {
  fields: Field[];
  tags: readonly Tag[];
  unknownKeys: UnknownKeys;
  /** Names the fields, and writes the keys that are kept. */
  plain: PlainWriter;
  codegen: boolean;
  /** For a class: what is known of it. */
  struct?: { type: new () => object; reserves: (name: string) => boolean; mayBeReplaced: boolean } | undefined;
}

const holderOf = (fields: Field[], tag: Tag): Field | undefined =>
  fields.find(({ name }) => name === tag.field) ?? fields.find(({ name, wires }) => (wires ?? [name]).some(tag.isKey));

/** Every object inherits a `constructor` and a `toString`, which are no values of fields with those names. */
function read(value: Members, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(value, name) ? undefined : value[name];
}

function writeOfField({ name, isRequired, writer }: Field): Write {
  const { write } = writer();
  const ofValue: Write = isRequired
    ? write
    : (value, step, parent) => (value === undefined ? undefined : write(value, step, parent));
  if (!(name in Object.prototype)) return ofValue;
  return (_inherited, step, parent) => ofValue(read(parent.value as Members, name), step, parent);
}

/** Writes the tag that the value holds, or else the variant's name. */
function writeOfTag(tag: Tag, name: string, ofHolder: Write | undefined, plain: PlainWriter): Write {
  const implied = tag.name === undefined ? undefined : impliedTag(tag.name);
  return (_inherited, step, parent) => {
    const held = read(parent.value as Members, name);
    if (ofHolder !== undefined && held !== undefined) return ofHolder(held, step, parent);
    if (selects(held, tag)) return plain.write(held, step, parent);
    if (implied !== undefined) return implied;
    const advice = "Give the shape `other` a field for it.";
    return refuse(`The unknown tag ${quote(tag.field)} was not kept`, undefined, parent, advice);
  };
}

/** The members to write: the tags that no field holds, and then the fields. */
function membersOf({ fields, tags, plain }: Pick<Declaration, "fields" | "tags" | "plain">, place: Place): Member[] {
  const members = fields.map((field): Member => {
    const { name, wires } = field;
    return { name, wire: wires?.[0] ?? plain.wireOf(name, place), write: writeOfField(field) };
  });
  const added: Member[] = [];
  for (const tag of tags) {
    const holder = holderOf(fields, tag);
    const member = holder && members[fields.indexOf(holder)];
    const name = member?.name ?? tag.field;
    const write = writeOfTag(tag, name, member?.write, plain);
    if (member !== undefined) member.write = write;
    else if (!added.some((one) => one.name === name)) added.push({ name, wire: plain.wireOf(name, place), write });
  }
  const all = [...added, ...members];
  const [first, second] = findCollision(all) ?? [];
  return first && second ? refuseCollision(first.name, second.name, first.wire, place) : all;
}

export function fieldsWriter(declaration: Declaration): Writer {
  const { fields, tags, unknownKeys, plain, codegen, struct } = declaration;
  const holders = tags.map((tag) => holderOf(fields, tag));
  const names = new Set([
    ...fields.map(({ name }) => name),
    ...tags.map(({ field }, at) => holders[at]?.name ?? field),
  ]);
  const isExtra = (name: string): boolean => !names.has(name) && !struct?.reserves(name);
  const hasEveryField = (value: Members): boolean => fields.every(({ name }) => name in value);
  let members: Member[];
  let copier: Copier | undefined;

  function fill(value: Members, place: Place): Members {
    if (struct?.mayBeReplaced && !(value instanceof struct.type) && !hasEveryField(value)) {
      const advice = "What an after hook gives in its place has no way back: use s.transform() with encode.";
      refuseValue(`an instance of ${struct.type.name || "the class"}`, value, undefined, place, advice);
    }
    if (copier === undefined) {
      members = membersOf(declaration, place);
      copier = new Copier(members, codegen);
    }
    const copy = copier.copy(value, place);
    if (unknownKeys === "drop") return copy;
    const extras = plain.withTokens(Object.keys(value), value).filter((key) => isExtra(nameOf(key)));
    if (unknownKeys !== "reject") return plain.addMembers(copy, value, extras, place, members);
    const unknown = extras.find((key) => value[key] !== undefined);
    return unknown === undefined ? copy : refuse(`Unknown key ${describeValue(unknown)}`, undefined, place);
  }

  /** Whether the value holds a tag, or `undefined` if it holds none. */
  function holds(value: Members, at: number, parent: Place): boolean | undefined {
    const holder = holders[at];
    const held = read(value, holder?.name ?? tags[at].field);
    if (held === undefined) return undefined;
    if (selects(held, tags[at])) return true;
    // A getter of that name is the class's own business.
    if (holder === undefined) return struct && value instanceof struct.type ? undefined : false;
    // The field's shape may have made something else of the tag.
    const writer = holder.writer();
    return writer.fit(held, parent) === Fit.Exact && selects(writer.write(held, holder.name, parent), tags[at]);
  }

  function fit(value: Members, parent: Place): Fit {
    let areHeld = tags.length > 0;
    for (let at = 0; at < tags.length; at++) {
      const isHeld = holds(value, at, parent);
      if (isHeld === false || (isHeld === undefined && !struct && !tags[at].isImplied)) return Fit.No;
      areHeld &&= isHeld === true;
    }
    if (areHeld) return Fit.Tagged;
    if (struct && value instanceof struct.type) return value.constructor === struct.type ? Fit.Exact : Fit.Close;
    const hasExtras = Object.keys(value).some(isExtra);
    if (struct) return hasEveryField(value) && !hasExtras ? Fit.Loose : tags.length > 0 ? Fit.No : Fit.Flawed;
    if (fields.some(({ name, isRequired }) => isRequired && !(name in value))) return Fit.Flawed;
    return hasExtras || value.constructor !== Object ? Fit.Loose : Fit.Exact;
  }

  // A class may extend Error, or have a tag of its own.
  const takes = (value: unknown): boolean =>
    (struct !== undefined && value instanceof struct.type) || hasProperties(value);
  return container("an object", struct ? takes : hasProperties, fill, fit);
}

/** Writes `{ kind, value }` as an object with one key. Each variant is a required field. */
export function keyedWriter({ fields, tags, plain, codegen }: Omit<Declaration, "unknownKeys">): Writer {
  const variants = new Map<unknown, Field>(fields.map((field) => [field.name, field]));
  const copiers = new Map<Field, Copier>();
  function fill(value: Members, place: Place): Members {
    const variant = variants.get(value.kind);
    if (variant === undefined)
      return refuseValue(`one of ${listValues([...variants.keys()])}`, value.kind, "kind", place);
    let copier = copiers.get(variant);
    if (copier === undefined) {
      const wire = variant.wires?.[0] ?? plain.wireOf(variant.name, place);
      const member = { name: "value", wire, write: variant.writer().write };
      copier = new Copier([...membersOf({ fields: [], tags, plain }, place), member], codegen);
      copiers.set(variant, copier);
    }
    return copier.copy(value, place);
  }
  const fit = (value: Members): Fit =>
    variants.has(value.kind) && "value" in value ? Fit.Exact : tags.length > 0 ? Fit.No : Fit.Flawed;
  return container("an object", hasProperties, fill, fit);
}
