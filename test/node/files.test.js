import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeFile } from "../../src/node/index.js";
import { collect, drain, saveFile } from "../support/streams.js";

const records = Array.from({ length: 40_000 }, (_, id) => ({ id, name: `é${id}` }));
const whole = JSON.stringify(records);
const ndjson = { format: "ndjson" };

describe("decodeFile", () => {
  it.each([
    ["plain", whole],
    ["gzipped", gzipSync(whole)],
    ["in two gzip members", Buffer.concat([gzipSync(whole.slice(0, 99)), gzipSync(whole.slice(99))])],
    ["gzipped UTF-16", gzipSync(Buffer.from(`\ufeff${whole}`, "utf16le"))],
  ])("reads a file that is %s, and counts its bytes as they are on disk", async (_, content) => {
    let last;
    const onProgress = (progress) => {
      last = progress;
    };
    expect(await collect(decodeFile(pathToFileURL(saveFile(content)), { onProgress }))).toEqual(records);
    const size = Buffer.byteLength(content);
    expect(last).toEqual({ bytes: size, total: size, items: records.length });
  });

  it("delivers the lines of a gzip file that lacks its end, and then fails", async () => {
    const { values, error } = await drain(decodeFile(saveFile(gzipSync("1\n2\n").subarray(0, -4)), ndjson));
    expect(values).toEqual([1, 2]);
    expect(error).toMatchObject({ code: "TRUNCATED", offset: 4, line: 3, message: expect.stringContaining("gzip") });
  });

  it.each([
    ["a wrong checksum", gzipSync("1\n").fill(0, 14, 18)],
    ["text after its end", Buffer.concat([gzipSync("1\n"), Buffer.from("2\n3\n")])],
    ["text after zeros after its end", Buffer.concat([gzipSync("1\n"), Buffer.from("\0\0\0\n2\n3\n")])],
  ])("rejects gzip with %s", async (_, content) => {
    const { error } = await drain(decodeFile(saveFile(content), ndjson));
    expect(error).toMatchObject({ code: "ENCODING", message: expect.stringContaining("gzip") });
  });

  it("allows zeros after the end of gzip", async () => {
    expect(await collect(decodeFile(saveFile(Buffer.concat([gzipSync("[1]"), Buffer.alloc(600_000)]))))).toEqual([1]);
  });

  it("reports a missing file, and a bad option before that", async () => {
    const missing = `${saveFile("")}.not`;
    expect((await drain(decodeFile(missing))).error.code).toBe("ENOENT");
    expect(() => decodeFile(missing, { shards: [0, 1] })).toThrow(/"shards".*shard/);
    expect(() => decodeFile(1)).toThrow(/path/);
  });

  function isOpen(path) {
    const links = readdirSync("/proc/self/fd").map((name) => `/proc/self/fd/${name}`);
    return links.some((link) => existsSync(link) && readlinkSync(link) === path);
  }

  it.skipIf(!existsSync("/proc/self/fd")).each([
    ["plain", (text) => text],
    ["gzipped", (text) => gzipSync(text, { level: 0 })],
  ])("closes a %s file at a break and at a fault", async (_, pack) => {
    const path = saveFile(pack(whole));
    for await (const _item of decodeFile(path)) {
      expect(isOpen(path)).toBe(true);
      break;
    }
    expect(isOpen(path)).toBe(false);
    expect((await drain(decodeFile(path, { limits: { totalBytes: 10 } }))).error.code).toBe("LIMIT");
    expect(isOpen(path)).toBe(false);
  });
});

describe("shard", () => {
  async function readParts(path, count, options) {
    const parts = [];
    for (let index = 0; index < count; index++) {
      parts.push(await collect(decodeFile(path, { ...ndjson, ...options, shard: [index, count] })));
    }
    return parts;
  }

  it("puts each line in exactly one part", async () => {
    const lines = fc.array(fc.tuple(fc.string({ unit: "grapheme" }), fc.constantFrom("\n", "\r\n", "\n\n")));
    const property = fc.asyncProperty(lines, fc.nat(11), fc.boolean(), async (saved, more, isMessy) => {
      const text = saved.map(([value, ending]) => JSON.stringify(value) + ending).join("");
      const parts = await readParts(saveFile(isMessy ? `\ufeff${text.trimEnd()}` : text), more + 1);
      expect(parts.flat()).toEqual(saved.map(([value]) => value));
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it("makes parts of about one size, and copes with a line longer than a part", async () => {
    const parts = await readParts(saveFile(records.map((record) => JSON.stringify(record)).join("\n")), 3);
    expect(parts.flat()).toEqual(records);
    for (const part of parts) expect(part.length).toBeGreaterThan(12_000);
    const long = "x".repeat(900_000);
    expect(await readParts(saveFile(`"${long}"\n2`), 3)).toEqual([[long], [], [2]]);
  });

  it("places an error in the whole file", async () => {
    const errors = [];
    await readParts(saveFile("11\n22\n33\n[?]\n"), 2, { onError: (error) => errors.push(error) });
    expect(errors).toMatchObject([{ offset: 10, line: 4, column: 2, message: expect.stringContaining("line 4") }]);
  });

  it("rejects what cannot be split", async () => {
    const shard = [0, 2];
    await expect(readParts(saveFile(gzipSync("1\n")), 2)).rejects.toThrow(/compressed/);
    await expect(readParts(saveFile(Buffer.from("1\n", "utf16le")), 2)).rejects.toThrow(/utf-16le/);
    expect(() => decodeFile("x", { shard })).toThrow(/needs format: "ndjson"/);
    for (const bad of [[2, 2], [-1, 2], [0.5, 2], [0], "0/2"]) {
      expect(() => decodeFile("x", { ...ndjson, shard: bad })).toThrow(/"shard"/);
    }
  });
});
