// An opening is the bytes of a tagged object from its brace to the end of a leading tag. One comparison with an
// opening that was seen before finds the variant, with no look-ahead.
import { pushFrame } from "../handlers/frames.js";
import { Key, Node, Storage } from "../model/model.js";
import type { Cursor } from "./cursor.js";
import { learnPattern, matchesPattern } from "./patterns.js";

/** The variant for an object that starts as one of its kind did before, or else `otherwise`. */
export function enterKnown(cursor: Cursor, openings: Key[], otherwise: Node): Node {
  for (let index = 0; index < openings.length; index++) {
    if (matchesPattern(openings[index], cursor.position)) return enterOpening(cursor, openings[index]);
  }
  return otherwise;
}

/** Tells the loop that the object is open, and the cursor after its first member. */
export const PAST_TAG: Node = new Node("nothing", []);

/** The opening's bytes hold the tag, so where its field would take it as it is, it need not be read again. */
function enterOpening(cursor: Cursor, { node, wire, text, size }: Key): Node {
  const container = node.object;
  const { depth, objectKeys } = cursor.settings.limits;
  if (container?.storage !== Storage.Fields || cursor.context.frame.depth >= depth || objectKeys === 0) return node;
  const key = container.table.start.next;
  if (key.routineId !== container.routineId || key.wire !== wire || key.node.skipped !== text) return node;
  const frame = pushFrame(cursor.context.frame, container);
  frame.key = key;
  frame.slots[key.slot] = text;
  frame.count = 1;
  cursor.context.frame = frame;
  cursor.position += size;
  return PAST_TAG;
}

/** Remembers the bytes from `start` to the cursor, which end in the tag, as the variant's opening. */
export function learnOpening(
  cursor: Cursor,
  openings: Key[],
  start: number,
  wire: string,
  tag: string,
  variant: Node,
): void {
  // A pattern must hold only bytes that are valid in every input, no zero, and none of the format's own.
  const { jsonc, allow, format } = cursor.settings;
  if (start < 0 || cursor.isLenient || jsonc || format === "sse" || allow.includes("controlCharacters")) return;
  const opening = new Key(wire, null, variant);
  opening.text = tag;
  learnPattern(opening, start, cursor.position - start);
  const known = openings.findIndex((one) => one.node === variant);
  openings[known < 0 ? openings.length : known] = opening;
}
