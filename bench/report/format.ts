import { geometricMean } from "../harness/statistics.ts";

/** A speed ratio for each set of bodies, from the lowest to the highest, and their geometric mean. */
export interface Speed {
  ratios: { name: string; bodyBytes: number; ratio: number }[];
  mean: number;
}

export interface Line {
  /** The name that `--rows` takes. Like the verdicts, it is shown in the terminal and not on the page. */
  id: string;
  cells: string[];
  verdicts?: string[];
  /** Whether the page leaves it out. */
  isDetail?: boolean;
  /** The figures behind the cells, for the chart and the README. */
  comparison?: { work: string; baseline: string; engine: string; speed: Speed };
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
  /** The engines that it used besides the usual one, as in "Bun 1.5.0". */
  releases?: string[];
}

const NOT_MEASURED = "–";

/** The heading for the build that `--against` names, and how much of its speed this build must keep. */
export const OTHER_BUILD = { label: "the other build", target: 0.9 };

/** Three significant digits, or a whole number where that is longer. */
export function figure(value: number | undefined, unit = ""): string {
  if (value === undefined || Number.isNaN(value)) return NOT_MEASURED;
  const digits = value >= 99.95 ? Math.round(value).toLocaleString("en-US") : value.toFixed(value >= 9.995 ? 1 : 2);
  return digits + unit;
}

export const times = (ratio: number | undefined): string => figure(ratio, "×");

/** The mean, and its range if there is more than one ratio. */
export function withRange({ mean, ratios }: Speed): string {
  const range = [0, ratios.length - 1].map((index) => figure(ratios[index].ratio)).join("–");
  return ratios.length > 1 ? `${times(mean)} (${range})` : times(mean);
}

/** The geometric mean over the sets whose mean body is under 1 KB, if there are any. */
export function smallBodyMean({ ratios }: Speed): number | undefined {
  const small = ratios.filter(({ bodyBytes }) => bodyBytes < 1000).map(({ ratio }) => ratio);
  return small.length > 0 ? geometricMean(small) : undefined;
}

export const setsLost = ({ ratios }: Speed): string =>
  `${ratios.filter(({ ratio }) => ratio < 1).length} of ${ratios.length}`;

export function size(bytes: number): string {
  if (bytes < 1000) return `${Math.round(bytes)} B`;
  return bytes < 1e6 ? figure(bytes / 1e3, " KB") : figure(bytes / 1e6, " MB");
}

export const mebibytes = (bytes: number): string => figure(bytes / 2 ** 20, " MiB");

export const verdict = (target: string, isMet: boolean): string => `${target} ${isMet ? "met" : "MISSED"}`;

/** The verdict on a speed ratio, if it has a target. */
export const atLeast = (ratio: number, target: number | undefined): string[] =>
  target === undefined ? [] : [verdict(`${Number(target.toFixed(2))}×`, ratio >= target)];

/** The verdict on an amount of memory, if it could be measured. */
export const under = (bytes: number, maxMib: number): string[] =>
  Number.isNaN(bytes) ? [] : [verdict(`under ${maxMib} MiB`, bytes < maxMib * 2 ** 20)];

/** Whether a column holds only figures, and so reads best aligned to the right. */
export const isNumeric = (rows: string[][], column: number): boolean =>
  rows.every((row) => /^(?:-?[\d.,]+(?:×| [\wµ]+| of \d+)?(?: \(.*\))?|–|)$/.test(row[column]));
