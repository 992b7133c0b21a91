// Checks and times contenders on sets of bodies, on any engine.

import { type Contender, toDataset } from "../contenders/dataset.ts";
import type { OURS } from "../contenders/ours.ts";
import { PEERS } from "../contenders/peers.ts";
import type { BodySet } from "../documents/body-set.ts";
import { messageOf } from "../harness/equality.ts";
import { checkTask, type Task, type Times, type Timing, timeInRounds } from "../harness/timing.ts";
import { OTHER_BUILD_NOTE } from "../report/targets.ts";

export type ContenderId = keyof typeof OURS | keyof typeof PEERS;

export interface Job {
  set: BodySet;
  contenders: ContenderId[];
  /** Those that are also timed on the other build, if there is one. */
  paired: ContenderId[];
}

interface Request {
  jobs: Job[];
  /** Times the first job before the other decoders run, too. */
  includesSoloRun: boolean;
  /** The bundle of contenders for each build, ours first. A build's ids get its prefix. */
  builds: { bundle: string; prefix: string }[];
  timing: Timing;
}

export interface Result {
  name: string;
  bodies: number;
  /** Of all the bodies. */
  bytes: number;
  times: Times;
  soloTimes?: Times | undefined;
}

export interface Outcome {
  results: Result[];
  notes: string[];
  failures: { contender: ContenderId; message: string }[];
}

interface Candidate {
  task: Task;
  fail(error: unknown): void;
}

/** Leaves out those whose results are wrong. */
async function keepCorrect(candidates: Map<string, Candidate>): Promise<Record<string, Task>> {
  for (const [id, { task, fail }] of candidates) {
    await checkTask(task).catch((error) => {
      candidates.delete(id);
      fail(error);
    });
  }
  return Object.fromEntries([...candidates].map(([id, { task }]) => [id, task]));
}

/** Makes every decoder and schema, as a program does when it starts. Gives the function that measures them. */
export async function startUp({ jobs, includesSoloRun, builds, timing }: Request): Promise<() => Promise<Outcome>> {
  const outcome: Outcome = { results: [], notes: [], failures: [] };
  const modules: typeof import("../contenders/build.worker.ts")[] = [];
  for (const { bundle } of builds) modules.push(await import(bundle));
  const otherDecoders = modules.map(({ makeOtherDecoders }) => makeOtherDecoders());

  async function prepare({ set, contenders: ids, paired }: Job) {
    const dataset = toDataset(set);
    const candidates = new Map<string, Candidate>();
    for (const [index, { prefix }] of builds.entries()) {
      const isOurs = index === 0;
      const contenders: Partial<Record<ContenderId, Contender>> = { ...modules[index].OURS, ...(isOurs && PEERS) };
      for (const id of isOurs ? ids : paired) {
        const contender = contenders[id];
        if (!contender) continue;
        const what = `"${contender.label}" on ${set.name}`;
        const fail = (error: unknown) => {
          if (isOurs) outcome.failures.push({ contender: id, message: `${what}: ${messageOf(error)}` });
          // An older build may lack a feature, which is no fault of this one.
          else outcome.notes.push(`${OTHER_BUILD_NOTE} cannot do "${contender.label}": ${messageOf(error)}`);
        };
        try {
          const task = await contender.prepare(dataset);
          if (task) candidates.set(prefix + id, { task, fail });
          else outcome.notes.push(`Skipped ${what}, whose data does not allow it.`);
        } catch (error) {
          fail(error);
        }
      }
    }
    const bytes = dataset.bodies.reduce((sum, body) => sum + body.length, 0);
    return { candidates, description: { name: set.name, bodies: dataset.bodies.length, bytes } };
  }

  const prepared: Awaited<ReturnType<typeof prepare>>[] = [];
  for (const job of jobs) prepared.push(await prepare(job));

  return async () => {
    const soloTimes = includesSoloRun
      ? await timeInRounds(await keepCorrect(prepared[0].candidates), timing)
      : undefined;
    for (const run of otherDecoders) await run(timing);
    for (const { candidates, description } of prepared) {
      const times = await timeInRounds(await keepCorrect(candidates), timing);
      // A warm decoder takes other paths than a new one, so the results are checked again.
      await keepCorrect(candidates);
      outcome.results.push({ ...description, times, soloTimes });
    }
    return outcome;
  };
}

export default async function measure(request: Request): Promise<Outcome> {
  return (await startUp(request))();
}
