import { median } from "../harness/statistics.ts";
import { figure } from "../report/format.ts";
import { withRange } from "../report/speed.ts";
import type { Line, Table } from "../report/table.ts";
import { atLeast, OTHER_BUILD } from "../report/targets.ts";
import { type Comparison, labelsOf, pairedSpeedOf } from "./compare.ts";
import type { Result } from "./measure.worker.ts";

/** The table of work that was also timed on the build that `--against` names. */
export const pairedTable = (lines: Line[]): Table => ({
  title: `Against ${OTHER_BUILD.label}`,
  columns: ["decant", "speed", "slowest on"],
  lines,
  isDetail: true,
});

export function pairedLines(row: Comparison, results: Result[]): Line[] {
  const speed = pairedSpeedOf(row, results);
  if (!speed) return [];
  const cells = [labelsOf(row).work, withRange(speed), speed.ratios[0].name];
  return [{ id: row.id, cells, verdicts: atLeast(speed.mean, OTHER_BUILD.target, `against ${OTHER_BUILD.label}`) }];
}

/** The median microseconds that a contender took for one body. */
export const microsecondsOf = ({ times, bodies }: Result, contender: string): string =>
  figure(times[contender] && (median(times[contender]) * 1000) / bodies, " µs");
