import { isNumeric, type Report, type Table } from "./format.ts";

function formatTable({ title, columns, lines }: Table): string {
  const rows = lines.map(({ id, cells, verdicts = [] }) => [id, ...cells, verdicts.join("; ")]);
  const head = [
    lines.some(({ id }) => id) ? "row" : "",
    ...columns,
    lines.some(({ verdicts }) => verdicts?.length) ? "target" : "",
  ];
  const widths = head.map((heading, column) => Math.max(heading.length, ...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    isNumeric(rows, column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const all = [head, widths.map((width) => "-".repeat(width)), ...rows];
  return [title, ...all.map((cells) => cells.map(pad).join("  ").trimEnd())].join("\n");
}

export function printReport(suite: string, { tables, notes, failures }: Report, milliseconds: number): void {
  const blocks = [
    `== ${suite}, in ${Math.round(milliseconds / 1000)} s ==`,
    ...tables.filter(({ lines }) => lines.length > 0).map(formatTable),
    [...new Set(notes)].join("\n"),
    [...new Set(failures)].map((failure) => `FAILED ${failure}`).join("\n") || "Every result was checked and is right.",
  ];
  console.log(`\n${blocks.join("\n\n")}`);
}
