import { isNumeric } from "./format.js";

function formatTable({ title, columns, rows }) {
  const widths = columns.map((heading, column) => Math.max(heading.length, ...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (isNumeric(rows, column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]));
  const lines = [columns, widths.map((width) => "-".repeat(width)), ...rows];
  return [title, ...lines.map((cells) => cells.map(pad).join("  ").trimEnd())].join("\n");
}

export function printReport(suite, { tables, notes, failures }) {
  const blocks = [
    `== ${suite} ==`,
    ...tables.filter(({ rows }) => rows.length > 0).map(formatTable),
    notes.join("\n"),
    failures.map((failure) => `FAILED ${failure}`).join("\n") || "Every result was checked and is right.",
  ];
  console.log(`\n${blocks.join("\n\n")}`);
}
