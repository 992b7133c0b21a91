import { deflateSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { createParser, decodeEach } from "../../src/index.js";
import { drain } from "../support/streams.js";
import { byteByByte, inText } from "../support/ways.js";

const LINES = '\n{"a":1}\n{"a":2}\n';

/** A format's first bytes, and then text, as in a block that was stored and not compressed. */
const stored = (hex) => Buffer.concat([Buffer.from(hex, "hex"), Buffer.from(LINES)]);
const tar = Buffer.from(`${"data.ndjson".padEnd(257, "\0")}ustar`.padEnd(512, "\0") + LINES);

describe.each([
  ["gzip", gzipSync(LINES, { level: 0 })],
  ["zlib", deflateSync(LINES, { level: 0 })],
  ["zstd", stored("28b52ffd0458")],
  ["bzip2", stored("425a6839314159265359")],
  ["xz", stored("fd377a585a000004")],
  ["lz4", stored("04224d186440")],
  ["zip", stored("504b03040a00")],
  ["7z", stored("377abcaf271c0004")],
  ["Parquet", stored("504152311504")],
  ["tar", tar],
])("%s", (name, bytes) => {
  it.each([
    { format: "ndjson" },
    { format: "sse" },
    { allow: ["surroundingText", "badUtf8"] },
    { format: "ndjson", encoding: "windows-1252" },
  ])("is named in an error that cannot be skipped, under %j", async (options) => {
    for (const chunks of [[bytes], byteByByte(bytes)]) {
      const skipped = [];
      const { values, error } = await drain(decodeEach(chunks, { ...options, onError: (one) => skipped.push(one) }));
      expect([values, skipped]).toEqual([[], []]);
      expect(error).toMatchObject({ code: "ENCODING", offset: 0, message: expect.stringContaining(` ${name} `) });
    }
  });
});

for (const text of ["PK [1]", "BZh9 [1]", "x [1]", "(a) [1]", "7z [1]"]) {
  inText.gives(`reads ${text}, which only starts like a signature`, text, { allow: ["surroundingText"] }, [1]);
}

it("holds no line back to look for a signature", () => {
  const values = [];
  createParser({ value: (value) => values.push(value) }, { format: "ndjson" }).write(Buffer.from("7\n"));
  expect(values).toEqual([7]);
});
