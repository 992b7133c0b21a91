// Moves chunks into a sink. `Drain` pulls them from a source. Web and Node transform streams have chunks pushed to
// them, so they use only `ChunkWriter`.

import { propertyOf } from "../objects.js";
import { safeCallOptions } from "../options/per-call.js";
import type { CallOptions, Input, Progress } from "../options/types.js";
import { type Chunks, isThenable, SourceFault, type Step } from "./chunks.js";
import { inNextTask } from "./next-task.js";
import type { Sink, TextSink } from "./sinks.js";

/** How much to process before yielding to the event loop: a few milliseconds of work. */
export const BYTES_BETWEEN_PAUSES = 512 * 1024;

/** Writes chunks to a sink a slice at a time, so that one huge chunk neither piles up output nor holds the thread. */
export class ChunkWriter<Output> {
  /** Some of the last chunk, or the end, is still to be written. */
  hasWork = false;
  /** Set by the step that failed. That step still gives the output from before the fault. */
  failure: { error: unknown } | null = null;
  private chunk: Input = "";
  private isAtEnd = false;
  private earlyEnd: unknown = undefined;
  private from = 0;
  private sincePause = 0;

  constructor(
    private readonly sink: Sink<Output>,
    private readonly onProgress: CallOptions["onProgress"],
    private readonly source: Chunks | null = null,
  ) {}

  /** The input had an end marker, such as `[DONE]`, so no more chunks are wanted. */
  get isDone(): boolean {
    return this.sink.isDone;
  }

  load(chunk: Input): void {
    this.chunk = chunk;
    this.from = 0;
    this.hasWork = true;
  }

  /** `earlyEnd` is the error of a source that turned out to be cut off. */
  loadEnd(earlyEnd?: unknown): void {
    this.earlyEnd = earlyEnd;
    this.chunk = "";
    this.isAtEnd = true;
    this.hasWork = true;
  }

  step(): Output[] {
    const { sink } = this;
    const { bytes } = sink;
    try {
      if (this.earlyEnd instanceof SourceFault) sink.failAfterInput?.(this.earlyEnd.fault);
      if (this.earlyEnd !== undefined) throw this.earlyEnd;
      if (this.isAtEnd) sink.end();
      else this.from = sink.writeSlice(this.chunk, this.from);
      this.hasWork = !this.isAtEnd && this.from >= 0;
      // Even an empty chunk counts, so that an endless run of them can be aborted.
      if (!this.isAtEnd) this.sincePause += sink.bytes - bytes + 1;
      if (!this.isAtEnd && sink.isDone) this.loadEnd();
      this.onProgress?.(this.progress());
    } catch (error) {
      this.failure = { error };
      this.hasWork = false;
    }
    return sink.take();
  }

  /** A promise to wait for when the event loop is due a turn. */
  pause(): Promise<void> | undefined {
    if (this.sincePause < BYTES_BETWEEN_PAUSES) return undefined;
    this.sincePause = 0;
    return new Promise(inNextTask);
  }

  private progress(): Progress {
    const { sink, source } = this;
    const progress: Progress = { bytes: source?.bytesRead ?? sink.bytes, items: sink.matches };
    const total = source?.total;
    // A total below the bytes already read measures something else, such as the compressed body.
    if (total !== undefined && total >= progress.bytes) progress.total = total;
    return progress;
  }
}

/** The signals of React Native and of old polyfills have no reason. */
export const reasonOf = (signal: AbortSignal): unknown =>
  signal.reason === undefined
    ? Object.assign(new Error("The call was aborted."), { name: "AbortError" })
    : signal.reason;

/** Pulls a source through a sink. However that ends, the source is released at most once, and never after its end. */
export class Drain<Output> {
  readonly signal: AbortSignal | undefined;
  private readonly writer: ChunkWriter<Output>;
  /** The source has neither ended nor been released. */
  private isOpen = true;
  private isStopped = false;
  private isReading = false;
  /** Ends the present wait for the source. */
  private interrupt: ((nothing: undefined) => void) | undefined = undefined;

  constructor(
    private readonly chunks: Chunks,
    private readonly sink: TextSink<Output>,
    call: CallOptions,
    /** Whether `stop` may be called during a `read`. If nothing can interrupt a wait, it costs a promise less. */
    private readonly isStoppable = false,
  ) {
    const { signal, onProgress } = safeCallOptions(call);
    this.signal = signal;
    this.writer = new ChunkWriter(sink, onProgress, chunks);
    sink.setOrigin(chunks.origin);
    signal?.addEventListener("abort", this);
  }

  /** The next batch of output, which is empty only at the end. One call must settle before the next is made. */
  async read(): Promise<Output[]> {
    const { chunks, writer, signal } = this;
    try {
      while (!this.isStopped) {
        if (signal?.aborted) throw reasonOf(signal);
        if (writer.failure) throw writer.failure.error;
        if (!writer.hasWork && !this.isOpen) break;
        const pause = writer.pause();
        if (pause) await pause;
        else if (writer.hasWork) {
          const batch = writer.step();
          if (writer.isDone) this.release();
          if (batch.length > 0) return batch;
        } else {
          this.isReading = true;
          const next = chunks.next();
          const step = isThenable(next) ? await this.waitFor(next) : next;
          if (!this.isOpen) continue;
          this.isReading = false;
          const done = propertyOf(step as Step, "done");
          this.isOpen = !done;
          if (done) writer.loadEnd();
          else writer.load(propertyOf(step as Step, "value") as Input);
        }
      }
    } catch (error) {
      this.isReading = false;
      await this.stop();
      if (error instanceof SourceFault) this.sink.failAfterInput(error.fault);
      throw error;
    }
    this.stop();
    return [];
  }

  /** Releases the source. A `read` that is under way gives nothing, since the input was not seen to end. */
  stop(): PromiseLike<unknown> | undefined {
    if (this.isStopped) return undefined;
    this.isStopped = true;
    const released = this.release();
    const forgetSignal = (): undefined => void this.signal?.removeEventListener("abort", this);
    // A source that is stuck in a read may finish that before it stops.
    if (!released || this.isReading || this.signal?.aborted) return forgetSignal();
    return this.waitFor(released).then(forgetSignal);
  }

  /** Called by the signal. */
  handleEvent(): void {
    this.release();
    this.signal?.removeEventListener("abort", this);
  }

  private release(): PromiseLike<unknown> | undefined {
    this.interrupt?.(undefined);
    if (!this.isOpen) return undefined;
    this.isOpen = false;
    return this.chunks.release(this.signal?.reason);
  }

  /** `Promise.race` would keep a reaction for each chunk until the end. */
  private waitFor<Value>(pending: PromiseLike<Value>): PromiseLike<Value | undefined> {
    if (!this.signal && !this.isStoppable) return pending;
    return new Promise((resolve, reject) => {
      pending.then(resolve, reject);
      // The source itself may have aborted or stopped the call, from inside its `next`.
      if (this.isReading && !this.isOpen) resolve(undefined);
      this.interrupt = resolve;
    });
  }
}
