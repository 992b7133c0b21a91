// Reads the command's own copies, which are valid JSON with no white space. Scalars stay text, so no digit is lost.
import { Byte, isOpener } from "../../scan/bytes.js";
import type { PathSet } from "./path-set.js";

/** A member of an object, or an item of an array. */
export interface Child {
  readonly step: string | number;
  /** The key as it is written, with its colon. It is empty for an item. */
  readonly label: string;
  readonly text: string;
}

const WORD = /[^,\]}]*/y;

function endOfString(text: string, quote: number): number {
  let index = quote + 1;
  while (text.charCodeAt(index) !== Byte.Quote) index += text.charCodeAt(index) === Byte.Backslash ? 2 : 1;
  return index + 1;
}

function endOfValue(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (first !== Byte.Quote && !isOpener(first)) {
    WORD.lastIndex = start;
    WORD.test(text);
    return WORD.lastIndex;
  }
  let index = start;
  let depth = 0;
  do {
    const code = text.charCodeAt(index);
    if (isOpener(code)) depth++;
    else if (code === Byte.CloseBrace || code === Byte.CloseBracket) depth--;
    index = code === Byte.Quote ? endOfString(text, index) : index + 1;
  } while (depth > 0);
  return index;
}

/** The characters of a string token. */
export const unquote = (token: string): string => (token.includes("\\") ? JSON.parse(token) : token.slice(1, -1));

/** The members of an object or the items of an array. Empty for a scalar. */
export function childrenOf(text: string): Child[] {
  const children: Child[] = [];
  if (!isOpener(text.charCodeAt(0))) return children;
  for (let start = 1; start < text.length - 1; ) {
    const valueStart = text[0] === "{" ? endOfString(text, start) + 1 : start;
    const end = endOfValue(text, valueStart);
    const label = text.slice(start, valueStart);
    children.push({
      step: label === "" ? children.length : unquote(label.slice(0, -1)),
      label,
      text: text.slice(valueStart, end),
    });
    start = end + 1;
  }
  return children;
}

/** Called for each value at which a path ends. */
type Visit = (place: PathSet, text: string) => void;

/** Visits the values that some paths select. The last of a repeated key wins, as in `JSON.parse`. */
export function visitPaths(
  text: string,
  root: PathSet,
  belowKey: (place: PathSet, key: string) => PathSet,
  visit: Visit,
): void {
  function walk(value: string, place: PathSet): void {
    if (place.ended.length > 0) visit(place, value);
    if (!place.leadsOn) return;
    for (const [step, child] of new Map(childrenOf(value).map((one) => [one.step, one.text]))) {
      walk(child, typeof step === "string" ? belowKey(place, step) : place.item(step));
    }
  }
  walk(text, root);
}
