import type { Build } from "../harness/builds.ts";
import { messageOf } from "../harness/equality.ts";
import { inRounds } from "../harness/rounds.ts";
import { timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import type { Context } from "../harness/suite.ts";
import { figure, mebibytes, times } from "../report/format.ts";
import type { Line, Report } from "../report/table.ts";
import { atLeast, OTHER_BUILD, OTHER_BUILD_NOTE, underMib } from "../report/targets.ts";
import type { FileContender, Measurement } from "./contender.ts";
import type { ItemFile } from "./files.ts";
import { MAX_MEMORY_MIB } from "./memory.ts";
import type { SpeedRow, WithFile } from "./rows.ts";

export const ROUNDS = 3;
/** Results are compared on this share of the file, because the slowest peers take many seconds for all of it. */
const CHECKED_SHARE = 0.1;

export const SPEED_COLUMNS = ["work", "with", "MB/s", "peak memory", "decant's speed"];

interface Candidate {
  contender: FileContender;
  build: Build;
}

function candidatesOf(rows: SpeedRow[], { ours, other }: Context): Candidate[] {
  const on = (build: Build, contenders: FileContender[]) =>
    [...new Set(contenders)].map((contender) => ({ contender, build }));
  const decants = rows.map((row) => row.ours);
  const peers = rows.flatMap((row) => row.against.map(({ contender }) => contender));
  return [...on(ours, [...decants, ...peers]), ...(other ? on(other, decants) : [])];
}

/** Leaves out those whose results are wrong, and reports them. */
async function keepCorrect(candidates: Candidate[], file: ItemFile, { engine, ours }: Context, report: Report) {
  const correct: Candidate[] = [];
  for (const { contender, build } of candidates) {
    try {
      await contender.run(file, { engine, build }, true);
      correct.push({ contender, build });
    } catch (error) {
      if (build === ours) report.failures.push(`${contender.label}: ${messageOf(error)}`);
      else report.notes.push(`${OTHER_BUILD_NOTE} cannot do "${contender.label}": ${messageOf(error)}`);
    }
  }
  return correct;
}

const timesOf = (runs: Measurement[]) => runs.map(({ totalMs }) => totalMs);
const peakOf = (runs: Measurement[]) => Math.max(...runs.map(({ peakMemory }) => peakMemory ?? Number.NaN));

/** The measurements of a contender on a build, unless its result was wrong. */
type RunsOf = (contender: FileContender, build: Build | undefined) => Measurement[] | undefined;

/** A contender of several rows has its own figures shown once. */
function linesFor(rows: SpeedRow[], bytes: number, runsOf: RunsOf, { engine, ours, other }: Context): Line[] {
  const shown = new Set<Measurement[]>();
  const figuresOf = (runs: Measurement[]) => {
    if (shown.has(runs)) return ["", ""];
    shown.add(runs);
    return [figure(bytes / 1000 / median(timesOf(runs))), mebibytes(peakOf(runs))];
  };
  const lines: Line[] = [];
  for (const { id, work, against, ours: decant } of rows) {
    const own = runsOf(decant, ours);
    const baselines = against.map(({ contender, target }) => ({
      label: contender.label,
      target,
      runs: runsOf(contender, ours),
    }));
    if (!own || baselines.some(({ runs }) => !runs)) continue;
    if (!shown.has(own)) {
      const cells = [`${work}, ${figure(bytes / 1e6, " MB")}`, decant.label, ...figuresOf(own), ""];
      lines.push({ id, cells, verdicts: underMib(peakOf(own), MAX_MEMORY_MIB) });
      baselines.unshift({ ...OTHER_BUILD, runs: runsOf(decant, other) });
    }
    for (const { label, target, runs } of baselines) {
      if (!runs) continue;
      const ratio = medianRatio(timesOf(runs), timesOf(own));
      const isDetail = label === OTHER_BUILD.label;
      lines.push({
        id,
        cells: ["", label, ...figuresOf(runs), times(ratio)],
        verdicts: atLeast(ratio, target, `against ${label}`),
        isDetail,
        comparison: { work, baseline: label, engine: engine.label, speed: { mean: ratio, ratios: [] } },
      });
    }
  }
  return lines;
}

/** Measures rows that share a file. A contender of several rows runs once a round. */
export async function measureSpeeds(
  rows: SpeedRow[],
  withFile: WithFile,
  context: Context,
  report: Report,
): Promise<Line[]> {
  const { engine, settings } = context;
  const candidates = await withFile(CHECKED_SHARE, (file) =>
    keepCorrect(candidatesOf(rows, context), file, context, report),
  );
  return withFile(1, async (file) => {
    const runs = await inRounds(candidates, timingOf(settings, ROUNDS).rounds, ({ contender, build }) =>
      contender.run(file, { engine, build }, false),
    );
    const runsOf: RunsOf = (contender, build) =>
      runs[candidates.findIndex((each) => each.contender === contender && each.build === build)];
    return linesFor(rows, file.bytes, runsOf, context);
  });
}
