import { messageOf } from "../harness/agreement.ts";
import type { Build } from "../harness/builds.ts";
import { inRounds } from "../harness/rounds.ts";
import { timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import type { Assignment } from "../harness/suite.ts";
import { atLeast, figure, type Line, mebibytes, OTHER_BUILD, type Report, times, under } from "../report/format.ts";
import type { ItemFile } from "./files.ts";
import { type ContenderId, labelOf, readOnce } from "./measure.ts";
import type { Reading } from "./read-file.worker.ts";
import type { SpeedRow } from "./rows.ts";

const ROUNDS = 3;

export const MAX_MEMORY_MIB = 120;
export const SPEED_COLUMNS = ["work", "reader", "MB/s", "peak memory", "decant's speed"];

interface Entrant {
  id: ContenderId;
  build: Build;
  readings: Reading[];
  isShown: boolean;
}

const timesOf = ({ readings }: Entrant) => readings.map(({ totalMs }) => totalMs);
const peakOf = ({ readings }: Entrant) => Math.max(...readings.map(({ peakMemory }) => peakMemory ?? Number.NaN));

/** Checks each contender of the rows on one file, in a pass that is not timed, and times those that are right. */
async function race(rows: SpeedRow[], file: ItemFile, assignment: Assignment, report: Report): Promise<Entrant[]> {
  const { settings, engine, ours, other } = assignment;
  const enter = (ids: ContenderId[], build: Build) => [...new Set(ids)].map((id) => ({ id, build }));
  const candidates = [
    ...enter(
      rows.flatMap((row) => [row.ours, ...row.against.map(({ id }) => id)]),
      ours,
    ),
    ...(other
      ? enter(
          rows.map((row) => row.ours),
          other,
        )
      : []),
  ];
  const right: typeof candidates = [];
  for (const { id, build } of candidates) {
    try {
      await readOnce(id, file, { engine, build }, true);
      right.push({ id, build });
    } catch (error) {
      if (build === ours) report.failures.push(`${labelOf(id)}: ${messageOf(error)}`);
      else report.notes.push(`The other build cannot do "${labelOf(id)}": ${messageOf(error)}`);
    }
  }
  const { rounds } = timingOf(settings, ROUNDS);
  const readings = await inRounds(right, rounds, ({ id, build }) => readOnce(id, file, { engine, build }, false));
  return right.map((entrant, index) => ({ ...entrant, readings: readings[index], isShown: false }));
}

/** Measures rows that share a file. A contender of several rows runs once a round, and its figures are shown once. */
export async function measureSpeeds(
  rows: SpeedRow[],
  file: ItemFile,
  assignment: Assignment,
  report: Report,
): Promise<Line[]> {
  const entrants = await race(rows, file, assignment, report);
  const find = (id: ContenderId, build?: Build) => entrants.find((each) => each.id === id && each.build === build);
  const figuresOf = (entrant: Entrant) => {
    if (entrant.isShown) return ["", ""];
    entrant.isShown = true;
    return [figure(file.bytes / 1000 / median(timesOf(entrant))), mebibytes(peakOf(entrant))];
  };
  const lines: Line[] = [];
  for (const row of rows) {
    const own = find(row.ours, assignment.ours);
    if (!own || row.against.some(({ id }) => !find(id, assignment.ours))) continue;
    const rivals = row.against.map(({ id, target }) => ({
      label: labelOf(id),
      target,
      rival: find(id, assignment.ours),
    }));
    if (!own.isShown) {
      const cells = [`${row.work}, ${figure(file.bytes / 1e6, " MB")}`, labelOf(row.ours), ...figuresOf(own), ""];
      lines.push({ id: row.id, cells, verdicts: under(peakOf(own), MAX_MEMORY_MIB) });
      rivals.unshift({ ...OTHER_BUILD, rival: find(row.ours, assignment.other) });
    }
    for (const { label, target, rival } of rivals) {
      if (!rival) continue;
      const ratio = medianRatio(timesOf(rival), timesOf(own));
      lines.push({
        id: row.id,
        cells: ["", label, ...figuresOf(rival), times(ratio)],
        verdicts: atLeast(ratio, target),
        isDetail: label === OTHER_BUILD.label,
        comparison: {
          work: row.work,
          baseline: label,
          engine: assignment.engine.label,
          speed: { mean: ratio, ratios: [] },
        },
      });
    }
  }
  return lines;
}
