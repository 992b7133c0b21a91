import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gunzip } from "../../playground/page/worker/gunzip.ts";

async function unzip(file, chunkLength) {
  async function* chunks() {
    for (let start = 0; start < file.length; start += chunkLength) yield file.subarray(start, start + chunkLength);
  }
  const pieces = [];
  for await (const piece of gunzip(chunks())) pieces.push(piece);
  return Buffer.concat(pieces).toString();
}

// Some members end exactly where the output buffer does.
const members = fc.array(fc.constantFrom(0, 1, 65_535, 65_536, 70_000), { minLength: 1, maxLength: 4 });

test("every member is read wherever the chunks end, and a cut file is an error", () =>
  fc.assert(
    fc.asyncProperty(members, fc.integer({ min: 1, max: 200 }), async (lengths, chunkLength) => {
      const texts = lengths.map((length, index) => `${index}`.repeat(length));
      const file = Buffer.concat(texts.map((text) => gzipSync(text)));
      expect(await unzip(file, chunkLength)).toBe(texts.join(""));
      await expect(unzip(file.subarray(0, -1), chunkLength)).rejects.toThrow(/cut off/);
    }),
    { seed: 19, numRuns: 60 },
  ));
