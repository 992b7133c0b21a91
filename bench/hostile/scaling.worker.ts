// Times one case at a tenth of its size and in full, and in full with `codegen: false`.
import { bytesOf, parseBytes } from "../documents/text.ts";
import { messageOf } from "../harness/equality.ts";
import { medianRatio } from "../harness/statistics.ts";
import { checkTask, type Task, type Times, type Timing, timeInRounds } from "../harness/timing.ts";
import { SCALING_CASES } from "./scaling-cases.ts";
import { readerOf } from "./scaling-input.ts";

interface Request {
  id: string;
  /** Of the case's own size. */
  share: number;
  timing: Timing;
  /** The URL of this worker's bundle for the other build. */
  otherBundle: string | undefined;
}

interface Scaling {
  bytes: number;
  times: Times;
  /** This build's speed as a multiple of the other's, or the other's error. */
  paired: number | string | undefined;
}

type Tasks = Record<string, Task<Uint8Array>>;

export function tasksFor({ id, share }: Request): Tasks {
  const { count, make } = SCALING_CASES[id];
  const tasks: Tasks = {};
  for (const [size, tenths] of Object.entries({ small: 1, large: 10 })) {
    const input = make(Math.ceil((count * share) / 10) * tenths);
    const bytes = bytesOf(input.text);
    const native = () => ({ value: parseBytes(bytes) });
    const task = { inputs: [bytes], expected: () => input.expected ?? native() };
    tasks[size] = { ...task, run: readerOf(input, bytes, true), isAsync: true };
    if (size === "large") tasks.noCodegen = { ...task, run: readerOf(input, bytes, false), isAsync: true };
    if (!input.expected) tasks[`${size}Native`] = { ...task, run: native };
  }
  return tasks;
}

async function timeCheck(task: Task): Promise<number> {
  const started = performance.now();
  await checkTask(task);
  return performance.now() - started;
}

/** An older build may be quadratic where this one is not. Then the two are compared on the small input. */
async function pairedSpeed(ours: Tasks, other: Tasks, timing: Timing): Promise<number> {
  const size = (await timeCheck(other.small)) > (await timeCheck(ours.large)) ? "small" : "large";
  await checkTask(other[size]);
  const times = await timeInRounds({ ours: ours[size], other: other[size] }, timing);
  return medianRatio(times.other, times.ours);
}

export default async function measureScaling(request: Request): Promise<Scaling> {
  const { timing, otherBundle } = request;
  const tasks = tasksFor(request);
  for (const task of Object.values(tasks)) await checkTask(task);
  const times = await timeInRounds(tasks, timing);
  const paired =
    otherBundle &&
    (await import(otherBundle).then((other) => pairedSpeed(tasks, other.tasksFor(request), timing)).catch(messageOf));
  return { bytes: tasks.large.inputs[0].length, times, paired };
}
