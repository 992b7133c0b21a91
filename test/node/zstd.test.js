import zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decompressIfNeeded } from "../../src/node/decompress.js";
import { decodeFile } from "../../src/node/index.js";
import { collect, drain, saveFile } from "../support/streams.js";

const hasZstd = zlib.zstdCompressSync !== undefined;
const ndjson = { format: "ndjson" };
const frame = (text, checksum = 1) =>
  zlib.zstdCompressSync(text, { params: { [zlib.constants.ZSTD_c_checksumFlag]: checksum } });
const SKIPPABLE = Buffer.from("502a4d1803000000616263", "hex");

it.skipIf(hasZstd)("names zstd where Node cannot read it, even under onError", async () => {
  const path = saveFile(Buffer.from("28b52ffd2002110000310a", "hex"));
  const { error } = await drain(decodeFile(path, { ...ndjson, onError() {} }));
  expect(error).toMatchObject({ code: "ENCODING", message: expect.stringMatching(/zstd.*22\.15/) });
});

describe.skipIf(!hasZstd)("zstd, which needs Node 22.15", () => {
  it("reads every frame, and blocks of every kind", async () => {
    const numbers = Array.from({ length: 200_000 }, (_, index) => index * 7919);
    const frames = [SKIPPABLE, frame(`${numbers.join("\n")}\n`), frame(""), frame(`${" ".repeat(500_000)}1`, 0)];
    const path = saveFile(Buffer.concat(frames));
    expect(await collect(decodeFile(path, ndjson))).toEqual([...numbers, 1]);
    expect(await collect(decodeFile([saveFile(frame("[1]"))]))).toEqual([1]);
    expect((await drain(decodeFile(path, { ...ndjson, shard: [0, 2] }))).error.message).toMatch(/compressed/);
  });

  it("fails wherever it is cut off, after the items of the whole frames", async () => {
    const [first, second] = [frame("1\n"), frame("23\n")];
    for (let length = 1; length < second.length; length++) {
      const { values, error } = await drain(
        decodeFile(saveFile(Buffer.concat([first, second.subarray(0, length)])), ndjson),
      );
      expect(values[0]).toBe(1);
      expect(error).toMatchObject({ code: "TRUNCATED", message: expect.stringContaining("zstd") });
    }
  });

  it.each([
    ["a wrong checksum", () => frame("1\n").fill(0, frame("1\n").length - 4)],
    ["text after its end", () => Buffer.concat([frame("1\n"), Buffer.from("2\n")])],
  ])("rejects %s", async (_, content) => {
    const { error } = await drain(decodeFile(saveFile(content()), { ...ndjson, onError() {} }));
    expect(error).toMatchObject({ code: "ENCODING", message: expect.stringContaining("zstd data is damaged") });
  });

  it("gives the same bytes wherever its input is cut", async () => {
    const texts = fc.array(fc.string({ size: "medium" }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 40 }), async (parts, size) => {
      const bytes = Buffer.concat(parts.flatMap((part, index) => [frame(part, index % 2), SKIPPABLE]));
      async function* reusingItsBuffer() {
        const buffer = Buffer.alloc(size);
        for (let from = 0; from < bytes.length; from += size) yield buffer.subarray(0, bytes.copy(buffer, 0, from));
      }
      expect(Buffer.concat(await collect(decompressIfNeeded(reusingItsBuffer()))).toString()).toBe(parts.join(""));
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
