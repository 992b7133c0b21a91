import type { PathLike } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import type { Readable } from "node:stream";
import type { Place } from "../errors.js";
import { hasProperty } from "../objects.js";
import { detectEncoding, UTF_8 } from "../scan/encodings.js";
import type { Origin } from "../state/origin.js";
import { Chunks, END, SourceFault, type Step } from "../stream/chunks.js";
import { BYTES_BETWEEN_PAUSES } from "../stream/drain.js";
import { inNextTask } from "../stream/next-task.js";
import { openSource } from "../stream/source.js";
import { decompressIfNeeded, isCompressed } from "./decompress.js";
import { openNamedPipe } from "./named-pipe.js";
import { countLinesBefore, findShard, type Shard } from "./shard.js";
import { readSmallFile } from "./small-file.js";

/** Each read is a trip to another thread, so a large file gets large ones. */
const MAX_READ_BYTES = 1 << 20;
const MIN_READ_BYTES = 1 << 18;

/** Opening a file takes about as long as decoding so many bytes. */
const OPENING_COST = 16 * 1024;

/** The work done on small files since the event loop last had a turn, in bytes. */
let sincePause = 0;

interface FileReading {
  readonly shard: Shard | undefined;
  /** A small file may be read synchronously, which is much faster where there are many. */
  readonly mayBlock: boolean;
  /** A sentence for the end of each error's message. */
  readonly note: string | undefined;
}

class FileChunks extends Chunks implements Origin {
  readonly note: string | undefined;
  /** Where a shard starts in its file. */
  start = 0;
  private linesBefore: number | undefined = undefined;
  private size: number | undefined = undefined;
  private consumed = 0;
  private stream: Chunks | undefined = undefined;
  private decoded: Chunks | undefined = undefined;
  private wasReadWhole = false;
  private isReleased = false;

  constructor(
    private readonly from: PathLike | Readable,
    private readonly reading: FileReading,
  ) {
    super();
    const isStream = typeof from === "object" && hasProperty(from, "pipe");
    if (isStream && reading.shard) throw new TypeError("Only a file can be split into shards, not a stream.");
    this.stream = isStream ? openSource(from) : undefined;
    this.note = reading.note;
  }

  override get origin(): Origin {
    return this;
  }

  override get total(): number | undefined {
    return this.size;
  }

  override get bytesRead(): number {
    return this.consumed;
  }

  readonly relocate = (place: Place): Place => {
    const { start } = this;
    if (start === 0) return place;
    this.linesBefore ??= countLinesBefore(this.from as PathLike, start);
    return { offset: start + place.offset, line: this.linesBefore + place.line, column: place.column };
  };

  next(): Step | PromiseLike<Step> {
    if (this.decoded) return this.decoded.next();
    if (this.wasReadWhole) return END;
    const { shard, mayBlock } = this.reading;
    const path = this.from as PathLike;
    const step = mayBlock && !shard && !this.stream ? this.readIfSmall(path) : undefined;
    if (step) return step;
    const bytes = this.stream ? this.readStream(this.stream) : this.readFile(path, shard);
    this.decoded = openSource(shard ? bytes : decompressIfNeeded(bytes));
    return this.decoded.next();
  }

  release(): PromiseLike<unknown> | undefined {
    this.isReleased = true;
    this.stream?.release();
    return this.decoded?.release();
  }

  private readIfSmall(path: PathLike): Step | Promise<Step> | undefined {
    const file = readSmallFile(path);
    if (file === undefined) return undefined;
    this.wasReadWhole = true;
    this.size = this.consumed = file.size;
    const step = { done: false, value: file.content };
    sincePause += OPENING_COST + file.content.length;
    if (sincePause < BYTES_BETWEEN_PAUSES) return step;
    sincePause = 0;
    return new Promise((resolve) => inNextTask(() => resolve(step)));
  }

  private async *readStream(stream: Chunks): AsyncGenerator<Uint8Array, void> {
    for (let step = await stream.next(); !step.done; step = await stream.next()) {
      const chunk = step.value as Uint8Array;
      this.consumed += chunk.length;
      yield chunk;
    }
  }

  private async *readFile(path: PathLike, shard: Shard | undefined): AsyncGenerator<Uint8Array, void> {
    const pipe = shard ? undefined : await openNamedPipe(path);
    if (pipe) {
      this.stream = openSource(pipe);
      if (this.isReleased) this.stream.release();
      else yield* this.readStream(this.stream);
      return;
    }
    const file = await open(path, "r");
    try {
      const stats = await file.stat();
      if (stats.isFile()) this.size = stats.size;
      if (shard) await this.narrowTo(shard, file, path);
      const length = shard ? (this.size as number) : Infinity;
      const size = Math.min(Math.max(Math.floor(stats.size / 16), MIN_READ_BYTES), MAX_READ_BYTES);
      let [spare, buffer] = [Buffer.allocUnsafe(size), Buffer.allocUnsafe(size)];
      const read = async (): Promise<Uint8Array> => {
        [spare, buffer] = [buffer, spare];
        const maxBytes = Math.min(size, length - this.consumed);
        const filled = await file.read(buffer, 0, maxBytes, shard ? this.start + this.consumed : null);
        return filled.buffer.subarray(0, filled.bytesRead);
      };
      for (let chunk = await read(); chunk.length > 0; ) {
        this.consumed += chunk.length;
        // The next read overlaps the decoding, except from a pipe, where it could wait for ever.
        const ahead = stats.isFile() ? read() : undefined;
        ahead?.catch(() => {});
        yield chunk;
        chunk = await (ahead ?? read());
      }
      if (this.consumed < (this.size ?? 0) && (await file.stat()).size < stats.size) {
        throw new SourceFault({ code: "TRUNCATED", problem: "The file was cut short while it was being read" });
      }
    } finally {
      await file.close();
    }
  }

  private async narrowTo(shard: Shard, file: FileHandle, path: PathLike): Promise<void> {
    const reject = (what: string): never => {
      throw new TypeError(`${path} is ${what}, so it cannot be split into shards.`);
    };
    const size = this.size ?? reject("not a regular file");
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4), 0, 4, 0);
    const head = buffer.subarray(0, bytesRead);
    if (isCompressed(head)) reject("compressed");
    const encoding = detectEncoding(head, undefined);
    if (encoding !== UTF_8) reject(`in ${encoding}`);

    const [start, end] = await findShard(file, size, shard);
    this.start = start;
    this.size = end - start;
  }
}

/** Opens a file, a part of one, or a stream of bytes. Gzip and zstd are detected. A file is not opened until it is read. */
export function openBytes(from: PathLike | Readable, given: Partial<FileReading>): FileChunks {
  return new FileChunks(from, { shard: undefined, mayBlock: true, note: undefined, ...given });
}
