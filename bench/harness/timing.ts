import { checkEqual, messageOf } from "./equality.ts";
import { inRounds } from "./rounds.ts";

export interface Timing {
  rounds: number;
  /** Each task's time in a round. */
  milliseconds: number;
  warmUp: boolean;
}

/** Work to time. One pass runs it on each input in turn. */
export interface Task<Input = unknown> {
  inputs: Input[];
  run(input: Input): unknown;
  isAsync?: boolean;
  /** The right result for an input. Only `JSON.parse`, from which the others' results are worked out, has none. */
  expected?(index: number): unknown;
  /** Makes a result comparable, where there are several right ways to write it. It is not timed. */
  readBack?(result: unknown): unknown;
}

/** The milliseconds of one pass, by task and then by round. */
export type Times = Record<string, number[]>;

/** Measurement the clock less often than this keeps its cost out of the figures. */
const MIN_SAMPLE_MS = 0.25;

/** A server holds the results of the requests in flight, so the garbage collector has to move them. */
export const MAX_LIVE_RESULTS = 16;
const liveResults: unknown[] = [];

/** Throws unless each input gives its right result. */
export async function checkTask({ inputs, run, expected, readBack = (result) => result }: Task): Promise<void> {
  if (!expected) return;
  for (const [index, input] of inputs.entries()) {
    try {
      checkEqual(readBack(await run(input)), expected(index));
    } catch (error) {
      throw inputs.length > 1 ? new Error(`body ${index}: ${messageOf(error)}`, { cause: error }) : error;
    }
  }
}

function runPasses({ inputs, run }: Task, passes: number): void {
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < inputs.length; index++) liveResults[index % MAX_LIVE_RESULTS] = run(inputs[index]);
  }
}

async function runAsyncPasses({ inputs, run }: Task, passes: number): Promise<void> {
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < inputs.length; index++) {
      liveResults[index % MAX_LIVE_RESULTS] = await run(inputs[index]);
    }
  }
}

/** The mean milliseconds of one pass. A median of passes would leave out garbage collection. */
async function timePasses(task: Task, passesPerSample: number, milliseconds: number): Promise<number> {
  const started = performance.now();
  let passes = 0;
  let elapsed = 0;
  while (elapsed < milliseconds) {
    if (task.isAsync) await runAsyncPasses(task, passesPerSample);
    else runPasses(task, passesPerSample);
    passes += passesPerSample;
    elapsed = performance.now() - started;
  }
  liveResults.length = 0;
  return elapsed / passes;
}

/** A sentence for a suite's method. */
export const describeRounds = (rounds: number, milliseconds: number): string =>
  `Each figure is the median of ${rounds} rounds, in which each contender runs for at least ${milliseconds} ms.`;

export async function timeInRounds(
  tasks: Record<string, Task>,
  { rounds, milliseconds, warmUp }: Timing,
): Promise<Times> {
  const entries = Object.entries(tasks).map(([id, task]) => ({ id, task, passesPerSample: 1 }));
  for (let step = 0; warmUp && step < 2; step++) {
    for (const entry of entries) {
      const passMs = await timePasses(entry.task, entry.passesPerSample, milliseconds * 2);
      entry.passesPerSample = Math.ceil(MIN_SAMPLE_MS / passMs);
    }
  }
  const times = await inRounds(entries, rounds, ({ task, passesPerSample }) =>
    timePasses(task, passesPerSample, milliseconds),
  );
  return Object.fromEntries(entries.map(({ id }, index) => [id, times[index]]));
}
