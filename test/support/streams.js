import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { DecodeStream, decodeEach } from "../../src/index.js";
import { decodeTransform } from "../../src/node/index.js";

/** The values of an async iterable, and the error that ended it, if one did. */
export async function drain(iterable) {
  const values = [];
  try {
    for await (const value of iterable) values.push(value);
    return { values };
  } catch (error) {
    return { values, error };
  }
}

export async function collect(iterable) {
  const { values, error } = await drain(iterable);
  if (error) throw error;
  return values;
}

/** Lets everything happen that needs no more than the event loop. */
export async function settle() {
  for (let turn = 0; turn < 50; turn++) await setImmediate();
}

/** A Node transform that is fed from an iterable, and stops it when it is destroyed. */
export function pipeInto(transform, chunks) {
  const source = Readable.from(chunks, { highWaterMark: 1 });
  transform.once("close", () => source.destroy());
  return source.pipe(transform);
}

/** Each makes an async iterable of values from an iterable of chunks. */
export const ADAPTERS = {
  decodeEach,
  async *batches(chunks, options) {
    for await (const batch of decodeEach(chunks, options).batches()) yield* batch;
  },
  DecodeStream: (chunks, options) => ReadableStream.from(chunks).pipeThrough(new DecodeStream(options)),
  async *decodeTransform(chunks, options) {
    for await (const { value } of pipeInto(decodeTransform(options), chunks)) yield value;
  },
};

/** An array that never ends, which counts the chunks taken from it. */
export function endlessArray(chunk = '{"a":1},'.repeat(2048)) {
  const source = {
    pulled: 0,
    isReleased: false,
    *[Symbol.iterator]() {
      try {
        yield "[";
        for (; ; source.pulled++) yield chunk;
      } finally {
        source.isReleased = true;
      }
    },
  };
  return source;
}

/** A loopback server for the length of one test. Gives its URL. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/`;
}

/** A file for the length of one test. Gives its path. */
export function saveFile(content) {
  const folder = mkdtempSync(join(tmpdir(), "decant-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "data");
  writeFileSync(path, content);
  return path;
}
