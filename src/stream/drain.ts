import type { CallOptions, Input } from "../plan/options.js";
import { Feeder } from "./feeder.js";
import type { Job } from "./job.js";
import { type Chunks, isThenable, SourceFault } from "./source.js";

/** The signals of React Native and of old polyfills have no reason. */
const reasonOf = (signal: AbortSignal): unknown =>
  signal.reason === undefined
    ? Object.assign(new Error("The call was aborted."), { name: "AbortError" })
    : signal.reason;

/** Pulls a source through a job. However that ends, the source is released at most once, and never after its end. */
export class Drain<Output> {
  readonly signal: AbortSignal | undefined;
  private readonly feeder: Feeder<Output>;
  /** The source has neither ended nor been released. */
  private isOpen = true;
  private isStopped = false;
  private isReading = false;
  /** Ends the present wait for the source. */
  private interrupt: ((nothing: undefined) => void) | undefined;

  constructor(
    private readonly chunks: Chunks,
    private readonly job: Job<Output>,
    { signal, onProgress }: CallOptions,
    /** Whether `stop` may be called during a `read`. If nothing can interrupt a wait, it costs a promise less. */
    private readonly isStoppable = false,
  ) {
    this.signal = signal;
    this.feeder = new Feeder(job, onProgress, chunks);
    const { run } = job.intake;
    if (run) run.origin = chunks.origin;
    signal?.addEventListener("abort", this);
  }

  /** The next batch of output, which is empty only at the end. One call must settle before the next is made. */
  async read(): Promise<Output[]> {
    const { chunks, feeder, signal } = this;
    try {
      while (!this.isStopped) {
        if (signal?.aborted) throw reasonOf(signal);
        if (feeder.failure) throw feeder.failure.error;
        if (!feeder.hasWork && !this.isOpen) break;
        const pause = feeder.pause();
        if (pause) await pause;
        else if (feeder.hasWork) {
          const batch = feeder.step();
          if (batch.length > 0) return batch;
        } else {
          this.isReading = true;
          const next = chunks.next();
          const step = isThenable(next) ? await this.waitFor(next) : next;
          if (!this.isOpen) continue;
          this.isReading = false;
          const { done, value } = step as IteratorResult<Input>;
          this.isOpen = !done;
          if (done) feeder.loadEnd();
          else feeder.load(value);
        }
      }
    } catch (error) {
      this.isReading = false;
      await this.stop();
      if (error instanceof SourceFault) this.job.intake.run?.failAfterInput(error.fault);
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
