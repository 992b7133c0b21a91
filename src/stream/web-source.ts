import type { Input } from "../options/types.js";
import { Chunks, ignore, type Step } from "./chunks.js";
import { shortBody } from "./early-end.js";
import type { MessageHead } from "./message-head.js";

/** The part of a Web `ReadableStream` that a source needs. */
export type WebStream = {
  readonly locked: boolean;
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input | undefined }>;
    cancel(reason?: unknown): Promise<void>;
  };
};

/** Reads a Web stream, which may be the body of a message or the content of a blob. */
export class WebChunks extends Chunks {
  private readonly reader: ReturnType<WebStream["getReader"]>;
  /** The reads that `readWhole` made before it bailed out. */
  private readonly unread: (Step | Promise<Step>)[] = [];
  private received = 0;
  /** Looked up at the first read. */
  private lengthToCheck: number | null | undefined = undefined;

  constructor(
    stream: WebStream,
    private readonly head: MessageHead | undefined,
    private readonly size: number | undefined,
  ) {
    super();
    if (stream.locked) throw new TypeError("The stream is locked: something else has read it, or is reading it.");
    this.reader = stream.getReader();
  }

  override get origin(): MessageHead | undefined {
    return this.head;
  }

  override get total(): number | undefined {
    return this.size ?? this.head?.total;
  }

  next(): Step | Promise<Step> {
    const step = this.unread.shift() ?? this.reader.read();
    if (this.lengthToCheck === undefined) this.lengthToCheck = this.head?.uncheckedLength ?? null;
    return this.lengthToCheck === null ? step : this.count(step, this.lengthToCheck);
  }

  private async count(pending: Step | Promise<Step>, declared: number): Promise<Step> {
    const step = await pending;
    if (!step.done) this.received += (step.value as Uint8Array).length;
    else if (this.received < declared) throw shortBody(this.received, declared);
    return step;
  }

  release(reason?: unknown): undefined {
    // Not awaited: one branch of a cloned body is not cancelled until the other is.
    this.reader.cancel(reason).catch(ignore);
  }

  override readWhole(maxBytes: number): Promise<Input | undefined> | undefined {
    const { total } = this;
    return total !== undefined && total <= maxBytes ? this.readSingleChunk(total) : undefined;
  }

  /** A declared length may be false, so the end of the stream has to confirm it. */
  private async readSingleChunk(length: number): Promise<Input | undefined> {
    const { reader, unread } = this;
    try {
      const first = reader.read();
      unread.push(first);
      const { value } = await first;
      if (!(value instanceof Uint8Array) || value.length !== length) return undefined;
      // The source may reuse its buffer in the next read.
      const copy = new Uint8Array(value);
      const second = reader.read();
      unread[0] = { done: false, value: copy };
      unread.push(second);
      return (await second).done ? copy : undefined;
    } catch {
      return undefined;
    }
  }
}
