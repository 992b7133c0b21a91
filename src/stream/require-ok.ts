import type { Settings } from "../options/settings.js";
import type { Input } from "../options/types.js";
import { toBytes } from "../parse/input/forms.js";
import { MessageHead } from "./message-head.js";
import { ResponseError } from "./response-error.js";
import { type Chunks, openSource, type Source } from "./source.js";

const MAX_BODY_BYTES = 64 * 1024;

/**
 * Opens the source of a decoding call. Under `requireOk`, the first read of a failed response takes the start of its
 * body and throws, and whoever reads releases the source as after any other error.
 */
export function openChecked(source: Source, { requireOk }: Settings): Chunks {
  const chunks = openSource(source);
  const head = chunks.origin;
  if (!requireOk || !(head instanceof MessageHead)) return chunks;
  const { status } = head;
  if (status === undefined || (status >= 200 && status < 300)) return chunks;
  let isReleased = false;

  const next = async (): Promise<never> => {
    const decoder = new TextDecoder();
    let body = "";
    let failure: { cause: unknown } | undefined;
    try {
      // A character that the bound cuts stays in the decoder.
      for (let room = MAX_BODY_BYTES; room > 0 && !isReleased; ) {
        const { done, value } = (await chunks.next()) as IteratorResult<Input>;
        if (done) {
          body += decoder.decode();
          break;
        }
        const bytes = typeof value === "string" ? new TextEncoder().encode(value.slice(0, room)) : toBytes(value);
        body += decoder.decode(bytes.subarray(0, room), { stream: true });
        // Even an empty chunk counts, so that an endless run of them ends.
        room -= bytes.length || 1;
      }
    } catch (cause) {
      // The status says more than a body that breaks off.
      failure = { cause };
    }
    throw new ResponseError(
      head.note ?? "The response has no status.",
      { status, headers: head.headers, body },
      failure,
    );
  };
  return {
    next,
    release(reason) {
      isReleased = true;
      return chunks.release(reason);
    },
  };
}
