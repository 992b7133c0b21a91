import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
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

async function* gunzip(head: Uint8Array, rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const inflater = createGunzip({ chunkSize: 64 * 1024 });
  // The inflater keeps a chunk while the next is read, so each is copied.
  async function* copies(): AsyncGenerator<Uint8Array, void> {
    yield head;
    for await (const chunk of rest) yield Buffer.from(chunk);
  }
  // A failure comes out of the inflater too.
  pipeline(copies, inflater).catch(() => {});
  try {
    yield* inflater;
  } catch (error) {
    const unread: Buffer | null = inflater.read();
    if (unread !== null) yield unread;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "Z_BUF_ERROR") {
      throw new SourceFault({ code: "TRUNCATED", problem: "The gzip data ends early", advice: "It may be cut off." });
    }
    if (!code?.startsWith("Z_")) throw error;
    throw new SourceFault({ code: "ENCODING", problem: `The gzip data is damaged (${message})`, cause: error });
  }
}
