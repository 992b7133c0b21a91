import { listValues, quote } from "../errors.js";
import { type Branch, type Context, Kind, NOTHING, Node, type TaggedDetour } from "./model.js";
import { BOOLEAN, describeFound, kindOfValue, NULL, nodeOf, plainNumber, refuseType, STRING } from "./scalars.js";
import type { Scope } from "./scope.js";
import { SKIP } from "./skipping.js";

/** The tag that chose the variant being compiled. */
export interface Tag {
  field: string;
  value: string;
}

/** Reads a tag. Numbers, booleans and `null` name their variants by their text. */
export const TAG_VALUE: Node = nodeOf("a tag", [STRING, plainNumber("bigint"), BOOLEAN, NULL]);

export const isTagKey = (detour: TaggedDetour, wire: string): boolean => detour.isTag(wire);

/** A tag may be named as the document spells it, unless `rename` gives that name to another key. */
export function namesTag(wire: string, field: string, scope: Scope): boolean {
  return (wire === field && !scope.renamesTo(field)) || scope.standsFor(wire, field);
}

/** The declared field that holds a tag: the one with its name, or else the one that its key fills. */
export function fieldOfTag<Field extends { name: string; wires: readonly string[] | undefined }>(
  fields: Field[],
  { field }: Tag,
  scope: Scope,
): Field | undefined {
  const isWire = !scope.renames(field) || !scope.renamesTo(field);
  return (
    fields.find(({ name, wires }) => name === field || (isWire && wires?.includes(field))) ??
    fields.find(({ name, wires }) =>
      wires ? wires.some((wire) => scope.mayStandFor(wire, field)) : isWire && scope.mayStandFor(field, name),
    )
  );
}

/** The variant that a tag names. The pass must stand at the tag. */
export function chooseVariant({ variants }: TaggedDetour, tag: unknown, pass: Context): Node {
  const variant = variants.get(String(tag));
  if (variant === undefined) refuseType(pass, `one of ${listValues([...variants.keys()])}`, kindOfValue(tag), tag);
  return variant ?? SKIP;
}

export function refuseUntagged({ field }: TaggedDetour, pass: Context): unknown {
  return pass.refuse({ code: "MISSING_FIELD", problem: `The tag ${quote(field)} is missing from the object` });
}

/** The first tag chose the variant, so a later one that disagrees cannot be honoured. */
export function guardTag(node: Node, tag: Tag): Node {
  const branches = node.branches.map((branch, kind): Branch | undefined => {
    const read = branch?.read;
    if (read === undefined || kind === Kind.Other) return branch;
    return {
      read: (scalar, pass) => {
        const value = TAG_VALUE.branches[kind]?.read?.(scalar, pass);
        if (String(value) === tag.value) return read(scalar, pass);
        const problem = `The tag ${quote(tag.field)} was ${quote(tag.value)}, and then ${describeFound(kind, scalar)}`;
        pass.refuse({ code: "DUPLICATE_KEY", problem });
        return NOTHING;
      },
    };
  });
  const isPlain = node.branches[Kind.String]?.accepts?.(tag.value);
  return new Node(node.expected, branches, isPlain ? tag.value : NOTHING);
}
