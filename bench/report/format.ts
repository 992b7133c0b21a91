export interface Line {
  /** The name that `--rows` takes. Like the verdicts, it is shown in the terminal and not on the page. */
  id: string;
  cells: string[];
  verdicts?: string[];
}

export interface Table {
  title: string;
  columns: string[];
  lines: Line[];
  /** Detail for someone who is tuning, which the page leaves out. */
  isDetail?: boolean;
}

export interface Report {
  tables: Table[];
  notes: string[];
  failures: string[];
  chart?: string;
}

export const NOT_MEASURED = "–";

/** The heading for the build that `--against` names, and how much of its speed this build must keep. */
export const OTHER_BUILD = { label: "the other build", target: 0.9 };

/** Three significant digits, or a whole number where that is longer. */
export function figure(value: number | undefined, unit = ""): string {
  if (value === undefined || Number.isNaN(value)) return NOT_MEASURED;
  const digits = value >= 99.95 ? Math.round(value).toLocaleString("en-US") : value.toFixed(value >= 9.995 ? 1 : 2);
  return digits + unit;
}

export const times = (ratio: number | undefined): string => figure(ratio, "×");

export const mebibytes = (bytes: number): string => figure(bytes / 2 ** 20, " MiB");

export const verdict = (target: string, isMet: boolean): string => `${target} ${isMet ? "met" : "MISSED"}`;

/** The verdict on a speed ratio, if it has a target. */
export const atLeast = (ratio: number, target: number | undefined): string[] =>
  target === undefined ? [] : [verdict(`${Number(target.toFixed(2))}×`, ratio >= target)];

/** The verdict on an amount of memory, if it could be measured. */
export const under = (bytes: number, mostMib: number): string[] =>
  Number.isNaN(bytes) ? [] : [verdict(`under ${mostMib} MiB`, bytes < mostMib * 2 ** 20)];

/** Whether a column holds only figures, and so reads best aligned to the right. */
export const isNumeric = (rows: string[][], column: number): boolean =>
  rows.every((row) => /^(?:-?[\d.,]+(?:×| \w+)?(?: \(.*\))?|–|)$/.test(row[column]));
