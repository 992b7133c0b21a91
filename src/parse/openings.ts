// An opening is the bytes of a tagged object from its brace to the end of a leading tag. One comparison with an
// opening that was seen before finds the variant, with no look-ahead.
import { Key, type Node } from "../model/model.js";
import type { Cursor } from "./cursor.js";
import { learnPattern, matchesPattern } from "./patterns.js";

/** The variant for an object that starts as one of its kind did before. */
export function variantByOpening(openings: Key[], position: number): Node | undefined {
  for (const opening of openings) if (matchesPattern(opening, position)) return opening.node;
  return undefined;
}

/** Remembers the bytes from `start` to the cursor, which end in the tag, as the variant's opening. */
export function learnOpening(cursor: Cursor, openings: Key[], start: number, variant: Node): void {
  // A pattern must hold only bytes that are valid in every input, no zero, and none of the format's own.
  const { jsonc, allow, format } = cursor.settings;
  if (start < 0 || cursor.isLenient || jsonc || format === "sse" || allow.includes("controlCharacters")) return;
  const opening = new Key("", null, variant);
  learnPattern(opening, start, cursor.position - start);
  const known = openings.findIndex((one) => one.node === variant);
  openings[known < 0 ? openings.length : known] = opening;
}
