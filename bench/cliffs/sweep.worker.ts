// Times each case, its neighbour and the case with `codegen: false`, on single records and on pages of them.
import { messageOf } from "../harness/equality.ts";
import { medianRatio } from "../harness/statistics.ts";
import { checkTask, type Timing, timeInRounds } from "../harness/timing.ts";
import { CASES } from "./cases.ts";
import { type Case, taskFor, type Workload } from "./setup.ts";

interface Request {
  ids: string[];
  workloads: Workload[];
  timing: Timing;
}

/** A case's speed as a multiple of each of the other two. */
interface Speeds {
  neighbour: number;
  noCodegen: number;
}

interface Sweep {
  /** By case, and then by workload. */
  speeds: Record<string, Speeds[]>;
  failures: string[];
}

async function measureCase({ setup, neighbour }: Case, workload: Workload, timing: Timing): Promise<Speeds> {
  const tasks = {
    own: taskFor(setup, workload),
    neighbour: taskFor(neighbour.setup, workload),
    noCodegen: taskFor(setup, workload, false),
  };
  const times = await timeInRounds(tasks, timing);
  for (const task of Object.values(tasks)) await checkTask(task);
  return { neighbour: medianRatio(times.neighbour, times.own), noCodegen: medianRatio(times.noCodegen, times.own) };
}

export default async function sweep({ ids, workloads, timing }: Request): Promise<Sweep> {
  const result: Sweep = { speeds: {}, failures: [] };
  for (const id of ids) {
    try {
      const speeds: Speeds[] = [];
      for (const workload of workloads) speeds.push(await measureCase(CASES[id], workload, timing));
      result.speeds[id] = speeds;
    } catch (error) {
      result.failures.push(`${id}: ${messageOf(error)}`);
    }
  }
  return result;
}
