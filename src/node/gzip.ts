import { createGunzip, type Gunzip } from "node:zlib";
import { SourceFault } from "../stream/source.js";

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** Passes bytes through, and decompresses them if they start as gzip does. */
export async function* gunzipIfNeeded(source: AsyncGenerator<Uint8Array, void>): AsyncGenerator<Uint8Array, void> {
  try {
    let head: Uint8Array = Buffer.alloc(0);
    while (head.length < 2) {
      const { done, value } = await source.next();
      if (done) break;
      head = Buffer.concat([head, value]);
    }
    if (isGzip(head)) yield* gunzip(head, source);
    else {
      yield head;
      yield* source;
    }
  } finally {
    await source.return();
  }
}

async function* gunzip(head: Uint8Array, rest: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const inflater = createGunzip({ chunkSize: 64 * 1024 });
  const feeding = feed(inflater, head, rest);
  feeding.catch((error) => inflater.destroy(error));
  try {
    yield* inflater;
    await feeding;
  } catch (error) {
    const unread: Buffer | null = inflater.read();
    if (unread !== null) yield unread;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") {
      throw new SourceFault({ code: "TRUNCATED", problem: "The gzip data ends early", advice: "It may be cut off." });
    }
    throw code?.startsWith("Z_") ? damage(message) : error;
  }
}

/** Waits for each write, since the source reuses its buffers. */
async function feed(inflater: Gunzip, head: Uint8Array, rest: AsyncIterator<Uint8Array>): Promise<void> {
  let fed = 0;
  for (let chunk: Uint8Array | undefined = head; chunk !== undefined; chunk = (await rest.next()).value) {
    if (fed === inflater.bytesWritten) await new Promise((resolve) => inflater.write(chunk, resolve));
    fed += chunk.length;
    // zlib stops at a zero after a member, and would drop whatever follows without a word.
    const unused = chunk.subarray(Math.max(chunk.length - (fed - inflater.bytesWritten), 0));
    if (unused.some((byte) => byte !== 0)) throw damage("other bytes follow its end");
  }
  inflater.end();
}

function damage(detail: string): SourceFault {
  return new SourceFault({ code: "ENCODING", problem: `The gzip data is damaged (${detail})` });
}
