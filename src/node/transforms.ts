import { addAbortSignal, Transform, type TransformCallback } from "node:stream";
import { plansFor } from "../decode/calls.js";
import type { EntryFor, Envelope, Exact, Item, NoOptions } from "../decode/result-types.js";
import { defineProperty, propertyOf, withoutPrototype } from "../objects.js";
import { checkChoice } from "../options/checks.js";
import { pickCallOptions, safeCallOptions } from "../options/per-call.js";
import type { CallOptions, Entry, Options, RekeyOptions } from "../options/types.js";
import { type Envelopes, followEnvelopes } from "../parse/outputs/envelopes.js";
import { TextParser } from "../parse/text-parser.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import { ChunkWriter } from "../stream/drain.js";
import { inNextTask } from "../stream/next-task.js";
import { rekeySink, type Sink } from "../stream/sinks.js";
import { watchPipedSource } from "./piped-source.js";

interface PushOptions extends CallOptions {
  /** The output is values, not bytes. */
  readableObjectMode?: boolean;
  /** The chunks are objects, not text. */
  writableObjectMode?: boolean;
}

class SinkTransform extends Transform {
  readonly #writer: ChunkWriter<unknown>;
  readonly #signal: AbortSignal | undefined;
  readonly #sink: Sink;
  readonly #findEarlyEnd = watchPipedSource(this);
  /** Goes on with a chunk, once the reader wants more. */
  #resume: (() => void) | null = null;

  constructor(sink: Sink, options: PushOptions) {
    const { readableObjectMode = false, writableObjectMode = false } = withoutPrototype(options);
    const { signal, onProgress } = safeCallOptions(options);
    // Strings stay as they are, since one may end in half a surrogate pair.
    super({
      readableObjectMode,
      writableObjectMode,
      decodeStrings: false,
    });
    // Deferred: if the stream is already destroyed, newer Node's `pipeline` throws and the stream's error goes
    // unhandled.
    if (signal?.aborted) process.nextTick(addAbortSignal, signal, this);
    else if (signal) addAbortSignal(signal, this);
    this.#signal = signal;
    this.#sink = sink;
    this.#writer = new ChunkWriter(sink, onProgress);
  }

  override _transform(chunk: string | Buffer, encoding: BufferEncoding, done: TransformCallback): void {
    if (this.#writer.isDone) {
      done();
      return;
    }
    this.#writer.load(typeof chunk === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk);
    this.#work(done);
  }

  override _flush(done: TransformCallback): void {
    this.#writer.loadEnd(this.#writer.isDone ? undefined : this.#findEarlyEnd(this.#sink.bytes));
    this.#work(done);
  }

  override _read(size: number): void {
    if (this.#resume) inNextTask(this.#resume);
    this.#resume = null;
    super._read(size);
  }

  override read(size?: number): unknown {
    const value = super.read(size);
    if (this.#writer.failure && (this.readableLength === 0 || (value === null && size !== 0))) this.#fail();
    return value;
  }

  #work(done: TransformCallback): void {
    if (this.destroyed || this.#signal?.aborted) return;
    const writer = this.#writer;
    const batch = writer.step();
    // Held back while the batch is pushed, since a listener may read in between.
    const { failure } = writer;
    writer.failure = null;
    let wantsMore = true;
    for (const value of batch) wantsMore = this.push(value);
    writer.failure = failure;
    if (failure) {
      // Destroying a stream discards its buffer, so a reader gets to empty that first.
      if (this.readableLength === 0 || this.readableFlowing === null) this.#fail();
    } else if (!writer.hasWork) {
      if (writer.isDone) this.push(null);
      done();
    } else if (wantsMore) inNextTask(() => this.#work(done));
    else this.#resume = () => this.#work(done);
  }

  #fail(): void {
    this.destroy(this.#writer.failure?.error as Error);
  }
}

/** A Node `Transform` over a sink, which decodes a huge chunk in slices, and only as fast as it is read. */
export function pushTransform(sink: Sink, options: PushOptions): Transform {
  return new SinkTransform(sink, options);
}

/** A Node `Transform` that emits entries. */
export interface DecodeTransform<Value = unknown, Outer = unknown, Emitted = Entry<Value>> extends Transform {
  /** With the option `envelope`, the document without the streamed values. It fills in as it is read. */
  readonly envelope: Outer;
  [Symbol.asyncIterator](): NodeJS.AsyncIterator<Emitted>;
}

/** A Node `Transform` from JSON to the values of `decodeEach`. It emits entries, since `null` would end a stream. */
export function decodeTransform<const Given extends Options = NoOptions>(
  options?: Exact<Given>,
): DecodeTransform<Item<Given>, Envelope<Given>, EntryFor<Given>> {
  return entryTransform(options, (parser, call) => pushTransform(parser, { ...call, readableObjectMode: true }));
}

/** Makes the parser that gives entries, and the stream that `build` puts around it, with its envelope. */
export function entryTransform(
  options: Options | undefined,
  build: (parser: TextParser, call: CallOptions) => Transform,
): DecodeTransform<never, never, never> {
  checkChoice("entries", options && propertyOf(options, "entries"), [true, false]);
  const plan = streamPlanOf(plansFor({ ...options, entries: true }));
  const call = pickCallOptions(options);
  const parser = new TextParser(plan, "stream", call.onError);
  const envelopes = followEnvelopes(parser);
  const transform = defineProperty(build(parser, call), "envelope", { get: () => envelopes?.current });
  if (envelopes?.areMany) keepInStep(transform, envelopes);
  return transform as DecodeTransform<never, never, never>;
}

/**
 * Advances the envelope on each "data" event. It wraps `emit`, since a listener would switch the stream to flowing
 * mode.
 */
function keepInStep(transform: Transform, envelopes: Envelopes): void {
  const emit: (event: string | symbol, ...details: unknown[]) => boolean = transform.emit.bind(transform);
  transform.emit = (event: string | symbol, ...details: unknown[]) => {
    if (event === "data") envelopes.deliver(1);
    else if (event === "end") envelopes.catchUp();
    return emit(event, ...details);
  };
}

/** A Node `Transform` that checks JSON, converts its keys, and copies every other byte. It gives UTF-8. */
export function rekeyTransform(options?: RekeyOptions): Transform {
  return pushTransform(rekeySink(options), options ?? {});
}
