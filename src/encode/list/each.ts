import { describeValue } from "../../errors.js";
import type { Infer, Template } from "../../shape/types.js";
import { type Chunks, hasMethod, isThenable } from "../../stream/chunks.js";
import { BYTES_BETWEEN_PAUSES, reasonOf } from "../../stream/drain.js";
import { iterate } from "../../stream/iterators.js";
import { inNextTask } from "../../stream/next-task.js";
import { openSource, type Source } from "../../stream/source.js";
import type { EncodeEachOptions } from "../options.js";
import { type ListCall, readListOptions } from "./plan.js";
import { type Chunk, ListWriter } from "./writer.js";

/** Where the items of a list come from. A Node stream is an async iterable. */
export type Items<Item = unknown> = (Iterable<Item> & object) | AsyncIterable<Item> | ReadableStream<Item>;

function openItems(items: Items): Chunks {
  const isObject = typeof items === "object" && items !== null;
  if (
    !isObject ||
    !(Symbol.iterator in items || Symbol.asyncIterator in items || hasMethod<ReadableStream>(items, "getReader"))
  ) {
    const isFunction = typeof items === "function";
    const advice = isThenable(items) ? "a promise: await it first" : isFunction ? "a function: call it first" : "";
    throw new TypeError(`The items must be an array, an iterable or a stream, not ${advice || describeValue(items)}.`);
  }
  // A typed array is a list of numbers here, and not one chunk of bytes.
  return openSource((ArrayBuffer.isView(items) ? (items as Iterable<unknown>)[Symbol.iterator]() : items) as Source);
}

/** Pulls items through a `ListWriter` while a reader waits. The source is released at most once, and not after its end. */
class ItemPump {
  readonly signal: AbortSignal | undefined;
  private readonly writer: ListWriter;
  private readonly ready: Chunk[] = [];
  private failure: { error: unknown } | null = null;
  /** The source has neither ended, failed nor been released. */
  private isOpen = true;
  private isStopped = false;
  private isPumping = false;
  /** The source's own code is on the call stack. A generator cannot be released until it has yielded. */
  private isInSource = false;
  private isWaitingForSource = false;
  private released: PromiseLike<unknown> | undefined = undefined;
  private bytesSincePause = 0;
  /** Ends the wait of a `read` or a `stop`. It is set only while one waits. */
  private resume: (() => void) | undefined = undefined;

  constructor(
    private readonly source: Chunks,
    call: ListCall,
  ) {
    this.signal = call.signal;
    this.writer = new ListWriter(call, (chunk) => {
      this.ready.push(chunk);
      this.bytesSincePause += chunk.length;
      this.wake();
    });
    if (call.signal?.aborted) this.release();
    else call.signal?.addEventListener("abort", this);
  }

  /** The next chunks, or none at the end. One call must settle before the next is made. */
  async read(): Promise<Chunk[]> {
    const { signal, ready } = this;
    while (!this.isStopped) {
      if (signal?.aborted) this.failure = { error: reasonOf(signal) };
      else if (ready.length > 0) return ready.splice(0);
      if (this.failure !== null || !this.isOpen) {
        await this.stop();
        if (this.failure !== null) throw this.failure.error;
      } else if (this.bytesSincePause >= BYTES_BETWEEN_PAUSES) {
        this.bytesSincePause = 0;
        await new Promise<void>(inNextTask);
      } else {
        const woken = new Promise<void>((resolve) => (this.resume = resolve));
        if (!this.isPumping) this.pump();
        await woken;
      }
    }
    return [];
  }

  /** Releases the source, and waits for its clean-up unless it is stuck in a read or the signal is aborted. */
  async stop(): Promise<void> {
    if (this.isStopped) return;
    this.isStopped = true;
    this.release();
    const { released, signal } = this;
    if (released !== undefined && !this.isWaitingForSource && !signal?.aborted) {
      await new Promise<void>((resolve) => {
        this.resume = resolve;
        released.then(() => resolve());
      });
    }
    signal?.removeEventListener("abort", this);
  }

  /** Called by the signal. */
  handleEvent(): void {
    this.signal?.removeEventListener("abort", this);
    this.release();
  }

  /** A synchronous source fills a whole chunk in this loop without a promise. It never rejects. */
  private async pump(): Promise<void> {
    const { writer } = this;
    this.isPumping = true;
    try {
      while (this.isOpen && this.resume !== undefined) {
        let step: ReturnType<Chunks["next"]>;
        try {
          step = this.callSource();
          if (isThenable(step)) {
            this.isWaitingForSource = true;
            step = await step;
          }
        } catch (error) {
          if (!this.isOpen) break;
          this.isOpen = false;
          throw error;
        } finally {
          this.isWaitingForSource = false;
        }
        if (!this.isOpen) break;
        const { done, value } = step as IteratorResult<unknown>;
        this.isOpen = !done;
        if (done) writer.end();
        else writer.add(value);
      }
    } catch (error) {
      this.failure = { error };
      // The items before the failure are still given.
      writer.flush();
      this.release();
    }
    this.isPumping = false;
    if (!this.isOpen && !this.isStopped) this.wake();
  }

  private callSource(): ReturnType<Chunks["next"]> {
    this.isInSource = true;
    try {
      return this.source.next();
    } finally {
      this.isInSource = false;
      if (!this.isOpen) this.released = this.source.release(this.signal?.reason);
    }
  }

  private release(): void {
    const wasOpen = this.isOpen;
    this.isOpen = false;
    this.writer.discard();
    this.wake();
    if (wasOpen && !this.isInSource) this.released = this.source.release(this.signal?.reason);
  }

  private wake(): void {
    this.resume?.();
    this.resume = undefined;
  }
}

export function encodeEachWith(items: Items, call: ListCall): Required<AsyncIterableIterator<Chunk>> {
  return iterate(new ItemPump(openItems(items), call), undefined, false) as Required<AsyncIterableIterator<Chunk>>;
}

/**
 * Writes a list as chunks of UTF-8, and takes items no faster than the chunks are read. If `items` fails, so does the
 * output, and an array is left open.
 */
export function encodeEach<const As extends Template | undefined = undefined>(
  items: Items<NoInfer<Infer<As>>>,
  options?: EncodeEachOptions<As>,
): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
  return encodeEachWith(items, readListOptions(options));
}
