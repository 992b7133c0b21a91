// The bytes of a file, unzipped if they are gzip, a chunk at a time.
import { gunzip } from "./gunzip.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** Enough of the start of a text to guess its format. */
const HEAD_BYTES = 2 ** 16;

export const bytesOf = async (blob: Blob, from: number, to: number): Promise<Bytes> =>
  new Uint8Array(await blob.slice(from, to).arrayBuffer());

export async function isGzip(blob: Blob): Promise<boolean> {
  const [a, b] = await bytesOf(blob, 0, 2);
  return a === 0x1f && b === 0x8b;
}

/** Not every browser can iterate a stream. */
async function* chunksOf<Chunk>(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** One pass over a file. */
export class Content implements AsyncIterable<Bytes> {
  /** How many bytes have been yielded, after unzipping. */
  bytes = 0;
  readonly #blob: Blob;
  #position = 0;

  constructor(blob: Blob) {
    this.#blob = blob;
  }

  /** How much of the file has been read, from 0 to 1. */
  get share(): number {
    return this.#position / (this.#blob.size || 1);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Bytes> {
    for await (const chunk of (await isGzip(this.#blob)) ? gunzip(this.#fileChunks()) : this.#fileChunks()) {
      this.bytes += chunk.length;
      yield chunk;
    }
  }

  async *#fileChunks(): AsyncGenerator<Bytes> {
    for await (const chunk of chunksOf(this.#blob.stream())) {
      this.#position += chunk.length;
      yield chunk;
    }
  }
}

/** The encoding of the content, as a label of `TextDecoder` or "utf-32", and the start of its text. */
export async function headOf(blob: Blob): Promise<{ encoding: string; text: string }> {
  for await (const chunk of new Content(blob)) {
    const encoding = encodingOf(chunk);
    const text = encoding === "utf-32" ? "" : new TextDecoder(encoding).decode(chunk.subarray(0, HEAD_BYTES));
    return { encoding, text };
  }
  return { encoding: "utf-8", text: "" };
}

function encodingOf([a, b, c, d]: Bytes): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return "utf-32";
  if (a === 0 || (a === 0xfe && b === 0xff)) return "utf-16be";
  return b === 0 || (a === 0xff && b === 0xfe) ? "utf-16le" : "utf-8";
}
