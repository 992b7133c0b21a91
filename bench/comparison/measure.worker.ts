// Checks and times contenders on sets of bodies, on any engine.
import type { OURS } from "../contenders/ours.ts";
import { PEERS } from "../contenders/peers.ts";
import { type Contender, toSubject } from "../contenders/subject.ts";
import type { BodySet } from "../documents/body-set.ts";
import { messageOf } from "../harness/agreement.ts";
import { checkTask, type Task, type Times, type Timing, timeInRounds } from "../harness/timing.ts";

export type ContenderId = keyof typeof OURS | keyof typeof PEERS;

export interface Job {
  set: BodySet;
  contenders: ContenderId[];
}

interface Request {
  jobs: Job[];
  /** Times the first job before the other decoders run, too. */
  startsAlone: boolean;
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
  timesAlone?: Times | undefined;
}

export interface Outcome {
  results: Result[];
  notes: string[];
  failures: { contender: ContenderId; message: string }[];
}

interface Entrant {
  task: Task;
  fail(error: unknown): void;
}

/** Leaves out those whose results are wrong. */
async function keepRight(entrants: Map<string, Entrant>): Promise<Record<string, Task>> {
  for (const [id, { task, fail }] of entrants) {
    await checkTask(task).catch((error) => {
      entrants.delete(id);
      fail(error);
    });
  }
  return Object.fromEntries([...entrants].map(([id, { task }]) => [id, task]));
}

/** Makes every decoder and schema, as a program does when it starts. Gives the function that measures them. */
export async function startUp({ jobs, startsAlone, builds, timing }: Request): Promise<() => Promise<Outcome>> {
  const outcome: Outcome = { results: [], notes: [], failures: [] };
  const modules: typeof import("../contenders/build.worker.ts")[] = [];
  for (const { bundle } of builds) modules.push(await import(bundle));
  const otherDecoders = modules.map(({ makeOtherDecoders }) => makeOtherDecoders());

  async function prepare({ set, contenders: ids }: Job) {
    const subject = toSubject(set);
    const entrants = new Map<string, Entrant>();
    for (const [index, { prefix }] of builds.entries()) {
      const isOurs = index === 0;
      const contenders: Partial<Record<ContenderId, Contender>> = { ...modules[index].OURS, ...(isOurs && PEERS) };
      for (const id of ids) {
        const contender = contenders[id];
        if (!contender) continue;
        const what = `"${contender.label}" on ${set.name}`;
        const fail = (error: unknown) => {
          if (isOurs) outcome.failures.push({ contender: id, message: `${what}: ${messageOf(error)}` });
          // An older build may lack a feature, which is no fault of this one.
          else outcome.notes.push(`The other build cannot do "${contender.label}": ${messageOf(error)}`);
        };
        try {
          const task = await contender.prepare(subject);
          if (task) entrants.set(prefix + id, { task, fail });
          else outcome.notes.push(`Skipped ${what}, which has nothing of the kind.`);
        } catch (error) {
          fail(error);
        }
      }
    }
    const bytes = subject.bodies.reduce((sum, body) => sum + body.length, 0);
    return { entrants, description: { name: set.name, bodies: subject.bodies.length, bytes } };
  }

  const prepared: Awaited<ReturnType<typeof prepare>>[] = [];
  for (const job of jobs) prepared.push(await prepare(job));

  return async () => {
    const timesAlone = startsAlone ? await timeInRounds(await keepRight(prepared[0].entrants), timing) : undefined;
    for (const run of otherDecoders) await run(timing);
    for (const { entrants, description } of prepared) {
      const times = await timeInRounds(await keepRight(entrants), timing);
      // A warm decoder takes other paths than a new one, so the results are checked again.
      await keepRight(entrants);
      outcome.results.push({ ...description, times, timesAlone });
    }
    return outcome;
  };
}

export default async function measure(request: Request): Promise<Outcome> {
  return (await startUp(request))();
}
