import { withOptions } from "../args/arguments.js";
import type { Task } from "../args/task.js";
import { InputReader } from "../io/input-reader.js";
import type { Input } from "../io/inputs.js";
import { HeadReached } from "./consumer.js";
import { Printing } from "./print.js";

/** The first result of the whole inputs, whatever the shard. Faults are left to the shards that hold them. */
export async function findFirstResult(inputs: readonly Input[]): Promise<string | null> {
  // With --shard all inputs are NDJSON, and so share one task.
  const task: Task = withOptions({ ...inputs[0].task, shard: undefined, head: 1, skipsBad: true }, {});
  const whole = inputs.map((input) => ({ ...input, task }));
  const printed: Buffer[] = [];
  const printing = new Printing(task, (bytes) => printed.push(Buffer.from(bytes)));
  const reader = new InputReader(printing, whole, { report() {}, afterSlice: () => undefined });
  try {
    for (const input of whole) if (!(await reader.read(input))) printing.abandonInput();
  } catch (error) {
    if (!(error instanceof HeadReached)) throw error;
  }
  printing.flush();
  return printed.length === 0 ? null : Buffer.concat(printed).toString().trimEnd();
}
