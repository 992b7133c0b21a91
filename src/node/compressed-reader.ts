import type { Transform } from "node:stream";
import { SourceFault } from "../stream/chunks.js";

/** What the readers of gzip and zstd share: taking bytes from chunks, and describing faults. */
export abstract class CompressedReader {
  constructor(
    private readonly format: "gzip" | "zstd",
    /** What is left of the last chunk. The source may reuse it once the next is asked for. */
    protected unread: Uint8Array,
    private readonly source: AsyncIterator<Uint8Array, void>,
  ) {}

  protected take(maxBytes: number): Uint8Array {
    const { unread } = this;
    this.unread = unread.subarray(maxBytes);
    return unread.subarray(0, maxBytes);
  }

  protected async hasMore(): Promise<boolean> {
    while (this.unread.length === 0) {
      const { done, value } = await this.source.next();
      if (done) return false;
      this.unread = value;
    }
    return true;
  }

  protected async needMore(): Promise<void> {
    if (await this.hasMore()) return;
    const problem = `The ${this.format} data ends early`;
    throw new SourceFault({ code: "TRUNCATED", problem, advice: "It may be cut off." });
  }

  protected damage(detail: string): SourceFault {
    return new SourceFault({ code: "ENCODING", problem: `The ${this.format} data is damaged (${detail})` });
  }
}

/** Writes bytes to a decompressor, and yields the output until it has taken them all or has `errored`. */
export async function* pump(decompressor: Transform, input: Uint8Array): AsyncGenerator<Uint8Array, void> {
  let wake = (): void => {};
  const onEvent = (): void => wake();
  let isWriting = true;
  // The listener for errors stays, so that one which comes after a stop does not end the process.
  if (decompressor.listenerCount("error") === 0) decompressor.on("error", () => {});
  decompressor.on("readable", onEvent).on("error", onEvent);
  try {
    decompressor.write(input, () => {
      isWriting = false;
      wake();
    });
    for (;;) {
      const piece: Buffer | null = decompressor.read();
      if (piece !== null) yield piece;
      else if (isWriting && !decompressor.errored) await new Promise<void>((resolve) => (wake = resolve));
      else return;
    }
  } finally {
    decompressor.off("readable", onEvent).off("error", onEvent);
  }
}
