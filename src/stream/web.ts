import { plansFor } from "../decode/calls.js";
import type { Envelope, Exact, NoOptions, Streamed } from "../decode/result-types.js";
import type { CallOptions, Input, Options, RekeyOptions } from "../plan/options.js";
import { Feeder } from "./feeder.js";
import { EachJob, type Job, rekeyJob } from "./job.js";

/**
 * The two ends of a stream over a job. A transformer cannot serve: it is not told when the reader wants more, and its
 * error would discard the values that are still queued.
 */
function streamEnds<Output>(
  job: Job<Output>,
  { signal, onProgress }: CallOptions,
): ReadableWritablePair<Output, Input> {
  const feeder = new Feeder(job, onProgress);
  let output: ReadableStreamDefaultController<Output>;
  let input: WritableStreamDefaultController;
  let failure: { error: unknown } | undefined;
  let wake: (() => void) | undefined;

  const isQueued = (): boolean => (output.desiredSize ?? 0) < 0;
  const forgetSignal = (): void => signal?.removeEventListener("abort", abort);

  function fail(error: unknown): void {
    failure ??= { error };
    forgetSignal();
    input.error(error);
    if (!isQueued()) output.error(error);
    wake?.();
  }

  function abort(): void {
    output.error(signal?.reason);
    fail(signal?.reason);
  }

  async function work(chunk: Input | undefined, isEnd: boolean): Promise<void> {
    try {
      if (isEnd) feeder.loadEnd();
      else feeder.load(chunk as Input);
      while (feeder.hasWork) {
        if (!isEnd && !failure && isQueued()) await new Promise<void>((resolve) => (wake = resolve));
        if (failure) throw failure.error;
        for (const value of feeder.step()) output.enqueue(value);
        if (feeder.failure) throw feeder.failure.error;
        await feeder.pause();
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
      pull: () => (failure ? output.error(failure.error) : wake?.()),
      cancel: fail,
    },
    { highWaterMark: 0 },
  );
  const writable = new WritableStream<Input>({
    start(controller) {
      input = controller;
    },
    write: (chunk) => work(chunk, false),
    async close() {
      await work(undefined, true);
      forgetSignal();
      if (!failure) output.close();
    },
    abort: fail,
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener("abort", abort);
  return { readable, writable };
}

function install(stream: object, { readable, writable }: ReadableWritablePair): void {
  Object.defineProperties(stream, { readable: { value: readable }, writable: { value: writable } });
}

/** The package must load where there are no Web streams too. */
const Base: typeof TransformStream = /* @__PURE__ */ (() => globalThis.TransformStream ?? Object)();

/** A Web `TransformStream` from chunks of JSON to the values that `decodeEach` gives. */
export class DecodeStream<const Given extends Options = NoOptions> extends Base<Input, Streamed<Given>> {
  readonly #job: EachJob;

  constructor(options?: Exact<Given>) {
    super();
    this.#job = new EachJob(plansFor(options).each, options ?? {});
    install(this, streamEnds(this.#job, options ?? {}));
  }

  /** With the option `envelope`, the document without the streamed values. It fills in as it is read. */
  get envelope(): Envelope<Given> {
    return this.#job.envelope as Envelope<Given>;
  }
}

/** A Web `TransformStream` that checks JSON, converts its keys, and copies every other byte. It gives UTF-8. */
export class RekeyStream extends Base<Input, Uint8Array<ArrayBuffer>> {
  constructor(options?: RekeyOptions) {
    super();
    install(this, streamEnds(rekeyJob(options), options ?? {}));
  }
}
