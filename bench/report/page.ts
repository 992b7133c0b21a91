import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { UsageError } from "../harness/settings.ts";
import { isNumeric, type Report, type Table } from "./format.ts";

// Names and keys come from the documents, so nothing in them may be read as markup.
const asText = (text: string) => text.replace(/[\\`*<>[\]|&$~]|(?<![^\W_])_|_(?![^\W_])/g, "\\$&").replace(/\s/g, " ");

function formatTable({ title, columns, lines }: Table): string {
  const rows = lines.map(({ cells }) => cells);
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const alignments = columns.map((_, column) => (isNumeric(rows, column) ? "--:" : "---"));
  const [head, ...body] = [columns, ...rows].map((cells) => line(cells.map(asText)));
  return [`### ${title}`, "", head, line(alignments), ...body].join("\n");
}

/** The text of the page before and after a suite's generated part. */
function splitAround(page: string, suite: string): [string, string] {
  if (!existsSync(page)) throw new UsageError(`${page} does not exist. Start from a copy of docs/performance.md.`);
  const text = readFileSync(page, "utf8");
  const [open, close] = [`<!-- bench:${suite} -->`, `<!-- /bench:${suite} -->`];
  const start = text.indexOf(open);
  const end = text.indexOf(close, start);
  if (start < 0 || end < 0) throw new UsageError(`${page} needs the line ${open}, and ${close} after it.`);
  return [text.slice(0, start + open.length), text.slice(end)];
}

/** Fails before a long run, and not after it, if the page has no place for the results. */
export function checkPage(page: string, suites: string[]): void {
  for (const suite of suites) splitAround(page, suite);
}

/** Replaces one suite's part of the page, and the chart beside the page if the suite draws it. */
export function writeSection(page: string, suite: string, { tables, notes, chart }: Report): void {
  const [before, after] = splitAround(page, suite);
  const blocks = tables.filter(({ lines, isDetail }) => lines.length > 0 && !isDetail).map(formatTable);
  blocks.push(notes.map(asText).join("\n"));
  if (chart) {
    const image = `${page.slice(0, page.length - extname(page).length)}.svg`;
    writeFileSync(image, chart);
    blocks.unshift(`![The first column of figures in the next table, as bars](${encodeURI(basename(image))})`);
  }
  writeFileSync(page, [before, ...blocks, after].join("\n\n"));
  console.error(`Wrote the ${suite} results to ${page}`);
}
