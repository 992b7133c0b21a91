import { listValues, quote } from "../errors.js";
import { type Branch, type Context, Kind, Node, type TaggedDetour } from "../model/model.js";
import { SKIPPED } from "../model/no-value.js";
import type { Scope } from "../model/scope.js";
import { BOOLEAN, describeFound, kindOfValue, NULL, nodeOf, plainNumber, refuseType, STRING } from "./scalars.js";
import { SKIP } from "./skipping.js";

/** The tag that chose the variant being compiled. */
export interface Tag {
  field: string;
  value: string;
}

/** Reads a tag. Numbers, booleans and `null` name their variants by their text. */
export const TAG_VALUE: Node = nodeOf("a tag", [STRING, plainNumber("bigint"), BOOLEAN, NULL]);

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

/** The variant that a tag names. The context must stand at the tag. */
export function chooseVariant({ variants }: TaggedDetour, tag: unknown, context: Context): Node {
  const variant = variants.get(String(tag));
  if (variant === undefined) refuseType(context, `one of ${listValues([...variants.keys()])}`, kindOfValue(tag), tag);
  return variant ?? SKIP;
}

export function refuseUntagged({ field }: TaggedDetour, context: Context): unknown {
  return context.refuse({ code: "MISSING_FIELD", problem: `The tag ${quote(field)} is missing from the object` });
}

/** The first tag chose the variant, so a later one that disagrees cannot be honoured. */
export function guardTag(node: Node, tag: Tag): Node {
  const isPlain = node.branches[Kind.String]?.accepts?.(tag.value);
  const branches = node.branches.map((branch, kind): Branch | undefined => {
    const read = branch?.read;
    if (read === undefined || kind === Kind.Other) return branch;
    return {
      choices: isPlain && kind === Kind.String ? [tag.value] : undefined,
      read: (scalar, context) => {
        const value = TAG_VALUE.branches[kind]?.read?.(scalar, context);
        if (String(value) === tag.value) return read(scalar, context);
        const problem = `The tag ${quote(tag.field)} was ${quote(tag.value)}, and then ${describeFound(kind, scalar)}`;
        return context.refuse({ code: "DUPLICATE_KEY", problem });
      },
    };
  });
  return new Node(node.expected, branches, isPlain ? tag.value : SKIPPED);
}
