// The entry points, each as a function of chunks and a case's options that reports everything a caller could see.
import { pick, realOptions } from "./cases/options.js";
import { decant } from "./library.js";
import { attempt, render } from "./outcome.js";

const TEXT_OPTIONS = "keys rename verbatim duplicateKeys keyCollisions format jsonc encoding limits codegen".split(" ");
const PARSER_OPTIONS = [...TEXT_OPTIONS, "tokens", "unknownKeys", "numbers"];

/** Spoils each chunk once the next is asked for, as a caller that reuses its buffer does. */
function* lend(chunks) {
  for (const chunk of chunks) {
    const copy = chunk.slice();
    yield copy;
    copy.fill?.(0x22);
  }
}

/** The calls of a decoder. Each gives `{ value }` or `{ error }`, and a stream its `items` too. */
export const CALLS = {
  decode: (decoder, [input]) => attempt(() => decoder.decode(input)),
  decodeAsync: (decoder, chunks) => attempt(() => decoder.decodeAsync(lend(chunks))),
  async decodeEach(decoder, chunks) {
    const items = [];
    const outcome = await attempt(async () => {
      const stream = decoder.decodeEach(lend(chunks));
      for await (const item of stream) items.push(item);
      return stream.envelope;
    });
    return { items, ...outcome };
  },
  decodePartial: (decoder, chunks) =>
    attempt(async () => {
      let last;
      for await (last of decoder.decodePartial(lend(chunks)));
      return last;
    }),
};

/** One call of a new decoder, with the `log` of its hooks. */
export async function call(name, chunks, options) {
  const log = [];
  const decoder = decant.decoder(realOptions(options, (line) => log.push(line)));
  return { ...(await CALLS[name](decoder, chunks)), log };
}

export function parse(chunks, options, makeHandler) {
  return attempt(() => {
    const parser = decant.createParser(
      makeHandler(() => parser),
      realOptions(pick(options, PARSER_OPTIONS)),
    );
    for (const chunk of lend(chunks)) parser.write(chunk);
    parser.end();
  });
}

/** Every SAX event as `[name, argument]`. */
export async function events(chunks, options) {
  const seen = [];
  const names = ["startObject", "key", "endObject", "startArray", "endArray", "value", "endDocument"];
  const handler = Object.fromEntries(names.map((name) => [name, (argument) => void seen.push([name, argument])]));
  return { seen, ...(await parse(chunks, options, () => handler)) };
}

/** SAX events with their places, from a handler that takes strings in pieces and skips every fifth thing it may. */
export async function placedEvents(chunks, options) {
  const seen = [];
  let pieces = "";
  const outcome = await parse(chunks, options, (parser) => {
    const note = (what) => {
      const { offset, depth } = parser();
      seen.push(`${render(what)} ${offset} ${depth} ${depth < 8 ? parser().pointer : ""}`);
      return seen.length % 5 === 0 ? "skip" : undefined;
    };
    const stringChunk = (text, isLast) => {
      pieces += text;
      if (!isLast) return;
      note(pieces);
      pieces = "";
    };
    return {
      startObject: note,
      key: note,
      endObject: note,
      startArray: note,
      endArray: note,
      value: note,
      stringChunk,
    };
  });
  return { seen, ...outcome };
}

/** The output of `RekeyStream`, a character a byte. It copies every member, so "first" becomes "last". */
export function rekey(chunks, options) {
  const given = pick(options, TEXT_OPTIONS);
  for (const policy of ["duplicateKeys", "keyCollisions"]) if (given[policy] === "first") given[policy] = "last";
  return attempt(async () => {
    const output = [];
    for await (const chunk of ReadableStream.from(chunks).pipeThrough(new decant.RekeyStream(realOptions(given)))) {
      output.push(chunk);
    }
    return Buffer.concat(output).toString("latin1");
  });
}

/** Every entry point that takes chunks. */
export const STREAMING_WAYS = {
  decodeAsync: (chunks, options) => call("decodeAsync", chunks, options),
  decodeEach: (chunks, options) => call("decodeEach", chunks, options),
  "SAX events": events,
  "SAX with skips": placedEvents,
  rekeying: rekey,
};
