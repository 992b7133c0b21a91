import type { CallOptions } from "../plan/options.js";
import { Drain } from "./drain.js";
import type { Job } from "./job.js";
import type { Chunks } from "./source.js";

interface Caller<Value> {
  resolve(result: IteratorResult<Value>): void;
  reject(error: unknown): void;
}

const ASYNC_DISPOSE = /* @__PURE__ */ (() => Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose"))();

/**
 * Hands out a drain's output. Calls of `next` that overlap are answered in order. A generator would take several turns
 * of the microtask queue for each value, and could not be stopped while it waits.
 */
function iterate<Output, Value>(
  drain: Drain<Output>,
  valuesOf: (batch: Output[]) => Value[],
): AsyncIterableIterator<Value> {
  const { signal } = drain;
  const callers: Caller<Value>[] = [];
  let values: Value[] = [];
  let index = 0;
  let isAnswering = false;
  let isClosed = false;

  const hasValue = (): boolean => index < values.length && !signal?.aborted;

  async function answerCallers(): Promise<void> {
    isAnswering = true;
    while (callers.length > 0) {
      for (const { resolve, reject } of callers.splice(0)) {
        try {
          if (!hasValue()) {
            values = [];
            index = 0;
            const batch = await drain.read();
            if (batch.length > 0) values = valuesOf(batch);
          }
          resolve(index < values.length ? { value: values[index++], done: false } : { value: undefined, done: true });
        } catch (error) {
          reject(error);
        }
      }
    }
    isAnswering = false;
  }

  function next(): Promise<IteratorResult<Value>> {
    if (isClosed) return Promise.resolve({ value: undefined, done: true });
    if (!isAnswering && hasValue()) return Promise.resolve({ value: values[index++], done: false });
    return new Promise((resolve, reject) => {
      callers.push({ resolve, reject });
      if (!isAnswering) answerCallers();
    });
  }

  async function close(value?: unknown): Promise<IteratorResult<Value>> {
    isClosed = true;
    await drain.stop();
    return { value, done: true };
  }

  const iterator: AsyncIterableIterator<Value> = {
    next,
    return: close,
    throw: (error: unknown) => close().then(() => Promise.reject(error)),
    [ASYNC_DISPOSE]: close,
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}

/** Pulls a source through a job, and gives the output in batches. */
export function pump<Output>(chunks: Chunks, job: Job<Output>, call: CallOptions): AsyncIterableIterator<Output[]> {
  return iterate(new Drain(chunks, job, call, true), (batch) => [batch]);
}

/** Pulls a source through a job, and gives the output value by value. */
export function oneByOne<Output>(chunks: Chunks, job: Job<Output>, call: CallOptions): AsyncIterableIterator<Output> {
  return iterate(new Drain(chunks, job, call, true), (batch) => batch);
}
