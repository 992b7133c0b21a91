import { getManyValues, none } from "stream-chain/core";
import { Assembler } from "stream-json/core/assembler.js";
import { jsonParser, type Token } from "stream-json/core/parser.js";
import { textOf } from "../documents/text.ts";
import { Tally } from "./tally.ts";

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

function tallyTokens(tokens: Token[], tally: Tally): void {
  for (const token of tokens) {
    if (token.name === "keyValue") tally.key(token.value);
    else if (token.name === "numberValue") tally.value(Number(token.value));
    else if (token.name === "startObject") tally.startObject();
    else if (token.name === "endObject") tally.endObject();
    else if (token.name === "startArray") tally.startArray();
    else if (token.name === "endArray") tally.endArray();
    else tally.value((token as { value: unknown }).value);
  }
}

export function tallyWithStreamJson(bytes: Uint8Array): Tally {
  const tally = new Tally();
  eachTokenBatch(bytes, (tokens) => tallyTokens(tokens, tally));
  return tally;
}

export function assembleWithStreamJson(bytes: Uint8Array): unknown {
  const assembler = new Assembler();
  eachTokenBatch(bytes, (tokens) => {
    for (const token of tokens) assembler.consume(token);
  });
  return assembler.current;
}
