// The browser's DecompressionStream fails at the second member of a gzip file, and logs often have many.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";

const OUTPUT_BYTES = 2 ** 16;

/** zlib's `windowBits` for the largest window and gzip's framing. */
const GZIP_WINDOW_BITS = 15 + 16;

const damage = (reason: string): Error => new Error(`The page cannot unzip the rest of this file: ${reason}.`);

/** Decompresses every member, and verifies its checksum. Yields all the output that comes before a fault. */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const stream = Object.assign(new ZStream(), { output: new Uint8Array(0) });
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  let isBetweenMembers = false;

  for await (const input of chunks) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    // zlib consumes a member's trailer only after all its output, so unread input is the only test needed.
    while (stream.avail_in > 0) {
      // Tapes and block devices pad a file with zeros.
      if (isBetweenMembers && input[stream.next_in] === 0) {
        stream.next_in++;
        stream.avail_in--;
        continue;
      }
      const status = zlibInflate(stream, Z_NO_FLUSH);
      isBetweenMembers = status === Z_STREAM_END;
      if (isBetweenMembers) zlibInflateReset(stream);
      const hasFailed = !isBetweenMembers && status !== Z_OK && status !== Z_BUF_ERROR;
      if (stream.avail_out === 0 || hasFailed) yield* takeOutput(stream);
      if (hasFailed) throw damage(stream.msg);
    }
  }
  yield* takeOutput(stream);
  if (!isBetweenMembers) throw damage("it is cut off");
}

function takeOutput(stream: ZStream): Uint8Array<ArrayBuffer>[] {
  const filled = stream.output.subarray(0, stream.next_out);
  Object.assign(stream, { output: new Uint8Array(OUTPUT_BYTES), next_out: 0, avail_out: OUTPUT_BYTES });
  return filled.length > 0 ? [filled] : [];
}
