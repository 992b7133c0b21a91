import { getManyValues, none } from "stream-chain/core";
import { Assembler } from "stream-json/core/assembler.js";
import { jsonParser, type Token } from "stream-json/core/parser.js";
import { textOf } from "../documents/text.ts";
import { EventCounts } from "./event-counts.ts";

const TOKEN_OPTIONS = { streamValues: false };
const TEXT_SLICE = 16_384;

/** Drives stream-json's tokenizer with no stream around it, in slices so that its tokens die young. */
function eachTokenBatch(bytes: Uint8Array, take: (tokens: Token[]) => void): void {
  const tokenize = jsonParser(TOKEN_OPTIONS);
  const feed = (input: string | typeof none) => {
    // `none` ends the input, which its types do not say.
    const tokens = tokenize(input as string);
    if (tokens !== none) take(getManyValues(tokens));
  };
  const text = textOf(bytes);
  for (let start = 0; start < text.length; start += TEXT_SLICE) feed(text.slice(start, start + TEXT_SLICE));
  feed(none);
}

function countTokens(tokens: Token[], counts: EventCounts): void {
  for (const token of tokens) {
    if (token.name === "keyValue") counts.key(token.value);
    else if (token.name === "numberValue") counts.value(Number(token.value));
    else if (token.name === "startObject") counts.startObject();
    else if (token.name === "endObject") counts.endObject();
    else if (token.name === "startArray") counts.startArray();
    else if (token.name === "endArray") counts.endArray();
    else counts.value((token as { value: unknown }).value);
  }
}

export function countWithStreamJson(bytes: Uint8Array): EventCounts {
  const counts = new EventCounts();
  eachTokenBatch(bytes, (tokens) => countTokens(tokens, counts));
  return counts;
}

export function assembleWithStreamJson(bytes: Uint8Array): unknown {
  const assembler = new Assembler();
  eachTokenBatch(bytes, (tokens) => {
    for (const token of tokens) assembler.consume(token);
  });
  return assembler.current;
}
