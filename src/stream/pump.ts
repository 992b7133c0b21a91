import type { CallOptions, Input } from "../plan/options.js";
import { Feeder } from "./feeder.js";
import type { Job } from "./job.js";
import { type Chunks, SourceFault } from "./source.js";

/** Pulls a source through a job, and yields the output in batches. However it ends, the source is released. */
export function pump<Output>(chunks: Chunks, job: Job<Output>, call: CallOptions): AsyncGenerator<Output[], void> {
  const batches = pullBatches(chunks, job, call);
  const stop = batches.return.bind(batches);
  // A generator that has not started, or is waiting for a chunk, would not get to its own clean-up.
  batches.return = (value) => {
    chunks.release();
    return stop(value);
  };
  return batches;
}

async function* pullBatches<Output>(
  chunks: Chunks,
  job: Job<Output>,
  { signal, onProgress }: CallOptions,
): AsyncGenerator<Output[], void> {
  const feeder = new Feeder(job, onProgress, chunks);
  const { run } = job.intake;
  if (run) run.origin = chunks.origin;
  let interrupt: ((reason: unknown) => void) | undefined;
  const abort = (): void => {
    interrupt?.(signal?.reason);
    chunks.release(signal?.reason);
  };
  // Promise.race would keep a reaction for each chunk until the end.
  const unlessAborted = (pending: Promise<Input | undefined>): typeof pending =>
    new Promise((resolve, reject) => {
      interrupt = reject;
      pending.then(resolve, reject);
      if (signal?.aborted) reject(signal.reason);
    });

  signal?.addEventListener("abort", abort);
  let isDone = false;
  try {
    while (!isDone) {
      signal?.throwIfAborted();
      let chunk = chunks.next();
      if (chunk instanceof Promise) chunk = await (signal ? unlessAborted(chunk) : chunk);
      isDone = chunk === undefined;
      if (chunk === undefined) feeder.loadEnd();
      else feeder.load(chunk);
      while (feeder.hasWork) {
        signal?.throwIfAborted();
        const batch = feeder.step();
        if (batch.length > 0) yield batch;
        if (feeder.failure) throw feeder.failure.error;
        const pause = feeder.pause();
        if (pause) await pause;
      }
    }
  } catch (error) {
    if (error instanceof SourceFault) run?.failAfterInput(error.fault);
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
    const released = isDone ? undefined : chunks.release(signal?.reason);
    // After an abort the source may be stuck in a read, which its release would wait for.
    if (released && !signal?.aborted) await released;
  }
}
