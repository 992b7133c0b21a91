import { listValues, quote } from "../errors.js";
import { innerOperation, scalarBranch } from "../model/branches.js";
import { type Branch, type Context, Kind, Node, type TaggedDetour } from "../model/model.js";
import type { Scope } from "../model/scope.js";
import type { Tag } from "../shape/resolved.js";
import { BOOLEAN, describeFound, kindOfValue, NULL, nodeOf, plainNumber, reportWrongType, STRING } from "./scalars.js";
import { SKIP } from "./skipping.js";

/** Reads a tag. Numbers, booleans and `null` name their variants by their text. */
export const TAG_VALUE: Node = /* @__PURE__ */ nodeOf("a tag", [STRING, plainNumber("bigint"), BOOLEAN, NULL]);

/** A tag may be named as the document spells it, unless `rename` gives that name to another key. */
export function namesTag(wire: string, field: string, scope: Scope): boolean {
  return (wire === field && !scope.renamesTo(field)) || scope.standsFor(wire, field);
}

export const findVariant = ({ variantNodes }: TaggedDetour, tag: unknown): Node | undefined =>
  variantNodes.get(String(tag)) ?? variantNodes.get(undefined);

/** The variant that a tag names. An unknown tag is reported at the context's position, which must be the tag's. */
export function chooseVariant(detour: TaggedDetour, tag: unknown, context: Context): Node {
  const variant = findVariant(detour, tag);
  if (variant !== undefined) return variant;
  const expected = `one of ${listValues([...detour.variantNodes.keys()])}`;
  reportWrongType(
    context,
    expected,
    kindOfValue(tag),
    tag,
    detour.isForeign ? undefined : "Take any tag with { other: shape }.",
  );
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

/**
 * Makes a tag's field reject a duplicate key with a different value, since the first one has already chosen the
 * variant.
 */
export function guardTag(node: Node, { field, name, known }: Tag): Node {
  const branches = node.branches.map((branch, kind): Branch | undefined => {
    if (branch?.kind !== "scalar" || kind === Kind.Other) return branch;
    const read = (scalar: never, context: Context): unknown => {
      const text = String(TAG_VALUE.readers[kind]?.(scalar, context));
      if (name === undefined ? !known.includes(text) : text === name) return branch.read(scalar, context);
      const problem = `The tag ${quote(field)} was ${name === undefined ? "unknown" : quote(name)}, and then ${describeFound(kind, scalar)}`;
      return context.reportIssue({ code: "DUPLICATE_KEY", problem });
    };
    const isLiteral = kind === Kind.String && name !== undefined && passesThrough(node, name);
    return scalarBranch(read, isLiteral ? { kind: "oneOf", values: [name] } : undefined);
  });
  return new Node(node.expected, branches);
}
