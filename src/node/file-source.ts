import type { PathLike } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import type { Readable } from "node:stream";
import type { Origin } from "../parse/input/origin.js";
import { detectEncoding, UTF_8 } from "../scan/encodings.js";
import { type Chunks, openSource } from "../stream/source.js";
import { gunzipIfNeeded, isGzip } from "./gzip.js";
import { openNamedPipe } from "./named-pipe.js";
import { countLinesBefore, findShard, type Shard } from "./shard.js";

/** Each read is a trip to another thread, so a large file gets large ones. */
const MAX_READ_BYTES = 1 << 20;
const MIN_READ_BYTES = 1 << 18;

class FileChunks implements Chunks {
  total: number | undefined = undefined;
  bytesRead = 0;
  /** Where a shard starts in its file. */
  start = 0;
  readonly origin: Origin = {};
  private stream: Chunks | undefined;
  private isReleased = false;
  private readonly decoded: Chunks;

  constructor(from: PathLike | Readable, shard: Shard | undefined) {
    const isStream = typeof from === "object" && "pipe" in from;
    if (isStream && shard) throw new TypeError("Only a file can be split into shards, not a stream.");
    this.stream = isStream ? openSource(from) : undefined;
    const bytes = this.stream ? this.readStream(this.stream) : this.readFile(from as PathLike, shard);
    this.decoded = openSource(shard ? bytes : gunzipIfNeeded(bytes));
  }

  next(): ReturnType<Chunks["next"]> {
    return this.decoded.next();
  }

  release(): ReturnType<Chunks["release"]> {
    this.isReleased = true;
    this.stream?.release();
    return this.decoded.release();
  }

  private async *readStream(stream: Chunks): AsyncGenerator<Uint8Array, void> {
    for (let step = await stream.next(); !step.done; step = await stream.next()) {
      const chunk = step.value as Uint8Array;
      this.bytesRead += chunk.length;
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
      if (stats.isFile()) this.total = stats.size;
      if (shard) await this.narrowTo(shard, file, path);
      const length = shard ? (this.total as number) : Infinity;
      const size = Math.min(Math.max(Math.floor(stats.size / 16), MIN_READ_BYTES), MAX_READ_BYTES);
      let [spare, buffer] = [Buffer.allocUnsafe(size), Buffer.allocUnsafe(size)];
      const read = async (): Promise<Uint8Array> => {
        [spare, buffer] = [buffer, spare];
        const most = Math.min(size, length - this.bytesRead);
        const filled = await file.read(buffer, 0, most, shard ? this.start + this.bytesRead : null);
        return filled.buffer.subarray(0, filled.bytesRead);
      };
      for (let chunk = await read(); chunk.length > 0; ) {
        this.bytesRead += chunk.length;
        // The next read overlaps the decoding, except from a pipe, where it could wait for ever.
        const ahead = stats.isFile() ? read() : undefined;
        ahead?.catch(() => {});
        yield chunk;
        chunk = await (ahead ?? read());
      }
    } finally {
      await file.close();
    }
  }

  private async narrowTo(shard: Shard, file: FileHandle, path: PathLike): Promise<void> {
    const refuse = (what: string): never => {
      throw new TypeError(`${path} is ${what}, so it cannot be split into shards.`);
    };
    const size = this.total ?? refuse("not a regular file");
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4), 0, 4, 0);
    const head = buffer.subarray(0, bytesRead);
    if (isGzip(head)) refuse("compressed");
    const encoding = detectEncoding(head, undefined);
    if (encoding !== UTF_8) refuse(`in ${encoding}`);

    const [start, end] = await findShard(file, size, shard);
    this.start = start;
    this.total = end - start;
    let lines: number | undefined;
    this.origin.relocate = ({ offset, line, column }) => {
      lines ??= countLinesBefore(path, start);
      return { offset: start + offset, line: lines + line, column };
    };
  }
}

/** Opens a file, a part of one, or a stream of bytes. Gzip is detected. A file is not opened until it is read. */
export function openBytes(from: PathLike | Readable, { shard }: { shard?: Shard | undefined } = {}): FileChunks {
  return new FileChunks(from, shard);
}
