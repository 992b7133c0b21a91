// A tag prefix is the bytes of a tagged object from its brace to the end of a leading tag. One comparison with a
// prefix that was seen before finds the variant, with no look-ahead.
import { Key, type Node } from "../../model/model.js";
import { FastPath } from "../../options/fast-paths.js";
import type { Cursor } from "../cursor.js";
import { matchesPattern, recordPattern } from "../key-prediction.js";

/** The variant whose recorded prefix matches the bytes at a position, if any. */
export function variantByTagPrefix(tagPrefixes: Key[], position: number): Node | undefined {
  for (const prefix of tagPrefixes) if (matchesPattern(prefix, position)) return prefix.node;
  return undefined;
}

/** Remembers the bytes from `start` to the cursor, which end in the tag, as the variant's prefix. */
export function recordTagPrefix(cursor: Cursor, tagPrefixes: Key[], start: number, variant: Node): void {
  // Prefixes are shared between calls, so they must be valid in any input: no lone surrogate, zero byte or framing.
  if (start < 0 || cursor.hasLoneSurrogate || !(cursor.settings.fastPaths & FastPath.TagPrefix)) return;
  const prefix = new Key("", null, variant);
  recordPattern(prefix, start, cursor.position - start);
  const known = tagPrefixes.findIndex((one) => one.node === variant);
  tagPrefixes[known < 0 ? tagPrefixes.length : known] = prefix;
}
