// Runs in a process of its own: one case, at a tenth of its size and in full.
import { checkEqual } from "../harness/agreement.js";
import { timeInRounds } from "../harness/timing.js";
import { parseBytes } from "../throughput/subject.js";
import { SCALING_CASES } from "./scaling-cases.js";

export default async function measureScaling({ id, share, timing }) {
  const { count, prepare } = SCALING_CASES[id];
  const small = prepare((count * share) / 10);
  const large = prepare(count * share);
  const tasks = [];
  for (const [size, input] of Object.entries({ small, large })) {
    checkEqual(await input.run(), input.expected());
    tasks.push({ ...input, id: size });
    if (input.isValidJson) tasks.push({ id: `${size}-native`, run: () => parseBytes(input.bytes) });
  }
  return { bytes: large.bytes.length, times: await timeInRounds(tasks, timing) };
}
