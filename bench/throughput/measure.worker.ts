// Checks and times contenders on documents, on any engine.
import type { Document } from "../documents/generated.ts";
import { checkEqual, messageOf } from "../harness/agreement.ts";
import { type Task, type Times, type Timing, timeInRounds } from "../harness/timing.ts";
import { PEERS } from "./peers.ts";
import type { ContenderId, Special } from "./rows.ts";
import { type Contender, type Subject, toSubject } from "./subject.ts";

export interface Job {
  document: Document;
  on: Special | undefined;
  contenders: ContenderId[];
}

export interface Plan {
  jobs: Job[];
  /** Times each job before the other decoders run too. Only the first job in a process is then really alone. */
  startsAlone: boolean;
}

interface Request extends Plan {
  /** The bundle of contenders for each build. The other build's ids get its prefix. */
  builds: { bundle: string; prefix: string }[];
  timing: Timing;
}

export interface Result {
  name: string;
  on: Special | undefined;
  bytes: number;
  times: Times;
  timesAlone?: Times | undefined;
}

export interface Outcome {
  results: Result[];
  notes: string[];
  failures: string[];
}

async function checkedTask({ prepare }: Contender, subject: Subject): Promise<Task | undefined> {
  const task = prepare(subject);
  if (!task) return undefined;
  const expected = task.expected();
  const { readBack = (result) => result } = task;
  // Twice, because the second call is the first to use what a decoder has cached.
  for (let call = 0; call < 2; call++) checkEqual(readBack(await task.run()), expected);
  return task;
}

export default async function measure({ jobs, startsAlone, builds, timing }: Request): Promise<Outcome> {
  const outcome: Outcome = { results: [], notes: [], failures: [] };
  const modules: typeof import("./contenders.worker.ts")[] = [];
  for (const { bundle } of builds) modules.push(await import(bundle));
  const runOthers = async () => {
    for (const { runOtherDecoders } of modules) await runOtherDecoders(timing);
  };

  /** Only contenders whose results are right go on to be timed. */
  async function tasksFor(subject: Subject, ids: ContenderId[]): Promise<Record<string, Task>> {
    const tasks: Record<string, Task> = {};
    for (const [index, { prefix }] of builds.entries()) {
      const isOther = index > 0;
      const contenders: Partial<Record<ContenderId, Contender>> = { ...modules[index].OURS, ...(!isOther && PEERS) };
      for (const id of ids) {
        const contender = contenders[id];
        if (!contender) continue;
        const what = `"${contender.label}" on ${subject.name}`;
        try {
          const task = await checkedTask(contender, subject);
          if (task) tasks[prefix + id] = task;
          else outcome.notes.push(`Skipped ${what}, which has nothing of the kind.`);
        } catch (error) {
          // An older build may lack a feature, which is no fault of this one.
          if (isOther) outcome.notes.push(`The other build cannot do "${contender.label}": ${messageOf(error)}`);
          else outcome.failures.push(`${what}: ${messageOf(error)}`);
        }
      }
    }
    return tasks;
  }

  if (!startsAlone) await runOthers();
  for (const { document, on, contenders } of jobs) {
    const subject = toSubject(document);
    const tasks = await tasksFor(subject, contenders);
    const timesAlone = startsAlone ? await timeInRounds(tasks, timing) : undefined;
    if (startsAlone) await runOthers();
    const times = await timeInRounds(tasks, timing);
    outcome.results.push({ name: subject.name, on, bytes: subject.bytes.length, times, timesAlone });
  }
  return outcome;
}
