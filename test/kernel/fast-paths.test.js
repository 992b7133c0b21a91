// The fast paths that bypass the loop altogether: bounds, batches of lines, and a small body.
import { describe, expect, it } from "vitest";
import { decode, decodeEach, s } from "../../src/index.js";
import { bytesTaken, listOf } from "./support.js";

const faultAt = (details) => expect.objectContaining(details);

describe("a bound that the kernel checks", () => {
  it.each([
    [s.int({ min: -2, max: 3e9 }), ["-2", "3000000000", "3e9"], ["-3", "3000000001"]],
    [s.number({ min: 0.5, max: 1 }), ["0.5", "1", "1.0"], ["0", "0.4999999999999999", "1.0000000000000002", "1e999"]],
    [
      s.string({ minLength: 2, maxLength: 3 }),
      ['"ab"', '"😀"', '"\\n\\n\\n"', '"語語語"'],
      ['"é"', '"😀😀"', '"abcd"'],
    ],
    [s.union([s.int({ max: 1 }), s.string({ minLength: 2 })]), ["1", '"ab"'], ["2", '"a"']],
  ])("holds at its very ends (%#)", async (item, fitting, missing) => {
    const text = `[${fitting}]`;
    const work = () => expect(decode(text, { as: [item] })).toEqual(JSON.parse(text));
    expect((await bytesTaken(work, { isEager: true })).built).toBe(Buffer.byteLength(text));
    for (const value of missing) {
      const both = `[${fitting[0]},${value}]`;
      expect(() => decode(both, { as: [item] })).toThrow(faultAt({ code: "INVALID", pointer: "/1" }));
      expect(decode(both, { as: [s.fallback(item, null)] })).toEqual([JSON.parse(fitting[0]), null]);
    }
  });
});

describe("a batch of lines", () => {
  const lines = listOf(50, (n) => JSON.stringify({ n, on: n === 30 ? "never" : "2024-05-01" }));

  it("numbers its entries, and gives those before a fault", async () => {
    const options = { format: "ndjson", entries: true, as: s.object({ n: s.int(), on: s.date() }) };
    const seen = [];
    const read = async () => {
      for await (const { key, value } of decodeEach(lines.join("\n"), options)) seen.push([key, value.n]);
    };
    await expect(read()).rejects.toMatchObject({ pointer: "/on", line: 31, column: 14 });
    expect(seen).toEqual(listOf(30, (n) => [n, n]));
  });

  it("holds each line, and not the batch, to valueBytes", () => {
    const options = { format: "ndjson", limits: { valueBytes: 100 } };
    expect(decode(lines.join("\n"), options)).toHaveLength(50);
    const long = JSON.stringify(["x".repeat(100)]);
    expect(() => decode([...lines, long, "1"].join("\n"), options)).toThrow(faultAt({ code: "LIMIT", line: 51 }));
  });
});

describe("a small body", () => {
  it("may end in white space and nothing else", () => {
    expect(decode('{"a":1} \r\n')).toEqual({ a: 1 });
    for (const rest of ["x", "{}", "\0", " ,"])
      expect(() => decode(`{"a":1}${rest}`)).toThrow(faultAt({ code: "SYNTAX" }));
  });

  it.each(["totalBytes", "valueBytes"])("is held to %s in bytes", (limit) => {
    expect(decode('["é"]', { limits: { [limit]: 6 } })).toEqual(["é"]);
    expect(() => decode('["é"]', { limits: { [limit]: 5 } })).toThrow(faultAt({ code: "LIMIT", limit }));
  });

  it("reports its progress", () => {
    const reports = [];
    decode('["é"]', { onProgress: (progress) => reports.push(progress) });
    expect(reports).toEqual([{ bytes: 6, total: 6, items: 1 }]);
  });
});
