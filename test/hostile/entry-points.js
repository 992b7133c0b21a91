// Every way into the decoder behind one signature: `(chunks, options)` to a promise of the whole document's result.
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import * as decant from "../../src/index.js";
import { decodeFile, decodeTransform, rekeyTransform } from "../../src/node/index.js";
import { saveFile } from "../support/streams.js";

export async function lastOf(values) {
  let last;
  for await (const value of values) last = value;
  return last;
}

const whole = (options) => ({ at: "$", ...options });
const throughWeb = (chunks, stream) => lastOf(ReadableStream.from(chunks).pipeThrough(stream));
const throughNode = (chunks, stream) => pipeline(Readable.from(chunks, { highWaterMark: 1 }), stream, lastOf);

async function parseEvents(chunks, options) {
  const parser = decant.createParser({ key() {}, value() {} }, options);
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
}

/** By what they do: build values from text, report events, copy bytes, or start from a parsed value. */
const BY_KIND = {
  values: {
    decode: async (chunks, options) => decant.decode(Buffer.concat(chunks), options),
    decodeAsync: decant.decodeAsync,
    decodeEach: (chunks, options) => lastOf(decant.decodeEach(chunks, whole(options))),
    decodePartial: (chunks, options) => lastOf(decant.decodePartial(chunks, options)),
    DecodeStream: (chunks, options) => throughWeb(chunks, new decant.DecodeStream(whole(options))),
    decodeTransform: async (chunks, options) => (await throughNode(chunks, decodeTransform(whole(options))))?.value,
    decodeFile: (chunks, options) => lastOf(decodeFile(saveFile(Buffer.concat(chunks)), whole(options))),
  },
  events: { createParser: parseEvents },
  bytes: {
    RekeyStream: (chunks, options) => throughWeb(chunks, new decant.RekeyStream(options)),
    rekeyTransform: (chunks, options) => throughNode(chunks, rekeyTransform(options)),
  },
  parsed: {
    reshape: async (chunks, options) => decant.reshape(JSON.parse(Buffer.concat(chunks)), options),
  },
};

export const TEXT_KINDS = ["values", "events", "bytes"];

/** `[name, read]` for each entry point of these kinds. */
export const entryPoints = (...kinds) => kinds.flatMap((kind) => Object.entries(BY_KIND[kind]));

/** Those that take their input piece by piece from the caller. */
export const streaming = (...kinds) =>
  entryPoints(...kinds).filter(([name]) => name !== "decode" && name !== "decodeFile");

/** The error that a promise rejects with. A result is not printed, since it may be huge. */
export const refusalOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error("The input was accepted.")),
    (error) => error,
  );
