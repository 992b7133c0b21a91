// Times one case at a tenth of its size and in full, and in full with `codegen: false`.
import { bytesOf, parseBytes } from "../documents/text.ts";
import { checkTask, type Task, type Times, type Timing, timeInRounds } from "../harness/timing.ts";
import { readerOf, SCALING_CASES } from "./scaling-cases.ts";

interface Request {
  id: string;
  /** Of the case's own size. */
  share: number;
  timing: Timing;
}

export default async function measureScaling({ id, share, timing }: Request): Promise<{ bytes: number; times: Times }> {
  const { count, make } = SCALING_CASES[id];
  const tasks: Record<string, Task> = {};
  let bytes = 0;
  for (const [size, tenths] of Object.entries({ small: 1, large: 10 })) {
    const input = make(Math.ceil((count * share) / 10) * tenths);
    const encoded = bytesOf(input.text);
    const native = () => ({ value: parseBytes(encoded) });
    const expected = () => input.expected ?? native();
    tasks[size] = { inputs: [encoded], run: readerOf(input, encoded, true), isAsync: true, expected };
    if (size === "large")
      tasks.noCodegen = { inputs: [encoded], run: readerOf(input, encoded, false), isAsync: true, expected };
    if (!input.expected) tasks[`${size}Native`] = { inputs: [encoded], run: native, expected };
    bytes = encoded.length;
  }
  for (const task of Object.values(tasks)) await checkTask(task);
  return { bytes, times: await timeInRounds(tasks, timing) };
}
