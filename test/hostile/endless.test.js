import { gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import { decodeAsync, decodeEach, s, TokenTable } from "../../src/index.js";
import { decodeFile } from "../../src/node/index.js";
import { saveFile } from "../support/streams.js";
import { utf8 } from "../support/ways.js";
import { endless, KIB, MIB, repeating } from "./endless.js";
import { lastOf, refusalOf, streaming, TEXT_KINDS } from "./entry-points.js";

/** Sixteen bytes a member. */
const newKeys = (chunk) =>
  utf8(Array.from({ length: 64 }, (_, index) => `"k${String(chunk * 64 + index).padStart(10, "0")}":0,`).join(""));

const bounded = (limit, more) => ({ ...more, limits: { [limit]: 100_000 } });
const lateTag = s.tagged("kind", { a: s.object({}) });
const interning = () => ({ tokens: new TokenTable(), unknownKeys: "intern" });

/** What comes, the limit that stops it and after how many bytes, the entry points, and options. */
const FLOODS = [
  ["[", "", repeating("["), "depth", 1024, TEXT_KINDS],
  ["a key", '{"', repeating("k"), "keyBytes", 65_536, TEXT_KINDS],
  ["a number", "[", repeating("1"), "numberBytes", 4096, TEXT_KINDS],
  ["an exponent", "1e", repeating("0"), "numberBytes", 4096, TEXT_KINDS],
  ["a string", '"', repeating("x"), "stringBytes", 100_000, ["values", "events"], () => bounded("stringBytes")],
  ["escapes", '"', repeating("\\n"), "stringBytes", 100_000, ["values", "events"], () => bounded("stringBytes")],
  ["an array", "[", repeating("0,"), "valueBytes", 100_000, ["values"], () => bounded("valueBytes")],
  ["a line", "1\n[", repeating("0,"), "valueBytes", 1e5, ["values"], () => bounded("valueBytes", { format: "ndjson" })],
  ["a raw value", "[", repeating("0,"), "valueBytes", 1e5, ["values"], () => bounded("valueBytes", { as: s.raw() })],
  ["an object with no tag", "{", newKeys, "valueBytes", 1e5, ["values"], () => bounded("valueBytes", { as: lateTag })],
  ["keys", "{", newKeys, "objectKeys", 16_000, ["values"], () => ({ limits: { objectKeys: 1000 } })],
  ["new tokens", "{", newKeys, "newTokens", 16_000, ["values", "events"], interning],
  ["white space", "", repeating(" "), "totalBytes", 100_000, TEXT_KINDS, () => bounded("totalBytes")],
  ["a comment", "/*", repeating("*"), "totalBytes", 1e5, TEXT_KINDS, () => bounded("totalBytes", { jsonc: true })],
  ["documents", "", repeating("0 "), "totalBytes", 1e5, TEXT_KINDS, () => bounded("totalBytes", { format: "concat" })],
];

describe.each(FLOODS)("%s without end", (_, head, chunkAt, limit, allowed, kinds, optionsOf = () => ({})) => {
  it.each(streaming(...kinds))("is refused by %s as it arrives", async (name, read) => {
    const source = endless(head, chunkAt);
    expect(await refusalOf(read(source, optionsOf()))).toMatchObject({ code: "LIMIT", limit });
    // A pipe reads ahead until its buffers are full; the other calls stop within the chunk.
    const readAhead = /Stream|Transform/.test(name) ? 80 * KIB : KIB;
    expect(source.pulled).toBeGreaterThanOrEqual(allowed - head.length);
    expect(source.pulled).toBeLessThanOrEqual(allowed + readAhead);
    await vi.waitFor(() => expect(source.isReleased).toBe(true));
  });
});

it("onError skips an endless line, and totalBytes still ends it", async () => {
  const onError = vi.fn();
  const source = endless('"', repeating("x"));
  const options = { format: "ndjson", onError, limits: { stringBytes: 10, totalBytes: 100_000 } };
  expect(await refusalOf(lastOf(decodeEach(source, options)))).toMatchObject({ limit: "totalBytes" });
  expect(onError.mock.calls.map(([error]) => error.limit)).toEqual(["stringBytes"]);
});

it("an endless line is refused though its items are small, when onError makes them wait for its end", async () => {
  const onError = vi.fn();
  const options = { format: "ndjson", at: "[*]", onError, limits: { valueBytes: 10_000, totalBytes: MIB } };
  await refusalOf(lastOf(decodeEach(endless("[", repeating("0,")), options)));
  expect(onError.mock.calls.map(([error]) => error.limit)).toEqual(["valueBytes"]);
});

it("a flood of keys never takes a table past its own limit, over many calls", async () => {
  const tokens = new TokenTable([], { limit: 2500 });
  const counts = [];
  for (let call = 0; call < 4; call++) {
    const source = endless("{", (chunk) => newKeys(call * 100 + chunk));
    const error = await refusalOf(decodeAsync(source, { tokens, unknownKeys: "intern" }));
    expect(error).toMatchObject({ code: "LIMIT", limit: "newTokens" });
    counts.push(tokens.stats().count);
  }
  expect(counts).toEqual([1000, 2000, 2500, 2500]);
});

describe("a gzip bomb", () => {
  const limits = { totalBytes: MIB };

  it("of 4 GiB is refused by decodeFile, which reads little of the file", async () => {
    const bomb = [gzipSync("["), ...new Array(1024).fill(gzipSync(Buffer.alloc(4 * MIB, " ")))];
    const onProgress = vi.fn();
    const error = await refusalOf(lastOf(decodeFile(saveFile(Buffer.concat(bomb)), { limits, onProgress })));
    expect(error).toMatchObject({ code: "LIMIT", limit: "totalBytes", offset: MIB });
    const [{ bytes, total }] = onProgress.mock.lastCall;
    expect(bytes).toBeLessThan(total / 4);
  });

  it("is refused behind a DecompressionStream", async () => {
    // One member, since the standard refuses a second.
    const source = ReadableStream.from([gzipSync("[".padEnd(16 * MIB))]).pipeThrough(new DecompressionStream("gzip"));
    expect(await refusalOf(decodeAsync(source, { limits }))).toMatchObject({ limit: "totalBytes", offset: MIB });
  });
});

it("decodeFile stops early in a file that passes a limit", async () => {
  const onProgress = vi.fn();
  const file = saveFile('["'.padEnd(8 * MIB, "x"));
  const options = { limits: { stringBytes: MIB }, onProgress };
  const error = await refusalOf(lastOf(decodeFile(file, options)));
  expect(error).toMatchObject({ limit: "stringBytes" });
  expect(onProgress.mock.lastCall[0].bytes).toBeLessThanOrEqual(2 * MIB);
});
