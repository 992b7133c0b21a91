// No result may depend on how much came before it, or on what an earlier document or call left behind.
import { describe, expect, it } from "vitest";
import { decode, decodeEach, decoder, s, TokenTable } from "../../src/index.js";
import { bytesTaken, inChunks } from "./support.js";

async function gather(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

describe.each([false, true])("with an eager kernel: %s", (isEager) => {
  it.each(["42", '"text"', "true", "null"])("the line %s is text around the JSON, however many came", async (line) => {
    const text = `{"a":1}\n${line}\n`.repeat(300);
    const options = { format: "ndjson", allow: ["surroundingText"] };
    const expected = Array(300).fill({ a: 1 });
    const reused = decoder(options);
    const work = async () => {
      for (let round = 0; round < 3; round++) expect(reused.decode(text)).toEqual(expected);
      expect(await gather(decodeEach(inChunks(text, 2500), options))).toEqual(expected);
    };
    expect((await bytesTaken(work, { isEager })).built).toBeGreaterThan(0);
    expect(decode(text, { ...options, codegen: false })).toEqual(expected);
  });

  it.each(["first", "all"])("a line's error is reported once, with errors: %s", async (errors) => {
    const lines = [];
    const onError = (error) => lines.push(error.line);
    const options = { format: "ndjson", at: "a.b[*]", ifAbsent: "empty", errors, onError };
    await bytesTaken(() => expect(decode('{"a":5}\n{}\n{}\n{"a":{"b":[7]}}\n', options)).toEqual([7]), { isEager });
    expect(lines).toEqual([1]);
  });

  it("each small body may make its own share of new tokens", async () => {
    const reused = decoder({ tokens: new TokenTable(), unknownKeys: "intern", limits: { newTokens: 1 } });
    const work = () => {
      for (let n = 0; n < 10; n++) expect(Reflect.ownKeys(reused.decode(`{"key${n}":1}`.padEnd(3000)))).toHaveLength(1);
      expect(() => reused.decode('{"one":1,"two":2}')).toThrow("newTokens");
    };
    expect((await bytesTaken(work, { isEager })).built).toBeGreaterThan(0);
  });

  it("an issue is placed in its own small body, and not in the last one", async () => {
    const reused = decoder({ as: s.array(s.fallback(s.date(), (error) => `${error.pointer} line ${error.line}`)) });
    const work = () => {
      expect(reused.decode('[\n\n"no"]'.padEnd(3000))).toEqual(["/0 line 3"]);
      expect(reused.decode('["2024-05-01","no"]'.padEnd(3000))[1]).toBe("/1 line 1");
    };
    expect((await bytesTaken(work, { isEager })).built).toBe(6000);
  });

  it("a record's values are read though the first documents had none", async () => {
    const byName = decoder({ as: s.record(s.object({ id: s.int() })) });
    const work = () => {
      expect(byName.decode("{}".padEnd(3000))).toEqual({});
      expect(byName.decode('{"a":{"id":1}}')).toEqual({ a: { id: 1 } });
    };
    expect((await bytesTaken(work, { isEager })).built).toBeGreaterThan(3000);
  });
});
