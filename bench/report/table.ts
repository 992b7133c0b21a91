import type { Speed } from "./speed.ts";

/** Whether a figure reached its target. */
export interface Verdict {
  /** The figure and its target, as in "1.83× (at least 1.7×)". */
  text: string;
  isMet: boolean;
}

export interface Line {
  /** The name that `--rows` takes. Like the verdicts, it is shown in the terminal and not in the manual. */
  id: string;
  cells: string[];
  verdicts?: Verdict[];
  /** Whether only the terminal shows it. */
  isDetail?: boolean;
  /** The figures behind the cells, for the chart and the README. */
  comparison?: { work: string; baseline: string; engine: string; speed: Speed };
}

export interface Table {
  title: string;
  columns: string[];
  lines: Line[];
  /** Whether only the terminal shows it. */
  isDetail?: boolean;
}

export interface Report {
  tables: Table[];
  notes: string[];
  failures: string[];
  /** The engines and programs that it used besides the default engine, as in "Bun 1.5.0". */
  releases?: string[];
}

/** Whether a column holds only figures, and so reads best aligned to the right. */
export const isNumeric = (rows: string[][], column: number): boolean =>
  rows.every((row) => /^(?:-?[\d.,]+(?:×| [\wµ]+| of \d+)?(?: \(.*\))?|–|)$/.test(row[column]));
