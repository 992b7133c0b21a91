import type { CallOptions } from "../options/types.js";
import type { Envelopes } from "../parse/outputs/envelopes.js";
import type { Chunks } from "./chunks.js";
import { Drain } from "./drain.js";
import type { TextSink } from "./sinks.js";

interface Caller<Value> {
  resolve(result: IteratorResult<Value>): void;
  reject(error: unknown): void;
}

const ASYNC_DISPOSE = /* @__PURE__ */ (() => Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose"))();

/**
 * Hands out a drain's output. Calls of `next` that overlap are answered in order. A generator would take several turns
 * of the microtask queue for each value, and could not be stopped while it waits.
 */
export function iterate<Output, Value>(
  drain: Pick<Drain<Output>, "signal" | "read" | "stop">,
  envelopes: Pick<Envelopes, "deliver" | "catchUp" | "split"> | undefined,
  inBatches: boolean,
): AsyncIterableIterator<Value> {
  const { signal } = drain;
  const callers: Caller<Value>[] = [];
  let values: Value[] = [];
  let index = 0;
  let isAnswering = false;
  let isClosed = false;

  const hasValue = (): boolean => index < values.length && !signal?.aborted;

  function give(): IteratorResult<Value> {
    const value = values[index++];
    envelopes?.deliver(inBatches ? (value as Output[]).length : 1);
    return { value, done: false };
  }

  async function answerCallers(): Promise<void> {
    isAnswering = true;
    while (callers.length > 0) {
      for (const { resolve, reject } of callers.splice(0)) {
        try {
          if (!hasValue()) {
            values = [];
            index = 0;
            envelopes?.catchUp();
            const batch = await drain.read();
            if (batch.length > 0) values = (inBatches ? (envelopes?.split(batch) ?? [batch]) : batch) as Value[];
          }
          resolve(index < values.length ? give() : { value: undefined, done: true });
        } catch (error) {
          reject(error);
        }
      }
    }
    isAnswering = false;
  }

  function next(): Promise<IteratorResult<Value>> {
    if (isClosed) return Promise.resolve({ value: undefined, done: true });
    if (!isAnswering && hasValue()) return Promise.resolve(give());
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

/** Drains a source into a sink, and gives the output value by value. */
export function iterateValues<Output>(
  chunks: Chunks,
  sink: TextSink<Output>,
  call: CallOptions,
): AsyncIterableIterator<Output> {
  return iterate(new Drain(chunks, sink, call, true), undefined, false);
}
