import type { PathLike } from "node:fs";
import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { DecodeError, printable } from "../errors.js";
import type { Plan } from "../model/model.js";
import { hasProperty, isError } from "../objects.js";
import type { CallOptions, Progress } from "../options/types.js";
import { type Envelopes, followEnvelopes } from "../parse/outputs/envelopes.js";
import { TextParser } from "../parse/text-parser.js";
import { Drain, reasonOf } from "../stream/drain.js";
import { openBytes } from "./file-source.js";
import type { Shard } from "./shard.js";

export interface FileJob {
  readonly paths: readonly PathLike[];
  /** The paths came as a list, so entries and errors say which file they are from. */
  readonly isList: boolean;
  readonly shard: Shard | undefined;
  readonly call: CallOptions;
  /** It may read the file, until `signal` aborts. */
  planFor(path: PathLike, signal: AbortSignal): Promise<Plan>;
}

interface OpenFile {
  readonly drain: Drain<unknown>;
  readonly hasEntries: boolean;
}

/**
 * Reads files one after another, each with its own parser. To `iterate` it acts as both a `Drain` and an `Envelopes`.
 */
export class FileSequence {
  readonly signal: AbortSignal | undefined;
  private index = 0;
  private file: OpenFile | null = null;
  private envelopes: Envelopes | undefined = undefined;
  private readonly stopper = new AbortController();
  /** The progress of the finished files. `latest` adds that of the open file. */
  private done: Progress = { bytes: 0, items: 0 };
  private latest: Progress = this.done;
  private total: number | undefined = undefined;

  constructor(private readonly job: FileJob) {
    this.signal = job.call.signal;
  }

  /** The next batch of values, all from one file. It is empty only at the end. */
  async read(): Promise<unknown[]> {
    const { paths, isList } = this.job;
    for (; !this.stopper.signal.aborted; this.index++) {
      const name = isList && this.index < paths.length ? nameOf(paths[this.index]) : undefined;
      try {
        if (this.file === null && this.signal?.aborted) throw reasonOf(this.signal);
        if (this.index === paths.length) break;
        this.file ??= await this.open(paths[this.index], name);
        if (this.file === null) break;
        const batch = await this.file.drain.read();
        if (name !== undefined && this.file.hasEntries) for (const entry of batch) withFile(entry as object, name);
        if (batch.length > 0) return batch;
      } catch (error) {
        this.stopper.abort();
        const isOfFile = error instanceof DecodeError || (isError(error) && Object.hasOwn(error, "syscall"));
        throw name !== undefined && isOfFile ? withFile(error, name) : error;
      }
      this.file = null;
      this.done = this.latest;
    }
    this.stopper.abort();
    return [];
  }

  stop(): PromiseLike<unknown> | undefined {
    this.stopper.abort();
    return this.file?.drain.stop();
  }

  deliver(count: number): void {
    this.envelopes?.deliver(count);
  }

  catchUp(): void {
    this.envelopes?.catchUp();
  }

  split<Item>(items: Item[]): Item[][] {
    return this.envelopes?.split(items) ?? [items];
  }

  get envelope(): unknown {
    return this.envelopes?.current;
  }

  /** Gives `null` if the reading was stopped in the meantime. */
  private async open(path: PathLike, name: string | undefined): Promise<OpenFile | null> {
    const { paths, isList, shard, call } = this.job;
    const { signal, onError, onProgress } = call;
    if (isList && onProgress && !shard && this.index === 0) this.total = await totalSize(paths);
    const plan = await this.planFor(path);
    if (signal?.aborted) throw reasonOf(signal);
    if (this.stopper.signal.aborted) return null;
    const report = onError && name !== undefined ? (error: DecodeError) => onError(withFile(error, name)) : onError;
    const parser = new TextParser(plan, "stream", report);
    this.envelopes = followEnvelopes(parser);
    const note = name === undefined ? undefined : `The file is ${printable(name, 300)}.`;
    const chunks = openBytes(path, { shard, mayBlock: isList, note });
    const tell = onProgress && isList ? (progress: Progress) => onProgress(this.addUp(progress)) : onProgress;
    return { drain: new Drain(chunks, parser, { signal, onProgress: tell }, true), hasEntries: plan.settings.entries };
  }

  private async planFor(path: PathLike): Promise<Plan> {
    const abort = (): void => this.stopper.abort();
    this.signal?.addEventListener("abort", abort);
    try {
      return await this.job.planFor(path, this.stopper.signal);
    } finally {
      this.signal?.removeEventListener("abort", abort);
    }
  }

  private addUp({ bytes, items }: Progress): Progress {
    const { done, total } = this;
    const sum = { bytes: done.bytes + bytes, items: done.items + items };
    this.latest = sum;
    return total !== undefined && total >= sum.bytes ? { ...sum, total } : { ...sum };
  }
}

const withFile = <Target extends object>(target: Target, file: string): Target => Object.assign(target, { file });

function nameOf(path: PathLike): string {
  return typeof path === "object" && hasProperty(path, "href") ? fileURLToPath(path) : String(path);
}

/** Unknown if a path is not a regular file. One that is missing fails when its turn comes. */
async function totalSize(paths: readonly PathLike[]): Promise<number | undefined> {
  let total = 0;
  for (const path of paths) {
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    total += stats.size;
  }
  return total;
}
