import { write } from "node:fs";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { encodeEachWith, type Items } from "../encode/list/each.js";
import { readListOptions } from "../encode/list/plan.js";
import type { EncodeEachOptions } from "../encode/options.js";
import { describeValue } from "../errors.js";
import { propertyOf } from "../objects.js";
import type { Infer, Template } from "../shape/types.js";
import { reasonOf } from "../stream/drain.js";
import { compressorFor } from "./compressor.js";
import { isNamedNdjson } from "./file-format.js";
import { openOutputFile } from "./output-file.js";

/** The next chunks are encoded while the thread pool writes these. */
const BYTES_IN_FLIGHT = 256 * 1024;

/** Writes all the bytes, also to a pipe that some process has made non-blocking. */
async function writeFully(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let from = 0; from < bytes.length; ) {
    try {
      from += (await promisify(write)(descriptor, bytes, from)).bytesWritten;
    } catch (error) {
      if (propertyOf(error as NodeJS.ErrnoException, "code") !== "EAGAIN") throw error;
      await sleep(1);
    }
  }
}

/** Writes to a descriptor that it does not own. Unlike a `WriteStream`, it tells when its last write is over. */
class DescriptorStream extends Writable {
  lastWrite: Promise<void> = Promise.resolve();

  constructor(private readonly descriptor: number) {
    super({ highWaterMark: BYTES_IN_FLIGHT });
  }

  override _write(chunk: Uint8Array, _encoding: BufferEncoding, done: (error?: Error) => void): void {
    this.lastWrite = writeFully(this.descriptor, chunk).then(() => done(), done);
  }
}

function toPath(path: string | URL): string {
  if (typeof path === "string") return path;
  if (typeof path?.href === "string") return fileURLToPath(path.href);
  throw new TypeError(`The path must be a string or a file URL, not ${describeValue(path)}.`);
}

/**
 * `encodeEach` into a file, which is replaced only on success. A name that ends in `.gz` or `.zst` is compressed, and
 * `.ndjson` or `.jsonl` makes NDJSON the default format.
 */
export async function encodeFile<const As extends Template | undefined = undefined>(
  path: string | URL,
  items: Items<NoInfer<Infer<As>>>,
  options?: EncodeEachOptions<As>,
): Promise<void> {
  const name = toPath(path);
  const call = readListOptions(options, isNamedNdjson(name) ? "ndjson" : "json");
  const { signal } = call;
  const chunks = encodeEachWith(items, call);
  try {
    if (signal?.aborted) throw reasonOf(signal);
    const compressor = compressorFor(name);
    const file = await openOutputFile(name);
    const output = new DescriptorStream(file.descriptor);
    try {
      await pipeline([Readable.from(chunks, { highWaterMark: 1 }), ...(compressor ? [compressor] : []), output]);
      await file.commit(signal);
    } finally {
      await output.lastWrite;
      file.discard();
    }
  } finally {
    await chunks.return();
  }
}
