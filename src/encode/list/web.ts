import type { Infer, Template } from "../../shape/types.js";
import { BYTES_BETWEEN_PAUSES, reasonOf } from "../../stream/drain.js";
import { inNextTask } from "../../stream/next-task.js";
import { Base, install, requireWebStreams } from "../../stream/web-base.js";
import type { EncodeEachOptions } from "../options.js";
import { type ListCall, readListOptions } from "./plan.js";
import { type Chunk, ListWriter } from "./writer.js";

/**
 * Builds both ends by hand, since browsers do not tell a `Transformer` of an abort or a cancel. Items are accepted only
 * while a read is pending, so the text from before a failure always reaches a reader.
 */
function streamEnds(call: ListCall): ReadableWritablePair<Chunk, unknown> {
  requireWebStreams();
  const { signal } = call;
  let output: ReadableStreamDefaultController<Chunk>;
  let input: WritableStreamDefaultController;
  let failure: { error: unknown } | undefined;
  let isReadWaiting = false;
  let resumeWrite: (() => void) | undefined;
  let bytesSincePause = 0;

  const writer = new ListWriter(call, (chunk) => {
    isReadWaiting = false;
    bytesSincePause += chunk.length;
    output.enqueue(chunk);
  });

  /** Fails both ends, and drops the text that has not been given. */
  function stop(error: unknown): void {
    failure ??= { error };
    signal?.removeEventListener("abort", abort);
    writer.discard();
    output.error(error);
    input.error(error);
    resumeWrite?.();
  }

  function abort(): void {
    stop(reasonOf(signal as AbortSignal));
  }

  function fail(error: unknown): void {
    if (failure === undefined) writer.flush();
    stop(error);
  }

  function attempt(work: () => void): void {
    try {
      if (failure === undefined) work();
    } catch (error) {
      fail(error);
    }
    if (failure === undefined) return;
    // A hook may have stopped the stream while its item was being written.
    writer.discard();
    throw failure.error;
  }

  async function addWhenWanted(item: unknown): Promise<void> {
    if (bytesSincePause >= BYTES_BETWEEN_PAUSES) {
      bytesSincePause = 0;
      await new Promise<void>(inNextTask);
    }
    if (!isReadWaiting && failure === undefined) await new Promise<void>((resolve) => (resumeWrite = resolve));
    attempt(() => writer.add(item));
  }

  const readable = new ReadableStream<Chunk>(
    {
      start(controller) {
        output = controller;
      },
      pull() {
        isReadWaiting = true;
        resumeWrite?.();
      },
      cancel: stop,
    },
    { highWaterMark: 0 },
  );
  const writable = new WritableStream<unknown>({
    start(controller) {
      input = controller;
    },
    write: (item) =>
      isReadWaiting && bytesSincePause < BYTES_BETWEEN_PAUSES ? attempt(() => writer.add(item)) : addWhenWanted(item),
    close() {
      attempt(() => writer.end());
      signal?.removeEventListener("abort", abort);
      output.close();
    },
    abort: fail,
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener("abort", abort);
  return { readable, writable };
}

/** A Web `TransformStream` from items to the chunks that `encodeEach` gives. */
export class EncodeStream<const As extends Template | undefined = undefined> extends Base<
  Infer<As>,
  Uint8Array<ArrayBuffer>
> {
  constructor(options?: EncodeEachOptions<As>) {
    super();
    install(this, streamEnds(readListOptions(options)));
  }
}
