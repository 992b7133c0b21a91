import { type Limits, type Options, TokenTable } from "../../dist/index.js";
import { MIB } from "../harness/memory.ts";

/** Input that never ends, and must be refused for its `limit`. */
export interface EndlessCase {
  label: string;
  prefix?: string;
  /** What follows the prefix, for ever. The gzip bomb has none. */
  piece?(index: number): string;
  options?(): Options;
  limit: keyof Limits;
  /** The limit's value, in bytes or else in pieces. It is the default unless the case `isSet`. */
  value: number;
  isSet?: true;
  countsPieces?: true;
}

const repeating = (text: string) => {
  const piece = text.repeat(65_536 / text.length);
  return () => piece;
};

export const ENDLESS_CASES: Record<string, EndlessCase> = {
  "endless-depth": { label: "[[[[…", piece: repeating("["), limit: "depth", value: 1024 },
  "endless-key": { label: "a key", prefix: '{"', piece: repeating("k"), limit: "keyBytes", value: 65_536 },
  "endless-number": { label: "a number", piece: repeating("1"), limit: "numberBytes", value: 4096 },
  "endless-string": { label: "a string", prefix: '"', piece: repeating("s"), limit: "stringBytes", value: 256 * MIB },
  "endless-blank-line": {
    label: "an NDJSON line of white space",
    prefix: '{"id":',
    piece: repeating(" "),
    options: () => ({ format: "ndjson" }),
    limit: "valueBytes",
    value: 512 * MIB,
  },
  // Values are built as they arrive, and 512 MiB of them cannot fit in this heap.
  "endless-line": {
    label: "an NDJSON line of values",
    prefix: "[",
    piece: repeating('{"id":1,"a":"b"},'),
    options: () => ({ format: "ndjson" }),
    limit: "valueBytes",
    value: 16 * MIB,
    isSet: true,
  },
  "token-flood": {
    label: "new tokens",
    prefix: "{",
    piece: (index) => `"key${index}":0,`,
    options: () => ({ tokens: new TokenTable([]), unknownKeys: "intern" }),
    limit: "newTokens",
    value: 1000,
    countsPieces: true,
  },
  "gzip-bomb": { label: "a gzip bomb of 4 GiB", limit: "totalBytes", value: 16 * MIB, isSet: true },
};
