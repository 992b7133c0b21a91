import { plansFor } from "../decode/calls.js";
import type { Envelope, Exact, NoOptions, Streamed } from "../decode/result-types.js";
import { safeCallOptions } from "../options/per-call.js";
import type { CallOptions, Input, Options, RekeyOptions } from "../options/types.js";
import { type Envelopes, followEnvelopes } from "../parse/outputs/envelopes.js";
import { TextParser } from "../parse/text-parser.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import { ChunkWriter } from "./drain.js";
import { rekeySink, type Sink } from "./sinks.js";
import { Base, install, requireWebStreams } from "./web-base.js";

/**
 * Builds the two ends of a stream over a sink. A `Transformer` will not do: it is not told when the reader wants more,
 * and its error would discard the values that are still queued.
 */
function streamEnds<Output>(
  sink: Sink<Output>,
  call: CallOptions,
  envelopes?: Envelopes,
): ReadableWritablePair<Output, Input> {
  const { signal, onProgress } = safeCallOptions(call);
  requireWebStreams();
  const writer = new ChunkWriter(sink, onProgress);
  let output: ReadableStreamDefaultController<Output>;
  let input: WritableStreamDefaultController;
  let failure: { error: unknown } | undefined;
  let isEnded = false;
  let wake: (() => void) | undefined;

  const isQueued = (): boolean => (output.desiredSize ?? 0) < 0;

  /** Ends the output. Until then an abort still counts, and discards the values that are queued. */
  function finish(): void {
    signal?.removeEventListener("abort", abort);
    if (failure) output.error(failure.error);
    else output.close();
  }

  function fail(error: unknown): void {
    failure ??= { error };
    input.error(error);
    if (!isQueued()) finish();
    wake?.();
  }

  function abort(): void {
    output.error(signal?.reason);
    fail(signal?.reason);
  }

  async function work(chunk: Input | undefined, isEnd: boolean): Promise<void> {
    try {
      if (isEnd) writer.loadEnd();
      else writer.load(chunk as Input);
      while (writer.hasWork) {
        if (!isEnd && !failure && isQueued()) await new Promise<void>((resolve) => (wake = resolve));
        if (failure) throw failure.error;
        const batch = writer.step();
        // A hook may have aborted the stream, or cancelled it.
        if (!failure) for (const value of batch) output.enqueue(value);
        if (writer.failure) throw writer.failure.error;
        await writer.pause();
      }
      if (isEnd || writer.isDone) {
        isEnded = true;
        // As when a transformer terminates, the error makes a pipe cancel its source.
        if (!isEnd) input.error(new TypeError("The events have ended with [DONE]."));
        if (!failure && !(signal && isQueued())) finish();
      }
    } catch (error) {
      fail(error);
      throw error;
    }
  }

  const readable = new ReadableStream<Output>(
    {
      start(controller) {
        output = controller;
      },
      pull: () => (failure || isEnded ? finish() : wake?.()),
      cancel: fail,
    },
    { highWaterMark: 0 },
  );
  const writable = new WritableStream<Input>({
    start(controller) {
      input = controller;
    },
    write: (chunk) => work(chunk, false),
    close: () => work(undefined, true),
    abort: fail,
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener("abort", abort);
  return { readable: envelopes?.areMany ? trackingEnvelopes(envelopes, readable) : readable, writable };
}

/**
 * Advances the envelope as each value is read. A stream does not report reads from its queue, so this wrapper has none.
 */
function trackingEnvelopes<Output>(envelopes: Envelopes, queued: ReadableStream<Output>): ReadableStream<Output> {
  const reader = queued.getReader();
  return new ReadableStream<Output>(
    {
      start: (controller) => void reader.closed.catch((error) => controller.error(error)),
      async pull(controller) {
        const { done, value } = await reader.read();
        if (done) {
          envelopes.catchUp();
          controller.close();
        } else {
          envelopes.deliver(1);
          controller.enqueue(value);
        }
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
}

/** A Web `TransformStream` from chunks of JSON to the values that `decodeEach` gives. */
export class DecodeStream<const Given extends Options = NoOptions> extends Base<Input, Streamed<Given>> {
  readonly #envelopes: Envelopes | undefined;

  constructor(options?: Exact<Given>) {
    super();
    const call: CallOptions = options ?? {};
    const parser = new TextParser(streamPlanOf(plansFor(options)), "stream", safeCallOptions(call).onError);
    this.#envelopes = followEnvelopes(parser);
    install(this, streamEnds(parser, call, this.#envelopes));
  }

  /** With the option `envelope`, the document without the streamed values. It fills in as it is read. */
  get envelope(): Envelope<Given> {
    return this.#envelopes?.current as Envelope<Given>;
  }
}

/** A Web `TransformStream` that checks JSON, converts its keys, and copies every other byte. It gives UTF-8. */
export class RekeyStream extends Base<Input, Uint8Array<ArrayBuffer>> {
  constructor(options?: RekeyOptions) {
    super();
    install(this, streamEnds(rekeySink(options), options ?? {}));
  }
}
