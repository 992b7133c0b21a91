// Works on JSON text that the encoder itself has written, and so checks nothing.
import { Byte } from "../scan/bytes.js";
import type { EnvelopeMember } from "./framing.js";

const NUMBER_OR_WORD = /[^\s,\]}]+/y;

const isOpening = (code: number): boolean => code === Byte.OpenBrace || code === Byte.OpenBracket;
const isClosing = (code: number): boolean => code === Byte.CloseBrace || code === Byte.CloseBracket;

function skipSpace(text: string, from: number): number {
  let index = from;
  while (text.charCodeAt(index) <= Byte.Space) index++;
  return index;
}

/** The end of the string, number, word or punctuation mark that starts at an index. */
function endOfToken(text: string, start: number): number {
  const first = text.charCodeAt(start);
  if (first === Byte.Quote) {
    let index = start + 1;
    while (text.charCodeAt(index) !== Byte.Quote) index += text.charCodeAt(index) === Byte.Backslash ? 2 : 1;
    return index + 1;
  }
  if (isOpening(first) || isClosing(first) || first === Byte.Comma || first === Byte.Colon) return start + 1;
  NUMBER_OR_WORD.lastIndex = start;
  NUMBER_OR_WORD.test(text);
  return NUMBER_OR_WORD.lastIndex;
}

/** The same tokens, with the white space that `JSON.stringify` would put between them. */
export function reindent(text: string, indent: string): string {
  const colon = indent === "" ? ":" : ": ";
  let lineBreak = indent === "" ? "" : "\n";
  let result = "";
  let wasOpening = false;
  for (let start = skipSpace(text, 0); start < text.length; ) {
    const first = text.charCodeAt(start);
    const end = endOfToken(text, start);
    if (isClosing(first)) lineBreak = lineBreak.slice(0, lineBreak.length - indent.length);
    // An empty container stays on one line.
    if (isClosing(first) !== wasOpening) result += lineBreak;
    result += first === Byte.Colon ? colon : text.slice(start, end);
    if (first === Byte.Comma) result += lineBreak;
    wasOpening = isOpening(first);
    if (wasOpening) lineBreak += indent;
    start = skipSpace(text, end);
  }
  return result;
}

/** The members of an object or the items of an array, whose text has no white space between its tokens. */
export function splitContainer(text: string): EnvelopeMember[] {
  const members: EnvelopeMember[] = [];
  let key: string | undefined;
  let from = 1;
  let depth = 0;
  for (let index = 1; index < text.length; index = endOfToken(text, index)) {
    const code = text.charCodeAt(index);
    if (isOpening(code)) depth++;
    else if (depth > 0) depth -= isClosing(code) ? 1 : 0;
    else if (code === Byte.Colon) {
      key = text.slice(from, index);
      from = index + 1;
    } else if (code === Byte.Comma || (isClosing(code) && index > from)) {
      members.push([key, text.slice(from, index)]);
      from = index + 1;
    }
  }
  return members;
}

/** UTF-8 has no bytes for half a surrogate pair. Raw text may hold one, but only inside a string. */
export const escapeLoneSurrogates = (text: string): string =>
  text.replace(/\p{Cs}/gu, (half) => JSON.stringify(half).slice(1, -1));
