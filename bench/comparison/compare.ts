import { basename } from "node:path";
import { OURS } from "../contenders/ours.ts";
import { PEERS } from "../contenders/peers.ts";
import { type Build, bundleWorker } from "../harness/builds.ts";
import { type Engine, worker } from "../harness/engines.ts";
import { messageOf } from "../harness/equality.ts";
import { geometricMean, medianRatio } from "../harness/statistics.ts";
import type { Context } from "../harness/suite.ts";
import type { Timing } from "../harness/timing.ts";
import type { Speed } from "../report/speed.ts";
import type measure from "./measure.worker.ts";
import type { ContenderId, Job, Outcome, Result } from "./measure.worker.ts";

const CONTENDERS = { ...OURS, ...PEERS };
const OTHER_PREFIX = "other:";

/** Two contenders, of which the first is decant. */
export interface Comparison {
  id: string;
  ours: keyof typeof OURS;
  against: ContenderId;
  /** Labels in place of the contenders' own. */
  work?: string;
  baseline?: string;
  /** The speed ratio for the geometric mean to reach. */
  target?: number;
}

export const labelsOf = ({ work, baseline, ours, against }: Comparison): { work: string; baseline: string } => ({
  work: work ?? CONTENDERS[ours].label,
  baseline: baseline ?? CONTENDERS[against].label,
});

const measureInWorker = worker<typeof measure>("comparison/measure");

/** Runs jobs in one new process. If that crashes, all its contenders fail. */
export async function runJobs(
  request: { jobs: Job[]; timing: Timing; includesSoloRun: boolean },
  engine: Engine,
  { ours, other }: Context,
): Promise<Outcome> {
  const locate = async (build: Build, prefix: string) => {
    const file = await bundleWorker("contenders/build", build, engine.platform);
    return { bundle: `../${basename(build.folder)}/${basename(file)}`, prefix };
  };
  const builds = [await locate(ours, ""), ...(other ? [await locate(other, OTHER_PREFIX)] : [])];
  try {
    return await measureInWorker({ ...request, builds }, { engine, build: ours });
  } catch (error) {
    const failures = request.jobs.flatMap((job) =>
      job.contenders.map((contender) => ({ contender, message: messageOf(error) })),
    );
    return { results: [], notes: [], failures };
  }
}

export const hasFailed = ({ ours, against }: Comparison, { failures }: Outcome): boolean =>
  failures.some(({ contender }) => contender === ours || contender === against);

const ratioOf = (above?: number[], below?: number[]) => above && below && medianRatio(above, below);

function speedOver(results: Result[], ratioIn: (result: Result) => number | undefined): Speed | undefined {
  const ratios = results.flatMap((result) => {
    const ratio = ratioIn(result);
    return ratio === undefined ? [] : [{ name: result.name, bodyBytes: result.bytes / result.bodies, ratio }];
  });
  ratios.sort((a, b) => a.ratio - b.ratio);
  return ratios.length > 0 ? { ratios, mean: geometricMean(ratios.map(({ ratio }) => ratio)) } : undefined;
}

/** Decant's speed as a multiple of its baseline's. With a solo run, that ratio is divided by the solo run's. */
export const speedOf = ({ ours, against }: Comparison, results: Result[]): Speed | undefined =>
  speedOver(results, ({ times, soloTimes }) => {
    const ratio = ratioOf(times[against], times[ours]);
    const soloRatio = soloTimes ? ratioOf(soloTimes[against], soloTimes[ours]) : 1;
    return ratio && soloRatio && ratio / soloRatio;
  });

/** Decant's speed as a multiple of the other build's at the same work. */
export const pairedSpeedOf = ({ ours }: Comparison, results: Result[]): Speed | undefined =>
  speedOver(results, ({ times }) => ratioOf(times[OTHER_PREFIX + ours], times[ours]));
