import { addAbortSignal, Transform, type TransformCallback } from "node:stream";
import { plansFor } from "../decode/calls.js";
import type { Envelope, Exact, Item, NoOptions } from "../decode/result-types.js";
import type { Envelopes } from "../parse/envelopes.js";
import type { CallOptions, Entry, Options, RekeyOptions } from "../plan/options.js";
import { checkChoice } from "../plan/settings.js";
import { Feeder } from "../stream/feeder.js";
import { EachJob, type Job, rekeyJob } from "../stream/job.js";
import { inNextTask } from "../stream/next-task.js";

interface PushOptions extends CallOptions {
  /** The output is values, not bytes. */
  objectMode?: boolean;
}

class JobTransform extends Transform {
  readonly #feeder: Feeder<unknown>;
  readonly #signal: AbortSignal | undefined;
  /** Goes on with a chunk, once the reader wants more. */
  #resume: (() => void) | null = null;

  constructor(job: Job, { objectMode = false, signal, onProgress }: PushOptions) {
    // Strings stay as they are, since one may end in half a surrogate pair.
    super({
      readableObjectMode: objectMode,
      writableObjectMode: job.writeObject !== undefined,
      decodeStrings: false,
    });
    // Destroyed at once, it would make a newer Node's `pipeline` throw, and leave its own error with no listener.
    if (signal?.aborted) process.nextTick(addAbortSignal, signal, this);
    else if (signal) addAbortSignal(signal, this);
    this.#signal = signal;
    this.#feeder = new Feeder(job, onProgress);
  }

  override _transform(chunk: string | Buffer, encoding: BufferEncoding, done: TransformCallback): void {
    this.#feeder.load(typeof chunk === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk);
    this.#work(done);
  }

  override _flush(done: TransformCallback): void {
    this.#feeder.loadEnd();
    this.#work(done);
  }

  override _read(size: number): void {
    if (this.#resume) inNextTask(this.#resume);
    this.#resume = null;
    super._read(size);
  }

  override read(size?: number): unknown {
    const value = super.read(size);
    if (this.#feeder.failure && (this.readableLength === 0 || (value === null && size !== 0))) this.#fail();
    return value;
  }

  #work(done: TransformCallback): void {
    if (this.destroyed || this.#signal?.aborted) return;
    const feeder = this.#feeder;
    const batch = feeder.step();
    // Held back while the batch is pushed, since a listener may read in between.
    const { failure } = feeder;
    feeder.failure = null;
    let wantsMore = true;
    for (const value of batch) wantsMore = this.push(value);
    feeder.failure = failure;
    if (failure) {
      // Destroying a stream discards its buffer, so a reader gets to empty that first.
      if (this.readableLength === 0 || this.readableFlowing === null) this.#fail();
    } else if (!feeder.hasWork) done();
    else if (wantsMore) inNextTask(() => this.#work(done));
    else this.#resume = () => this.#work(done);
  }

  #fail(): void {
    this.destroy(this.#feeder.failure?.error as Error);
  }
}

/** A Node `Transform` over a job, which works a huge chunk in slices and only as fast as it is read. */
export function pushTransform(job: Job, options: PushOptions): Transform {
  return new JobTransform(job, options);
}

/** A Node `Transform` that emits entries. */
export interface DecodeTransform<Value = unknown, Outer = unknown> extends Transform {
  /** With the option `envelope`, the document without the streamed values. It fills in as it is read. */
  readonly envelope: Outer;
  [Symbol.asyncIterator](): NodeJS.AsyncIterator<Entry<Value>>;
}

/** A Node `Transform` from JSON to the values of `decodeEach`. It emits entries, since `null` would end a stream. */
export function decodeTransform<const Given extends Options = NoOptions>(
  options?: Exact<Given>,
): DecodeTransform<Item<Given>, Envelope<Given>> {
  return entryTransform(options, (each, call) => pushTransform(each, { ...call, objectMode: true }));
}

/** Makes the job that gives entries, and lends its envelope to the stream that is built around it. */
export function entryTransform(
  options: Options | undefined,
  build: (each: EachJob, call: CallOptions) => Transform,
): DecodeTransform<never, never> {
  checkChoice("entries", options?.entries, [true, false]);
  const call: Options = { ...options, entries: true };
  const each = new EachJob(plansFor(call).each, call);
  const transform = Object.defineProperty(build(each, call), "envelope", { get: () => each.envelope });
  if (each.envelopes) keepInStep(transform, each.envelopes);
  return transform as DecodeTransform<never, never>;
}

/** However an entry is read, "data" is emitted as it leaves the buffer. A listener for it would start the flow. */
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
  return pushTransform(rekeyJob(options), options ?? {});
}
