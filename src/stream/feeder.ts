import { toBytes } from "../parse/intake.js";
import type { CallOptions, Input, Progress } from "../plan/options.js";
import { Layout } from "../scan/window.js";
import type { Job } from "./job.js";
import { inNextTask } from "./next-task.js";
import type { Chunks } from "./source.js";

/** A few milliseconds of work. */
const BYTES_BETWEEN_PAUSES = 512 * 1024;

/** Writes chunks to a job a slice at a time, so that one huge chunk neither piles up output nor holds the thread. */
export class Feeder<Output> {
  /** Some of the last chunk, or the end, is still to be written. */
  hasWork = false;
  /** Set by the step that failed. That step still gives the output from before the fault. */
  failure: { error: unknown } | null = null;
  /** `null` stands for the end of the input. */
  private chunk: string | Uint8Array | null = null;
  private from = 0;
  private sincePause = 0;

  constructor(
    private readonly job: Job<Output>,
    private readonly onProgress: CallOptions["onProgress"],
    private readonly source: Pick<Chunks, "position" | "total"> = {},
  ) {}

  load(chunk: Input): void {
    this.chunk = typeof chunk === "string" || this.job.writeObject ? (chunk as string) : toBytes(chunk);
    this.from = 0;
    this.hasWork = true;
  }

  loadEnd(): void {
    this.chunk = null;
    this.hasWork = true;
  }

  step(): Output[] {
    const { chunk, job } = this;
    try {
      this.hasWork = false;
      if (chunk === null) job.intake.end();
      else if (job.writeObject) job.writeObject(chunk);
      else job.intake.write(this.cutSlice(chunk));
      if (!this.hasWork) job.afterChunk?.(chunk === null);
      this.onProgress?.(this.progress());
    } catch (error) {
      this.failure = { error };
      this.hasWork = false;
    }
    return job.take();
  }

  /** A promise to wait for when the event loop is due a turn. */
  pause(): Promise<void> | undefined {
    if (this.sincePause < BYTES_BETWEEN_PAUSES) return undefined;
    this.sincePause = 0;
    return new Promise(inNextTask);
  }

  private cutSlice(chunk: string | Uint8Array): Input {
    const { from } = this;
    const to = Math.min(from + Layout.WindowBytes, chunk.length);
    this.from = to;
    // Even an empty chunk counts, so that an endless run of them can be aborted.
    this.sincePause += to - from + 1;
    this.hasWork = to < chunk.length;
    if (to - from === chunk.length) return chunk;
    return typeof chunk === "string" ? chunk.slice(from, to) : chunk.subarray(from, to);
  }

  private progress(): Progress {
    const { job, source } = this;
    const progress: Progress = { bytes: source.position ?? job.intake.bytes, items: job.items };
    const { total } = source;
    // A length that has been passed was that of something else, such as the body before it was decompressed.
    if (total !== undefined && total >= progress.bytes) progress.total = total;
    return progress;
  }
}
