// Reads many small files ahead, a batch at a time. Setting zlib up costs more than inflating such a file, so the gzip
// files of a batch are inflated together, as the members of one.
import { closeSync, openSync, readSync } from "node:fs";
import { isCompressed } from "../../node/decompress.js";
import { gunzipMembers, isGzip, statedSize } from "../../node/gzip.js";
import { STANDARD } from "./destination.js";
import type { Input } from "./inputs.js";

const MAX_FILE_BYTES = 256 * 1024;

/** A batch ends once its files hold so much. A file that holds more by itself is streamed. */
const BATCH_BYTES = 1 << 20;

export class SmallFiles {
  /** The current batch. `null` stands for a file that has to be streamed, which also reports what is wrong with it. */
  private readonly contents = new Map<Input, Uint8Array | null>();
  private readonly buffer = Buffer.allocUnsafeSlow(BATCH_BYTES + MAX_FILE_BYTES + 1);
  private next = 0;

  constructor(private readonly inputs: readonly Input[]) {}

  /** Whether the input that was last taken ended its batch. */
  get isBatchDone(): boolean {
    return this.contents.size === 0;
  }

  /** Call it for each input in turn. The bytes are valid until the next call. */
  take(input: Input): Uint8Array | null {
    if (this.isBatchDone) this.readBatch();
    const content = this.contents.get(input) ?? null;
    this.contents.delete(input);
    return content;
  }

  private readBatch(): void {
    const { contents, inputs } = this;
    const gzipped = new Map<Input, Buffer>();
    for (let used = 0, total = 0; this.next < inputs.length && Math.max(used, total) < BATCH_BYTES; ) {
      const input = inputs[this.next++];
      const file = this.read(input, used);
      const isPlain = file !== null && !isCompressed(file);
      const isGzipped = file !== null && isGzip(file) && statedSize(file) <= BATCH_BYTES;
      contents.set(input, isPlain ? file : null);
      if (!isPlain && !isGzipped) break;
      if (isGzipped) gzipped.set(input, file);
      used += file.length;
      total += isGzipped ? statedSize(file) : file.length;
    }
    const inflated = gzipped.size === 0 ? undefined : gunzipMembers([...gzipped.values()]);
    if (inflated) for (const [index, input] of [...gzipped.keys()].entries()) contents.set(input, inflated[index]);
  }

  private read({ file, size = 0, task }: Input, offset: number): Buffer | null {
    // Only a stream slices the values of a shape, and stops at the end of an event stream.
    const needsStream = task.shapePlan !== null || task.settings.format === "sse" || task.shard !== undefined;
    if (needsStream || file === STANDARD || size === 0 || size > MAX_FILE_BYTES) return null;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, "r");
      // One more byte shows whether the file has grown.
      const length = readSync(descriptor, this.buffer, offset, size + 1, null);
      return length === size ? this.buffer.subarray(offset, offset + size) : null;
    } catch {
      return null;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
