import { isNumeric, type Report, type Table, type Verdict } from "./table.ts";

export interface SuiteRun {
  name: string;
  report: Report;
  milliseconds: number;
}

const seconds = (milliseconds: number) => `${Math.round(milliseconds / 1000)} s`;

function verdictCell(verdicts: Verdict[]): string {
  const missed = verdicts.filter(({ isMet }) => !isMet).map(({ text }) => text);
  if (missed.length > 0) return `MISSED: ${missed.join("; ")}`;
  return verdicts.length > 0 ? "met" : "";
}

function formatTable({ title, columns, lines }: Table): string {
  const rows = lines.map(({ id, cells, verdicts = [] }) => [id, ...cells, verdictCell(verdicts)]);
  const head = [
    lines.some(({ id }) => id) ? "row" : "",
    ...columns,
    lines.some(({ verdicts }) => verdicts?.length) ? "targets" : "",
  ];
  const widths = head.map((heading, column) => Math.max(heading.length, ...rows.map((row) => row[column].length)));
  const alignsRight = head.map((_, column) => isNumeric(rows, column));
  const pad = (cell: string, column: number) =>
    alignsRight[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const all = [head, widths.map((width) => "-".repeat(width)), ...rows];
  return [title, ...all.map((cells) => cells.map(pad).join("  ").trimEnd())].join("\n");
}

/** The figures of a quick run mean nothing, so they are not shown. */
export function printReport({ name, report, milliseconds }: SuiteRun, isQuick: boolean): void {
  const { tables, notes, failures } = report;
  const rowCount = new Set(tables.flatMap(({ lines }) => lines.flatMap(({ id }) => id || []))).size;
  const blocks = [
    `== ${name}, in ${seconds(milliseconds)} ==`,
    ...(isQuick ? [] : tables.filter(({ lines }) => lines.length > 0).map(formatTable)),
    [...new Set(notes)].join("\n"),
    [...new Set(failures)].map((failure) => `FAILED ${failure}`).join("\n") ||
      (rowCount > 0 ? "Every result was checked and is right." : "Nothing was measured."),
  ];
  console.log(`\n${blocks.filter(Boolean).join("\n\n")}`);
}

/** Lists the missed targets and the failed suites at the end, where a long run's tables cannot hide them. */
export function printSummary(runs: SuiteRun[], isQuick: boolean): void {
  const verdicts = runs.flatMap(({ name, report }) =>
    report.tables.flatMap(({ lines }) =>
      lines.flatMap(({ id, verdicts = [] }) => verdicts.map((verdict) => ({ row: `${name} ${id}`, ...verdict }))),
    ),
  );
  const missed = verdicts.filter(({ isMet }) => !isMet);
  const targets = [
    `Met ${verdicts.length - missed.length} of ${verdicts.length} targets.`,
    ...missed.map(({ row, text }) => `MISSED ${row}: ${text}`),
  ];
  const lines = [
    `== All, in ${seconds(runs.reduce((sum, run) => sum + run.milliseconds, 0))} ==`,
    ...(isQuick ? ["This was a quick run, which only checks results."] : targets),
    ...runs.filter(({ report }) => report.failures.length > 0).map(({ name }) => `FAILED ${name}: see above.`),
  ];
  console.log(`\n${lines.join("\n")}`);
}
