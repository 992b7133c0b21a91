// A "way" wraps one entry point: it takes chunks and a case's options, and reports all that a caller could observe.
import type { Decoder, Options, Parser, ParserOptions, RekeyOptions, SaxHandler } from "decant-json";
import { PARSER_OPTIONS, TEXT_OPTIONS } from "../src/options/table.ts";
import type { CallName, OptionsData } from "./cases/case.ts";
import type { Chunk } from "./cases/notation.ts";
import { pick, realOptions } from "./cases/options.ts";
import { decant } from "./library.ts";
import { attempt, type Outcome, render } from "./outcome.ts";

export type Way = (chunks: readonly Chunk[], options: OptionsData) => Promise<Outcome>;

/** A stream has its `items` too, and its envelope as the value. */
export interface CallOutcome extends Outcome {
  items?: unknown[];
}

type Call = (decoder: Decoder<Options>, chunks: readonly Chunk[]) => Promise<CallOutcome>;

/** Overwrites each chunk once the next is asked for, as a caller that reuses its buffer does. */
export function* lend(chunks: readonly Chunk[]): Generator<Chunk> {
  for (const chunk of chunks) {
    const copy = chunk.slice();
    yield copy;
    if (typeof copy !== "string") copy.fill(0x22);
  }
}

/** The calls of a decoder. */
export const CALLS: Record<CallName, Call> = {
  decode: (decoder, [input]) => attempt(() => decoder.decode(input)),
  decodeAsync: (decoder, chunks) => attempt(() => decoder.decodeAsync(lend(chunks))),
  async decodeEach(decoder, chunks) {
    const items: unknown[] = [];
    const outcome = await attempt(async () => {
      const stream = decoder.decodeEach(lend(chunks));
      for await (const item of stream) items.push(item);
      return stream.envelope;
    });
    return { items, ...outcome };
  },
  decodePartial: (decoder, chunks) =>
    attempt(async () => {
      let last: unknown;
      for await (last of decoder.decodePartial(lend(chunks)));
      return last;
    }),
};

/** One call of a new decoder, with the `log` of its hooks. */
export async function call(
  name: CallName,
  chunks: readonly Chunk[],
  options: OptionsData,
): Promise<CallOutcome & { log: string[] }> {
  const log: string[] = [];
  const decoder = decant.decoder(realOptions(options, { log: (line) => log.push(line) }));
  return { ...(await CALLS[name](decoder, chunks)), log };
}

export function parse(
  chunks: readonly Chunk[],
  options: OptionsData,
  makeHandler: (parser: () => Parser) => SaxHandler<unknown>,
): Promise<Outcome> {
  return attempt(() => {
    const parserOptions: ParserOptions = realOptions(pick(options, PARSER_OPTIONS));
    const parser: Parser = decant.createParser(
      makeHandler(() => parser),
      parserOptions,
    );
    for (const chunk of lend(chunks)) parser.write(chunk);
    parser.end();
  });
}

export type SaxEvent = [name: string, argument: unknown];

/** Every SAX event. */
export async function events(chunks: readonly Chunk[], options: OptionsData): Promise<Outcome & { seen: SaxEvent[] }> {
  const seen: SaxEvent[] = [];
  const names = ["startObject", "key", "endObject", "startArray", "endArray", "value", "endDocument"];
  const handler = Object.fromEntries(
    names.map((name) => [name, (argument?: unknown) => void seen.push([name, argument])]),
  );
  return { seen, ...(await parse(chunks, options, () => handler)) };
}

/** SAX events with their places, from a handler that takes strings in pieces and skips every fifth thing it may. */
export async function placedEvents(
  chunks: readonly Chunk[],
  options: OptionsData,
): Promise<Outcome & { seen: string[] }> {
  const seen: string[] = [];
  let pieces = "";
  const outcome = await parse(chunks, options, (parser) => {
    const note = (what?: unknown) => {
      const { offset, depth } = parser();
      seen.push(`${render(what)} ${offset} ${depth} ${depth < 8 ? parser().pointer : ""}`);
      return seen.length % 5 === 0 ? "skip" : undefined;
    };
    const stringChunk = (text: string, isLast: boolean) => {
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

/** Rekeying copies every member, so "first" becomes "last". */
export function rekeyOptions(options: OptionsData): RekeyOptions {
  const given = pick(options, TEXT_OPTIONS);
  for (const policy of ["duplicateKeys", "keyCollisions"] as const)
    if (given[policy] === "first") given[policy] = "last";
  return realOptions(given);
}

/** The output of `RekeyStream`, a character a byte. */
export function rekeyWith(chunks: readonly Chunk[], options: RekeyOptions): Promise<Outcome<string>> {
  return attempt(async () => {
    const source = new ReadableStream<Chunk>({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk);
        controller.close();
      },
    });
    const output: Uint8Array[] = [];
    for await (const chunk of source.pipeThrough(new decant.RekeyStream(options))) output.push(chunk);
    return Buffer.concat(output).toString("latin1");
  });
}

export const rekey = (chunks: readonly Chunk[], options: OptionsData): Promise<Outcome<string>> =>
  rekeyWith(chunks, rekeyOptions(options));

/** Every entry point that takes chunks. */
export const STREAMING_WAYS: Record<string, Way> = {
  decodeAsync: (chunks, options) => call("decodeAsync", chunks, options),
  decodeEach: (chunks, options) => call("decodeEach", chunks, options),
  "SAX events": events,
  "SAX with skips": placedEvents,
  rekeying: rekey,
};
