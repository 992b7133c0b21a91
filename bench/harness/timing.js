import { Bench } from "tinybench";

const SHORTEST_SAMPLE_MS = 0.25;

// Each result is stored where the optimiser cannot prove it unused.
const sink = { result: undefined };

function repeated({ run, isAsync }, calls) {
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
async function timeCalls(task, calls, time) {
  const bench = new Bench({ time, iterations: 1, warmup: false, throws: true });
  bench.add("task", repeated(task, calls), { async: task.isAsync ?? false });
  const [{ result }] = await bench.run();
  sink.result = undefined;
  return result.latency.mean / calls;
}

/** The order for a round. It turns and reverses, so that no task always inherits the same one's garbage. */
export function inRoundOrder(items, round) {
  const first = round % items.length;
  const order = [...items.slice(first), ...items.slice(0, first)];
  return round % 2 === 0 ? order : order.reverse();
}

/** Times `{ id, run, isAsync }` tasks in turn, round after round. Gives each one's milliseconds a call, by round. */
export async function timeInRounds(tasks, { rounds, milliseconds, warmUp }) {
  const callsPerSample = new Map(tasks.map((task) => [task, 1]));
  for (let pass = 0; warmUp && pass < 2; pass++) {
    for (const task of tasks) {
      const each = await timeCalls(task, callsPerSample.get(task), milliseconds * 1.5);
      callsPerSample.set(task, Math.ceil(SHORTEST_SAMPLE_MS / each));
    }
  }
  const times = Object.fromEntries(tasks.map(({ id }) => [id, []]));
  for (let round = 0; round < rounds; round++) {
    for (const task of inRoundOrder(tasks, round)) {
      times[task.id].push(await timeCalls(task, callsPerSample.get(task), milliseconds));
    }
  }
  return times;
}
