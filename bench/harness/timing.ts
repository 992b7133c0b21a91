import { Bench } from "tinybench";
import { inRounds } from "./rounds.ts";

export interface Timing {
  rounds: number;
  /** Each task's time in a round. */
  milliseconds: number;
  warmUp: boolean;
}

/** Work to time, and its right result. */
export interface Task {
  run(): unknown;
  isAsync?: boolean;
  expected(): unknown;
  /** Makes a result comparable, where there are several right ways to write it. It is not timed. */
  readBack?(result: unknown): unknown;
}

/** The milliseconds of one call, by task and then by round. */
export type Times = Record<string, number[]>;

const SHORTEST_SAMPLE_MS = 0.25;

// Each result is stored where the optimiser cannot prove it unused.
const sink: { result?: unknown } = {};

function repeated({ run, isAsync }: Task, calls: number): () => unknown {
  if (isAsync) {
    return async () => {
      for (let call = 0; call < calls; call++) sink.result = await run();
    };
  }
  return () => {
    for (let call = 0; call < calls; call++) sink.result = run();
  };
}

/** The mean milliseconds of one call: a median of calls would leave out the collector's work. */
async function timeCalls(task: Task, calls: number, time: number): Promise<number> {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  bench.add("task", repeated(task, calls), { async: task.isAsync ?? false });
  const [{ result }] = await bench.run();
  sink.result = undefined;
  if (result.state !== "completed") throw new Error(`its timing ended as ${result.state}`);
  return result.latency.mean / calls;
}

export async function timeInRounds(
  tasks: Record<string, Task>,
  { rounds, milliseconds, warmUp }: Timing,
): Promise<Times> {
  const entries = Object.entries(tasks).map(([id, task]) => ({ id, task, callsPerSample: 1 }));
  for (let pass = 0; warmUp && pass < 2; pass++) {
    for (const entry of entries) {
      const each = await timeCalls(entry.task, entry.callsPerSample, milliseconds * 2);
      entry.callsPerSample = Math.ceil(SHORTEST_SAMPLE_MS / each);
    }
  }
  const times = await inRounds(entries, rounds, ({ task, callsPerSample }) =>
    timeCalls(task, callsPerSample, milliseconds),
  );
  return Object.fromEntries(entries.map(({ id }, index) => [id, times[index]]));
}
