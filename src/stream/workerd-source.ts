// On workerd each read of a body is costly, and a default reader gives only a few KiB at a time. A BYOB ("bring your
// own buffer") reader fills a larger buffer, and its `readAtLeast` takes a small body in a single read.
import { Chunks, ignore, type Step } from "./chunks.js";
import type { MessageHead } from "./message-head.js";

const BUFFER_BYTES = 64 * 1024;

interface ByobReader {
  read(view: Uint8Array): Promise<{ done: boolean; value?: Uint8Array<ArrayBuffer> | undefined }>;
  /** Only workerd has it. It gives fewer bytes only at the end of the stream. */
  readAtLeast(length: number, view: Uint8Array): ReturnType<ByobReader["read"]>;
  cancel(reason?: unknown): Promise<void>;
}

/** Worked out on first use, since Node loads its Web streams when one of their globals is read. */
let isWorkerd: boolean | undefined;

/** Opens a body of declared length, or gives `undefined` if this is another runtime or not a stream of bytes. */
export function openWorkerdBody(body: unknown, head: MessageHead): Chunks | undefined {
  isWorkerd ??= Object.hasOwn(globalThis.ReadableStreamBYOBReader?.prototype ?? {}, "readAtLeast");
  const length = isWorkerd && body instanceof ReadableStream ? head.total : undefined;
  if (length === undefined) return undefined;
  try {
    return new ByobChunks((body as ReadableStream).getReader({ mode: "byob" }) as unknown as ByobReader, head, length);
  } catch {
    return undefined;
  }
}

class ByobChunks extends Chunks {
  /** The read that `readWhole` made before it bailed out. */
  private unread: Promise<Step> | null = null;
  private buffer: ArrayBuffer | undefined = undefined;

  constructor(
    private readonly reader: ByobReader,
    private readonly head: MessageHead,
    private readonly length: number,
  ) {
    super();
  }

  override get origin(): MessageHead {
    return this.head;
  }

  override get total(): number {
    return this.length;
  }

  async next(): Promise<Step> {
    const { unread } = this;
    this.unread = null;
    if (unread !== null) return unread;
    const step = await this.reader.read(new Uint8Array(this.buffer ?? new ArrayBuffer(BUFFER_BYTES)));
    // A read detaches the buffer that it was given, and returns its memory in a new one.
    this.buffer = step.value?.buffer;
    return step;
  }

  /** A declared length may be false, so it asks for one byte more. A shorter answer is the whole body. */
  override readWhole(maxBytes: number): Promise<Uint8Array | undefined> | undefined {
    const { length } = this;
    if (length > maxBytes) return undefined;
    const read = this.reader.readAtLeast(length + 1, new Uint8Array(length + 1));
    this.unread = read;
    return read.then(({ value }) => (value !== undefined && value.length <= length ? value : undefined), ignore);
  }

  release(reason?: unknown): undefined {
    this.reader.cancel(reason).catch(ignore);
  }
}
