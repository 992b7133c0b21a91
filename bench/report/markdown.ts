import { readFileSync, writeFileSync } from "node:fs";
import { UsageError } from "../harness/settings.ts";
import { isNumeric } from "./table.ts";

// Names come from data files, so nothing in them may be read as markup.
export const asText = (text: string): string =>
  text.replace(/[\\`*<>[\]|&$~]|(?<![^\W_])_|_(?![^\W_])/g, "\\$&").replace(/\s/g, " ");

export function markdownTable(columns: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const alignments = columns.map((_, column) => (isNumeric(rows, column) ? "--:" : "---"));
  const [head, ...body] = [columns, ...rows].map((cells) => line(cells.map(asText)));
  return [head, line(alignments), ...body].join("\n");
}

/** The text of a file before and after the generated section of this name. */
export function splitAround(file: string, name: string): [string, string] {
  const text = readFileSync(file, "utf8");
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const start = text.indexOf(open);
  const end = text.indexOf(close, start);
  if (start < 0 || end < 0) throw new UsageError(`${file} needs the line ${open}, and ${close} after it.`);
  return [text.slice(0, start + open.length), text.slice(end)];
}

export function writeSection(file: string, name: string, blocks: string[]): void {
  const [before, after] = splitAround(file, name);
  writeFileSync(file, [before, ...blocks, after].join("\n\n"));
}
