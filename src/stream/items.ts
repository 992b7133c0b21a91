import type { CallOptions } from "../plan/options.js";
import type { EachJob } from "./job.js";
import { pump } from "./pump.js";
import type { Chunks } from "./source.js";

/** The values of a stream, to be read once: one by one, or in batches. */
export interface ItemStream<Value = unknown, Envelope = unknown> extends AsyncIterable<Value> {
  /** The same values, an array for each chunk of input, which saves an `await` for each. */
  batches(): AsyncIterableIterator<Value[]>;
  /** With the option `envelope`, the document without the streamed values. It fills in as it is read. */
  readonly envelope: Envelope;
}

/** Takes batches apart. A generator would take several turns of the microtask queue for each item; this takes one. */
export function oneByOne<Value>(
  batches: AsyncGenerator<Value[], void>,
  signal: AbortSignal | undefined,
): AsyncIterableIterator<Value> {
  let batch: Value[] = [];
  let index = 0;
  let refill: Promise<unknown> | null = null;

  function next(): Promise<IteratorResult<Value>> {
    if (refill !== null) return refill.then(next, next);
    if (index < batch.length && !signal?.aborted) return Promise.resolve({ value: batch[index++], done: false });
    batch = [];
    index = 0;
    const result = take();
    refill = result;
    return result;
  }

  async function take(): Promise<IteratorResult<Value>> {
    try {
      const step = await batches.next();
      if (step.done) return step;
      batch = step.value;
      return { value: batch[index++], done: false };
    } finally {
      refill = null;
    }
  }

  return {
    next,
    async return(value) {
      batch = [];
      await batches.return();
      return { value, done: true };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Nothing is opened or read until the values are asked for. */
export function itemStream(open: () => Chunks, job: EachJob, call: CallOptions): ItemStream {
  let isStarted = false;
  function batches(): AsyncGenerator<unknown[], void> {
    if (isStarted) throw new TypeError("These values have already been read, and can be read only once.");
    isStarted = true;
    return pump(open(), job, call);
  }
  return {
    batches,
    [Symbol.asyncIterator]: () => oneByOne(batches(), call.signal),
    get envelope() {
      return job.envelope;
    },
  };
}
