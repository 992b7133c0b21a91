// Options, forms of input, key styles and chunk sizes, each with a shape and as plain data.
import { convertKey, type Options, TokenTable, untrustedLimits } from "../../dist/index.js";
import type { Random } from "../documents/random.ts";
import { bytesOf, escapeNonAscii } from "../documents/text.ts";
import { asWritten, type Spelling } from "../shapes/keys.ts";
import type { Members } from "../shapes/type.ts";
import { type Case, FIELDS, respell, type Setup } from "./setup.ts";

/** A case that differs from the default setup, or from `neighbour`. */
const differing = (label: string, setup: Setup, neighbour = { label: "the defaults", setup: {} }): Case => ({
  label,
  setup,
  neighbour,
});

const option = (label: string, options: Options) => differing(label, { options });

function asPlainData({ label, setup, neighbour }: Case): Case {
  const plain = { shape: null };
  return {
    label: `${label}, plain data`,
    setup: { ...setup, ...plain },
    neighbour: { ...neighbour, setup: { ...neighbour.setup, ...plain } },
  };
}

const withPlainData = (cases: Record<string, Case>): Record<string, Case> =>
  Object.fromEntries(
    Object.entries(cases).flatMap(([id, each]) => [
      [id, each],
      [`${id}-plain`, asPlainData(each)],
    ]),
  );

const TOKENS = new TokenTable(Object.keys(FIELDS));
const word = (random: Random) => random.word();
const withoutExtra = ({ extra: _, ...record }: Members) => record;
const dropping = { label: "dropping them", setup: { extra: word, result: withoutExtra } };
const framed = (options: Options, frame: Setup["frame"]) => ({ options, frame });
const eachRecord = (write: (text: string) => string) => (records: string[]) => records.map(write).join("");
const rewritten = (rewrite: (text: string) => string) => ({ encode: (text: string) => bytesOf(rewrite(text)) });

/** Puts a word that is not ASCII into every `avatarUrl`. */
const foreign = (name: string, encode: Setup["encode"] = bytesOf): Setup => ({
  encode: (text) => encode(text.replaceAll("example", name)),
  result: (record) => ({ ...record, avatarUrl: (record.avatarUrl as string).replace("example", name) }),
});

export const OPTION_CASES: Record<string, Case> = {
  ...withPlainData({
    shared: option('strings: "shared"', { strings: "shared" }),
    bigints: option('numbers: "bigint"', { numbers: "bigint" }),
    "number-hook": option("numbers: a function", { numbers: Number }),
    rename: differing("rename", {
      options: { rename: { id: "userId" } },
      wireKey: (key) => (key === "userId" ? "id" : convertKey(key, "snake")),
    }),
    verbatim: option("verbatim", { verbatim: ["[*].extra", "extra"] }),
    "duplicates-first": option('duplicateKeys: "first"', { duplicateKeys: "first" }),
    "duplicates-reject": option('duplicateKeys: "reject"', { duplicateKeys: "reject" }),
    collisions: option('keyCollisions: "last"', { keyCollisions: "last" }),
    jsonc: option("jsonc", { jsonc: true }),
    nan: option('allow: ["nan"]', { allow: ["nan"] }),
    controls: option('allow: ["controlCharacters"]', { allow: ["controlCharacters"] }),
    "bad-utf8": option('allow: ["badUtf8"]', { allow: ["badUtf8"] }),
    "surrounding-text": option('allow: ["surroundingText"]', { allow: ["surroundingText"] }),
    limits: option("untrustedLimits", { limits: untrustedLimits }),
    "all-errors": option('errors: "all"', { errors: "all" }),
    progress: option("onProgress", { onProgress() {} }),
    signal: option("signal", { signal: new AbortController().signal }),
    at: differing(
      "at, with a wildcard",
      framed({ at: "data[*]" }, (records) => `{"data":[${records.join()}]}`),
    ),
    "on-error": differing(
      "onError",
      framed({ at: "[*]", onError() {} }, (records) => `[${records.join()}]`),
    ),
    ndjson: differing(
      "NDJSON",
      framed(
        { format: "ndjson" },
        eachRecord((text) => `${text}\n`),
      ),
    ),
    crlf: differing(
      "NDJSON with CRLF",
      framed(
        { format: "ndjson" },
        eachRecord((text) => `${text}\r\n`),
      ),
    ),
    concat: differing(
      "concatenated documents",
      framed({ format: "concat" }, (records) => records.join("")),
    ),
    sse: differing(
      "Server-Sent Events",
      framed(
        { format: "sse" },
        eachRecord((text) => `data: ${text}\n\n`),
      ),
    ),
    string: differing("a string as input", { encode: (text) => text }),
    indented: differing(
      "indented text",
      rewritten((text) => JSON.stringify(JSON.parse(text), null, 2)),
    ),
    bom: differing(
      "a byte order mark",
      rewritten((text) => `\ufeff${text}`),
    ),
    "non-ascii": differing("strings that are not ASCII", foreign("東京")),
    escapes: differing(
      "strings with \\u escapes",
      foreign("東京", (text) => bytesOf(escapeNonAscii(text))),
    ),
  }),
  "reject-unknown": option('unknownKeys: "reject"', { unknownKeys: "reject" }),
  "keep-unknown": differing('unknownKeys: "keep"', { extra: word, options: { unknownKeys: "keep" } }, dropping),
  "tokens-plain": asPlainData(
    differing("tokens", {
      options: { tokens: TOKENS },
      result: (record) => respell(record, (key) => TOKENS.tokens[key]),
    }),
  ),
};

const SNAKE_TO_CAMEL = { label: "snake to camel", setup: {} };
const STYLES = ["pascal", "snake", "kebab", "constant"] as const;

const fromStyle = (name: string, wireKey: Spelling, options?: Options) =>
  differing(name, { wireKey, options }, SNAKE_TO_CAMEL);

function toStyle(keys: (typeof STYLES)[number] | "lower"): Case {
  const result = (record: Members) => respell(record, (key) => convertKey(key, keys));
  return asPlainData(differing(`camel to ${keys}`, { wireKey: asWritten, options: { keys }, result }, SNAKE_TO_CAMEL));
}

export const KEY_CASES: Record<string, Case> = {
  ...withPlainData({
    none: fromStyle("no conversion", asWritten, { keys: undefined }),
    function: fromStyle("a function", (key) => `_${key}`, { keys: (key) => key.slice(1) }),
    ...Object.fromEntries(
      STYLES.filter((style) => style !== "snake").map((style) => [
        `from-${style}`,
        fromStyle(`${style} to camel`, (key) => convertKey(key, style)),
      ]),
    ),
  }),
  ...Object.fromEntries([...STYLES, "lower" as const].map((style) => [`to-${style}-plain`, toStyle(style)])),
};

const inChunksOf = (chunkBytes: number) => ({
  label: `chunks of ${chunkBytes.toLocaleString("en-US")} bytes`,
  setup: { chunkBytes },
});

/** From 128 bytes to 16 KiB. Each size has twice as many chunks as its neighbour, so none should take twice as long. */
export const CHUNK_CASES: Record<string, Case> = withPlainData(
  Object.fromEntries(
    Array.from({ length: 8 }, (_, step) => 128 * 2 ** step).map((bytes) => [
      bytes,
      { ...inChunksOf(bytes), neighbour: inChunksOf(bytes * 2) },
    ]),
  ),
);
