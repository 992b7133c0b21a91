import type { Settings } from "../options/settings.js";
import type { Input } from "../options/types.js";
import { toBytes } from "../parse/input/forms.js";
import { Chunks, ignore, type Step } from "./chunks.js";
import { watchResponse } from "./http2.js";
import { MessageHead } from "./message-head.js";
import { ResponseError } from "./response-error.js";
import { openSource, type Source } from "./source.js";

const MAX_BODY_BYTES = 64 * 1024;

const isFailure = (status: number | undefined): status is number =>
  status !== undefined && !(status >= 200 && status < 300);

/** Opens the source of a decoding call, and applies `requireOk`. */
export function openChecked(source: Source, { requireOk }: Settings): Chunks {
  const chunks = openSource(source);
  if (!requireOk) return chunks;
  const head = chunks.origin;
  const mayFail = head instanceof MessageHead && (isFailure(head.status) || watchResponse(source) !== undefined);
  return mayFail ? new CheckedChunks(chunks, head) : chunks;
}

/**
 * The first read of a failed response takes the start of its body and throws. The reader then releases the source, as
 * after any other error.
 */
class CheckedChunks extends Chunks {
  private isChecked = false;
  private isReleased = false;

  constructor(
    private readonly chunks: Chunks,
    private readonly head: MessageHead,
  ) {
    super();
  }

  override get origin(): MessageHead {
    return this.head;
  }

  override get total(): number | undefined {
    return this.chunks.total;
  }

  next(): Step | PromiseLike<Step> {
    return this.isChecked ? this.chunks.next() : this.readFirst();
  }

  release(reason?: unknown): PromiseLike<unknown> | undefined {
    this.isReleased = true;
    return this.chunks.release(reason);
  }

  private async readFirst(): Promise<Step> {
    const { head } = this;
    this.isChecked = true;
    const first = (async () => this.chunks.next())();
    // In HTTP/2 the status may be unknown until the first read settles.
    await first.catch(ignore);
    const { status } = head;
    if (!isFailure(status)) return first;
    const { body, failure } = await this.readBody(first);
    const summary = head.note ?? "The response has no status.";
    throw new ResponseError(summary, { status, headers: head.headers, body }, failure);
  }

  private async readBody(first: Promise<Step>): Promise<{ body: string; failure: { cause: unknown } | undefined }> {
    const decoder = new TextDecoder();
    let body = "";
    try {
      let bytesLeft = MAX_BODY_BYTES;
      for (let step = await first; !step.done; step = await this.chunks.next()) {
        const chunk = step.value as Input;
        const bytes = typeof chunk === "string" ? new TextEncoder().encode(chunk.slice(0, bytesLeft)) : toBytes(chunk);
        // A copy, since a browser's `TextDecoder` refuses a shared or resizable buffer.
        body += decoder.decode(new Uint8Array(bytes.subarray(0, bytesLeft)), { stream: true });
        // Even an empty chunk counts, so that an endless run of them ends.
        bytesLeft -= bytes.length || 1;
        // No flush, so a character that the limit splits is dropped.
        if (bytesLeft <= 0 || this.isReleased) return { body, failure: undefined };
      }
      return { body: body + decoder.decode(), failure: undefined };
    } catch (cause) {
      // The status says more than a body that breaks off.
      return { body, failure: { cause } };
    }
  }
}
