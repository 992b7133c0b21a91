// How much room text takes on a terminal.
import { printable } from "../../errors.js";

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3fffd}]/u;
const COMBINING = /[\p{Mn}\p{Me}]/u;

/** Truncates characters to a width in terminal cells, and returns them as they will be displayed. */
export function fit(characters: string[], most: number): { shown: string[]; cells: number } {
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
