import { printable } from "../../errors.js";
import type { OutlineRow } from "../../infer/outline.js";
import type { Task } from "../args/task.js";
import { Colour, colourOf, paint } from "../terminal/colour.js";
import { fit } from "../terminal/width.js";

const HEADINGS = ["PATH", "KINDS", "COUNT", "BYTES", "EXAMPLE"];

/** A longer path pushes the rest of its own row aside or, where a terminal has no room for that, to the next line. */
const MAX_PATH_WIDTH = 56;
const MAX_KINDS_WIDTH = 14;
const MIN_EXAMPLE_WIDTH = 8;
const GAP = "  ";

const cellsOf = (text: string): number => fit([...text], Infinity).cells;

function textsOf({ path, kinds, count, isPartial, share, example, isCut }: OutlineRow): string[] {
  const percent = share < 0.0005 ? "<0.1%" : `${(100 * share).toFixed(1)}%`;
  const remark = isCut ? "(not all shown)" : example;
  return [printable(path, Infinity), kinds.join("|"), isPartial ? `${count}+` : `${count}`, percent, remark];
}

/** The outline as a table, fitted to a terminal if it has a width. The rows are generated twice, so that they are never all in memory. */
export function* outlineLines(rows: () => Iterable<OutlineRow>, { columns, hasColour }: Task): Generator<string> {
  const widths = HEADINGS.map(cellsOf);
  for (const row of rows()) {
    for (const [index, text] of textsOf(row).entries()) widths[index] = Math.max(widths[index], cellsOf(text));
  }
  widths[1] = Math.min(widths[1], MAX_KINDS_WIDTH);
  const between = widths[1] + widths[2] + widths[3] + 4 * GAP.length;
  widths[0] = Math.min(
    widths[0],
    MAX_PATH_WIDTH,
    Math.max(columns - between - MIN_EXAMPLE_WIDTH - 1, HEADINGS[0].length),
  );

  function lineOf(texts: string[], colours: (Colour | undefined)[]): { line: string; cells: number } {
    let line = "";
    let used = 0;
    let due = 0;
    for (const [index, whole] of texts.entries()) {
      const isExample = index === HEADINGS.length - 1;
      const room = Math.max(columns - used - GAP.length - 2, MIN_EXAMPLE_WIDTH - 1);
      const text = isExample ? fit([...whole], room).shown.join("") : whole;
      if (isExample && text === "") break;
      // Numbers are right-aligned. A cell that overflows uses up the next column's padding first.
      const start = index === 2 || index === 3 ? due + widths[index] - text.length : due;
      const spaces = Math.max(start - used, index === 0 ? 0 : GAP.length);
      const colour = hasColour ? colours[index] : undefined;
      line += " ".repeat(spaces) + (colour === undefined || text === "" ? text : paint(text, colour));
      used += spaces + cellsOf(text);
      due += widths[index] + GAP.length;
    }
    return { line: `${line}\n`, cells: used };
  }

  yield lineOf(HEADINGS, new Array(HEADINGS.length).fill(Colour.Faint)).line;
  for (const row of rows()) {
    const [path, ...facts] = textsOf(row);
    const colours = [Colour.Key, undefined, undefined, Colour.Number, colourOf(facts[facts.length - 1])];
    const { line, cells } = lineOf([path, ...facts], colours);
    if (cells <= columns) yield line;
    else yield lineOf([path], colours).line + lineOf(["", ...facts], colours).line;
  }
}
