import { listValues, quote } from "../errors.js";
import { innerOperation, scalarBranch } from "../model/branches.js";
import { type Branch, type Context, Kind, Node, type TaggedDetour } from "../model/model.js";
import type { Scope } from "../model/scope.js";
import type { TaggedDefinition } from "../shape/definition.js";
import type { Template } from "../shape/types.js";
import { BOOLEAN, describeFound, kindOfValue, NULL, nodeOf, plainNumber, reportWrongType, STRING } from "./scalars.js";
import { SKIP } from "./skipping.js";

/** The tag that chose the variant being compiled. */
export interface Tag {
  field: string;
  /** `undefined` for the variant `other`, which any tag but those of `variants` chooses. */
  value: string | undefined;
  variants: object;
}

/** Reads a tag. Numbers, booleans and `null` name their variants by their text. */
export const TAG_VALUE: Node = nodeOf("a tag", [STRING, plainNumber("bigint"), BOOLEAN, NULL]);

/** A tag may be named as the document spells it, unless `rename` gives that name to another key. */
export function namesTag(wire: string, field: string, scope: Scope): boolean {
  return (wire === field && !scope.renamesTo(field)) || scope.standsFor(wire, field);
}

/** The declared field that holds a tag: the one with its name, or else the one that its key fills. */
export function fieldOfTag<Field extends { name: string; wires?: readonly string[] | undefined }>(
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

export const findVariant = ({ variantNodes }: TaggedDetour, tag: unknown): Node | undefined =>
  variantNodes.get(String(tag)) ?? variantNodes.get(undefined);

/** The variant that a tag names. The context must stand at the tag. */
export function chooseVariant(detour: TaggedDetour, tag: unknown, context: Context): Node {
  const variant = findVariant(detour, tag);
  if (variant !== undefined) return variant;
  const expected = `one of ${listValues([...detour.variantNodes.keys()])}`;
  reportWrongType(context, expected, kindOfValue(tag), tag, "Take any tag with { other: shape }.");
  return SKIP;
}

export function reportMissingTag({ field }: TaggedDetour, context: Context): unknown {
  return context.reportIssue({
    code: "MISSING_FIELD",
    field,
    problem: `The tag ${quote(field)} is missing from the object`,
  });
}

/** Whether a node gives this string unchanged, and does nothing else. */
function passesThrough(node: Node, text: string): boolean {
  const operation = innerOperation(node.branches[Kind.String], Kind.String, (one) => one.operation.kind === "fallback");
  return operation?.kind === "identity" || (operation?.kind === "oneOf" && operation.values.includes(text));
}

/** The first tag chose the variant, so a later one that disagrees cannot be honoured. */
export function guardTag(node: Node, { field, value, variants }: Tag): Node {
  const branches = node.branches.map((branch, kind): Branch | undefined => {
    if (branch?.kind !== "scalar" || kind === Kind.Other) return branch;
    const read = (scalar: never, context: Context): unknown => {
      const text = String(TAG_VALUE.readers[kind]?.(scalar, context));
      if (value === undefined ? !Object.hasOwn(variants, text) : text === value) return branch.read(scalar, context);
      const problem = `The tag ${quote(field)} was ${value === undefined ? "unknown" : quote(value)}, and then ${describeFound(kind, scalar)}`;
      return context.reportIssue({ code: "DUPLICATE_KEY", problem });
    };
    const isLiteral = kind === Kind.String && value !== undefined && passesThrough(node, value);
    return scalarBranch(read, isLiteral ? { kind: "oneOf", values: [value] } : undefined);
  });
  return new Node(node.expected, branches);
}

/** Each variant's tag and shape, with `other` last. */
export function variantsOf({ field, variants, other }: TaggedDefinition): [Tag, Template][] {
  const all: [string | undefined, Template][] = Object.entries(variants);
  if (other !== undefined) all.push([undefined, other]);
  return all.map(([value, shape]) => [{ field, value, variants }, shape]);
}
