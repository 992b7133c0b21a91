// Writers of objects with declared fields.
import { describeValue, listValues, quote } from "../errors.js";
import type { Field, Instances, Tag } from "../shape/resolved.js";
import { impliedTag } from "../shape/tags.js";
import type { UnknownKeys } from "../shape/types.js";
import { container, hasProperties, rejectProducer } from "./collections.js";
import { Copier, findCollision, hasMember, type Member, type Members, memberOf, rejectCollision } from "./copiers.js";
import { reject, rejectValue, type Write, type WriteFrame } from "./frame.js";
import { inlineTestFor } from "./inline-tests.js";
import { nameOf, type PlainWriter } from "./plain.js";
import { selects } from "./tags.js";
import { Fit, type Writer } from "./writer.js";

export interface FieldWriter extends Field {
  readonly writer: () => Writer;
}

interface Declaration {
  fields: FieldWriter[];
  unknownKeys: UnknownKeys;
  instances: Instances | undefined;
  /** Names the fields, and writes the keys that are kept. */
  plain: PlainWriter;
  codegen: boolean;
}

/** The field was added for a tag that the variant does not declare. */
const isOnlyTag = ({ shape }: Field): boolean => shape.kind === "tag";

function writeOfField({ isRequired, writer }: FieldWriter): Write {
  const { write } = writer();
  return isRequired ? write : (value, step, parent) => (value === undefined ? undefined : write(value, step, parent));
}

/** Writes the tag that the value holds, or else the variant's name. */
function writeOfTag(tag: Tag, ofHolder: Write | undefined, plain: PlainWriter): Write {
  const implied = tag.name === undefined ? undefined : impliedTag(tag.name);
  return (held, step, parent) => {
    if (ofHolder !== undefined && held !== undefined) return ofHolder(held, step, parent);
    if (selects(held, tag)) return plain.write(held, step, parent);
    if (implied !== undefined) return implied;
    const advice = "Give the shape `other` a field for it.";
    return reject(`The unknown tag ${quote(tag.field)} was not kept`, undefined, parent, advice);
  };
}

function membersOf(fields: FieldWriter[], plain: PlainWriter, frame: WriteFrame): Member[] {
  const members = fields.map((field): Member => {
    const { name, wires, tags } = field;
    const declared = isOnlyTag(field) ? undefined : writeOfField(field);
    const write = tags.reduce((inner, tag) => writeOfTag(tag, inner, plain), declared) as Write;
    const inlineTest = tags.length > 0 ? null : inlineTestFor(field.shape);
    return { name, wire: wires?.[0] ?? plain.wireOf(name, frame), write, inlineTest };
  });
  const [first, second] = findCollision(members) ?? [];
  return first && second ? rejectCollision(first.name, second.name, first.wire, frame) : members;
}

export function fieldsWriter({ fields: all, unknownKeys, instances, plain, codegen }: Declaration): Writer {
  const fields = all.filter((field) => !isOnlyTag(field));
  const tags = all.flatMap((holder) => holder.tags.map((tag) => ({ tag, holder })));
  const names = new Set(all.map(({ name }) => name));
  const isExtra = (name: string): boolean => !names.has(name) && !instances?.reserves(name);
  const hasEveryField = (value: Members): boolean => fields.every(({ name }) => hasMember(value, name));
  const mayBeEmpty = !fields.some((field) => field.isRequired);
  const hasNoField = (value: Members): boolean => !fields.some(({ name }) => hasMember(value, name));
  let members: Member[];
  let copier: Copier | undefined;

  function fill(value: Members, frame: WriteFrame): Members {
    if (instances?.after && !(value instanceof instances.type) && !hasEveryField(value)) {
      const advice = "What an after hook gives in its place has no way back: use s.transform() with encode.";
      rejectValue(`an instance of ${instances.type.name || "the class"}`, value, undefined, frame, advice);
    }
    if (mayBeEmpty && hasNoField(value) && !(instances && value instanceof instances.type))
      rejectProducer(value, frame);
    if (copier === undefined) {
      members = membersOf(all, plain, frame);
      copier = new Copier(members, codegen);
    }
    const copy = copier.copy(value, frame);
    if (unknownKeys === "drop") return copy;
    const extras = plain.withTokens(Object.keys(value), value).filter((key) => isExtra(nameOf(key)));
    if (unknownKeys !== "reject") return plain.addMembers(copy, value, extras, frame, members);
    const unknown = extras.find((key) => value[key] !== undefined);
    return unknown === undefined ? copy : reject(`Unknown key ${describeValue(unknown)}`, undefined, frame);
  }

  /** Whether the value holds a tag, or `undefined` if it holds none. */
  function holds(value: Members, tag: Tag, holder: FieldWriter, parent: WriteFrame): boolean | undefined {
    const held = memberOf(value, holder.name);
    if (held === undefined) return undefined;
    if (selects(held, tag)) return true;
    // A class may have a getter of that name, which need not be the tag.
    if (isOnlyTag(holder)) return instances && value instanceof instances.type ? undefined : false;
    // The field's shape may have made something else of the tag.
    const writer = holder.writer();
    return writer.fit(held, parent) === Fit.Exact && selects(writer.write(held, holder.name, parent), tag);
  }

  function fit(value: Members, parent: WriteFrame): Fit {
    let areHeld = tags.length > 0;
    for (const { tag, holder } of tags) {
      const isHeld = holds(value, tag, holder, parent);
      if (isHeld === false || (isHeld === undefined && !instances && !tag.isImplied)) return Fit.No;
      areHeld &&= isHeld === true;
    }
    if (areHeld) return Fit.Tagged;
    if (instances && value instanceof instances.type)
      return value.constructor === instances.type ? Fit.Exact : Fit.Close;
    const hasExtras = Object.keys(value).some(isExtra);
    if (instances) return hasEveryField(value) && !hasExtras ? Fit.Loose : tags.length > 0 ? Fit.No : Fit.Flawed;
    if (fields.some(({ name, isRequired }) => isRequired && !hasMember(value, name))) return Fit.Flawed;
    return hasExtras || value.constructor !== Object ? Fit.Loose : Fit.Exact;
  }

  // A class may extend Error, or have a tag of its own.
  const takes = (value: unknown): boolean =>
    (instances !== undefined && value instanceof instances.type) || hasProperties(value);
  return container("an object", instances ? takes : hasProperties, fill, fit);
}

/** Writes `{ kind, value }` as an object with one key. Each variant is a required field. */
export function keyedWriter(
  fields: FieldWriter[],
  tagFields: FieldWriter[],
  plain: PlainWriter,
  codegen: boolean,
): Writer {
  const variants = new Map<unknown, FieldWriter>(fields.map((field) => [field.name, field]));
  const copiers = new Map<Field, Copier>();
  function fill(value: Members, frame: WriteFrame): Members {
    const variant = variants.get(memberOf(value, "kind"));
    if (variant === undefined)
      return rejectValue(`one of ${listValues([...variants.keys()])}`, memberOf(value, "kind"), "kind", frame);
    let copier = copiers.get(variant);
    if (copier === undefined) {
      const wire = variant.wires?.[0] ?? plain.wireOf(variant.name, frame);
      const member = { name: "value", wire, write: variant.writer().write, inlineTest: null };
      copier = new Copier([...membersOf(tagFields, plain, frame), member], codegen);
      copiers.set(variant, copier);
    }
    return copier.copy(value, frame);
  }
  const fit = (value: Members): Fit =>
    variants.has(memberOf(value, "kind")) && hasMember(value, "value")
      ? Fit.Exact
      : tagFields.length > 0
        ? Fit.No
        : Fit.Flawed;
  return container("an object", hasProperties, fill, fit);
}
