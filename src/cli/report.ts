import { type DecodeError, printable } from "../errors.js";
import { safe } from "./failure.js";

/** Terminal cells shown before and after the caret. */
const CELLS_BEFORE = 48;
const CELLS_AFTER = 26;

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3fffd}]/u;
const COMBINING = /[\p{Mn}\p{Me}]/u;

/** Takes characters until they fill so many cells, as a terminal is to show them. */
function fit(characters: string[], most: number): { shown: string[]; cells: number } {
  const shown: string[] = [];
  let cells = 0;
  for (const character of characters) {
    if (cells >= most) return { shown: [...shown, "…"], cells: cells + 1 };
    const escaped = character === "\t" ? " " : printable(character, 2);
    shown.push(escaped);
    if (escaped !== character) cells += escaped.length;
    else if (!COMBINING.test(character)) cells += WIDE.test(character) ? 2 : 1;
  }
  return { shown, cells };
}

function excerpt([before, after]: [string, string]): string {
  const left = fit([...before].reverse(), CELLS_BEFORE);
  const line = left.shown.reverse().join("") + fit([...after], CELLS_AFTER).shown.join("");
  return line.trim() === "" ? "" : `\n  ${line}\n  ${" ".repeat(left.cells)}^`;
}

/** A fault as `file:line:column: problem`, then an excerpt with a caret, then any advice. */
export function describeFault(
  error: DecodeError,
  file: string,
  around: [before: string, after: string] | undefined,
): string {
  const { message, line, column, pointer } = error;
  // The place parts the problem, which quotes the input, from the advice.
  const place = `line ${line}, column ${column}.`;
  const cut = message.lastIndexOf(place);
  const problem = message.slice(0, cut - (pointer === "" ? " at " : ", ").length);
  const advice = message.slice(cut + place.length + 1);
  return `${safe(file)}:${line}:${column}: ${problem}.${around ? excerpt(around) : ""}${advice && `\n  ${advice}`}`;
}
