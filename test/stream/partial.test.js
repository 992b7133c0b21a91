import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { decode, decodePartial, s } from "../../src/index.js";
import { collect, drain } from "../support/streams.js";
import { byteByByte, utf8 } from "../support/ways.js";

/** Snapshots are live, so each is copied as it comes. */
async function* copies(chunks, options) {
  for await (const snapshot of decodePartial(chunks, options)) yield structuredClone(snapshot);
}

/** Whether a snapshot holds nothing but what the whole value starts with. */
function isStartOf(part, whole) {
  if (typeof part === "string") return whole.startsWith(part) && (part === whole || part.isWellFormed());
  if (typeof part !== "object" || part === null) return Object.is(part, whole);
  return Object.keys(part).every((key) => Object.hasOwn(whole, key) && isStartOf(part[key], whole[key]));
}

describe("decodePartial", () => {
  it("shows a string so far, but never half a number, half an escape or a key with no value", async () => {
    const chunks = ['{"a_b', '":', '"x\\u00', "e9\\ud83d", '\\ude00","n":[1,2', "3,tr", "ue]}"];
    expect(await collect(copies(chunks, { keys: "camel" }))).toEqual([
      {},
      {},
      { aB: "x" },
      { aB: "xé" },
      { aB: "xé😀", n: [1] },
      { aB: "xé😀", n: [1, 23] },
      { aB: "xé😀", n: [1, 23, true] },
    ]);
  });

  it("gives instances at once, and runs hooks and demands fields at the object's end", async () => {
    class Step {
      text = "";
    }
    const after = vi.fn();
    const as = s.object({ steps: [s.struct(Step, {}, { after })], done: s.boolean() });
    const seen = [];
    for await (const { steps, done } of decodePartial(['{"steps":[{"text":"a', 'b"}', '],"done":true}'], { as })) {
      seen.push([steps[0] instanceof Step, steps[0].text, after.mock.calls.length, done]);
    }
    expect(seen).toEqual([
      [true, "a", 0, undefined],
      [true, "ab", 1, undefined],
      [true, "ab", 1, true],
    ]);
    const { values, error } = await drain(copies(['{"steps":[]', "}"], { as }));
    expect([values, error.code]).toEqual([[{ steps: [] }], "MISSING_FIELD"]);
  });

  it.each([
    ["a number", ["1", "2"], {}, [12]],
    ["one huge chunk", [`["${"x".repeat(200_000)}"]`], {}, [["x".repeat(200_000)]]],
    ["a path", ['{"x":1,', '"a":"b', 'c"}'], { at: "a" }, ["b", "bc"]],
    ["lines", ['"a"\n"b', '"\n'], { format: "ndjson" }, [1, 2].map(() => ["a", "b"])],
    ["a dropped last line", ['1\n"b'], { format: "ndjson", onError() {} }, [[1, "b"], [1]]],
    ["a transform", ['["a', '"]'], { as: [s.transform(s.string(), (text) => text.length)] }, [[], [1]]],
    ["a late tag", ['[{"r":1,', '"k":"c"', "}]"], { as: [s.tagged("k", { c: s.object({ r: s.int() }) })] }, null],
  ])("%s", async (_, chunks, options, expected) => {
    const tagged = [{ k: "c", r: 1 }];
    expect(await collect(copies(chunks, options))).toEqual(expected ?? [[], tagged, tagged]);
  });

  it("fails on input that stops short", async () => {
    expect(await drain(copies(['["a']))).toMatchObject({ values: [["a"]], error: { code: "TRUNCATED" } });
  });

  it("only ever shows a start of the whole value, which comes last", async () => {
    const property = fc.asyncProperty(fc.json({ stringUnit: "grapheme" }), async (text) => {
      const whole = decode(text);
      const chunks = byteByByte(utf8(text));
      const snapshots = await collect(copies(chunks));
      expect(snapshots.filter((snapshot) => !isStartOf(snapshot, whole))).toEqual([]);
      expect(snapshots.at(-1)).toEqual(whole);
      expect(snapshots.length).toBeLessThanOrEqual(chunks.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("fills the same objects, so that the cost stays linear", async () => {
    const snapshots = await collect(decodePartial(['{"a":[', ...new Array(100).fill("{},")].concat("0]", "}")));
    expect(new Set(snapshots.slice(5, -1).map(({ a }) => a)).size).toBe(1);
  });
});
