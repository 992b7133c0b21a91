import zlib, { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { crc32 } from "../../src/node/crc32.js";
import { decompressIfNeeded } from "../../src/node/decompress.js";
import { decodeFile } from "../../src/node/index.js";
import { drain, saveFile } from "../support/streams.js";

const rows = Array.from({ length: 1000 }, (_, id) => ({ id }));
const valid = gzipSync(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
const checksumOf = (bytes) => gzipSync(bytes).subarray(-8, -4);

function changed(index) {
  const member = gzipSync("1\n2\n");
  member[index < 0 ? member.length + index : index] ^= 0x46;
  return member;
}

it.each([
  ["junk", Buffer.from("junk"), "ENCODING", /other bytes follow/],
  ["one newline", Buffer.from("\n"), "ENCODING", /other bytes follow/],
  ["a member with a bad CRC", changed(-8), "ENCODING", /incorrect data check/],
  ["a member with a bad length", changed(-1), "ENCODING", /incorrect length check/],
  ["a member of another method", changed(2), "ENCODING", /unknown compression method/],
  ["a member with unknown flags", changed(3), "ENCODING", /unknown header flags/],
  ["a member with bad data", Buffer.from(valid).fill(0xff, 10), "ENCODING", /invalid block type/],
  ["half a header", valid.subarray(0, 5), "TRUNCATED", /gzip data ends early/],
])("a valid member and then %s gives the rows and then the cause", async (_, tail, code, message) => {
  const { values, error } = await drain(decodeFile(saveFile(Buffer.concat([valid, tail])), { format: "ndjson" }));
  expect(values).toEqual(rows);
  expect(error).toMatchObject({ code, line: 1001, message: expect.stringMatching(message) });
});

/** A member with every optional part of the header. */
function dressed(member) {
  const head = Buffer.concat([member.subarray(0, 10), Buffer.from("\x04\0ab\0\0name\0comment\0", "latin1")]);
  head[3] = 2 | 4 | 8 | 16;
  return Buffer.concat([head, checksumOf(head).subarray(0, 2), member.subarray(10)]);
}

it("gives what zlib gives, and rejects what it rejects, wherever the bytes are cut", async () => {
  const member = fc
    .tuple(fc.string(), fc.constantFrom(1, 1, 20_000), fc.boolean())
    .map(([text, times, isDressed]) => (isDressed ? dressed : Buffer.from)(gzipSync(text.repeat(times))));
  const members = fc.array(member, { minLength: 1, maxLength: 4 });
  const size = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.constant(100_000));
  const property = fc.asyncProperty(members, size, fc.option(fc.nat(), { freq: 2 }), async (parts, step, flipped) => {
    const bytes = Buffer.concat(parts);
    if (flipped !== null) bytes[2 + (flipped % (bytes.length - 2))] ^= 0x40;
    async function* reusingItsBuffer() {
      const buffer = Buffer.alloc(step);
      for (let from = 0; from < bytes.length; from += step) yield buffer.subarray(0, bytes.copy(buffer, 0, from));
    }
    const { values, error } = await drain(decompressIfNeeded(reusingItsBuffer()));
    if (error) expect(() => gunzipSync(bytes)).toThrow();
    else expect(Buffer.concat(values).equals(gunzipSync(bytes))).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

it("works out the checksum where Node has none of its own", () => {
  const own = Object.getOwnPropertyDescriptor(zlib, "crc32");
  delete zlib.crc32;
  onTestFinished(() => own && Object.defineProperty(zlib, "crc32", own));
  expect(crc32(valid.subarray(99), crc32(valid.subarray(0, 99), 0))).toBe(checksumOf(valid).readUInt32LE());
});
