import { addAbortSignal, Transform, type TransformCallback } from "node:stream";
import { type ListCall, readListOptions } from "../encode/list/plan.js";
import { ListWriter } from "../encode/list/writer.js";
import type { EncodeEachOptions } from "../encode/options.js";
import { BYTES_BETWEEN_PAUSES } from "../stream/drain.js";
import { inNextTask } from "../stream/next-task.js";

class EncodeTransform extends Transform {
  readonly #writer: ListWriter;
  #bytesSincePause = 0;

  constructor(call: ListCall) {
    super({ writableObjectMode: true });
    const { signal } = call;
    // Deferred: if the stream is already destroyed, newer Node's `pipeline` throws and the stream's error goes
    // unhandled.
    if (signal?.aborted) process.nextTick(addAbortSignal, signal, this);
    else if (signal) addAbortSignal(signal, this);
    this.#writer = new ListWriter(call, (chunk) => {
      this.#bytesSincePause += chunk.length;
      if (!this.destroyed && !signal?.aborted) this.push(chunk);
    });
  }

  override _transform(item: unknown, _encoding: BufferEncoding, done: TransformCallback): void {
    const error = this.#attempt(() => this.#writer.add(item));
    // `Transform` applies backpressure only to a write that has pushed something.
    if (this.readableLength >= this.readableHighWaterMark) this.#writer.flush();
    if (error || this.#bytesSincePause < BYTES_BETWEEN_PAUSES) done(error);
    else {
      this.#bytesSincePause = 0;
      inNextTask(done);
    }
  }

  override _flush(done: TransformCallback): void {
    done(this.#attempt(() => this.#writer.end()));
  }

  #attempt(work: () => void): Error | null {
    try {
      work();
      return null;
    } catch (error) {
      this.#writer.flush();
      // A stream takes a falsy error for success.
      return (error as Error) || new Error("A function threw while an item was written.", { cause: error });
    }
  }
}

/** A Node `Transform` from items to the chunks that `encodeEach` gives. Node allows no `null` as an item. */
export function encodeTransform(options?: EncodeEachOptions): Transform {
  return new EncodeTransform(readListOptions(options));
}
