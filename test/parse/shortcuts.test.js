// The loop's fast paths must not show in any result.
import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { decodeAsync, decoder, s } from "../../src/index.js";
import { expectSame, fails, gives, inText, thrownBy, utf8 } from "../support/ways.js";

describe("short arrays of numbers in a long array", () => {
  const start = "[[0],[0],[0],[0],";
  const lists = '[1],[-0,1e400],[1.5,2,3],[1,2,3,4],[1,"a"],[],[1, 2],[[1]]]';
  gives("are read as any others", start + lists, {}, JSON.parse(start + lists));
  inText.fails("obey the grammar", `${start}[1,0▸1]]`, {}, "SYNTAX", "/4/1");
  inText.fails("obey numberBytes", `${start}[1,▸123]]`, { limits: { numberBytes: 2 } }, "LIMIT", "/4/1");
  fails("obey depth", "[0,0,0,0,▸[1]]", { limits: { depth: 1 } }, "LIMIT", "/4");
  fails("obey their shape", `${start}[1,▸1.5]]`, { as: [[s.int()]] }, "WRONG_TYPE", "/4/1");
});

describe("a leading tag that has been met before", () => {
  const tagged = (fields) => [s.tagged("k", { a: s.object(fields) })];
  const twice = '[{"k":"a"},{"k":"a"},';
  const upper = s.transform(s.string(), (text) => text.toUpperCase());
  gives("is kept", `${twice}{"k":"a","x":1}]`, { as: tagged({}) }, new Array(3).fill({ k: "a" }));
  gives(
    "still goes through its transform",
    `${twice}{"k":"a"}]`,
    { as: tagged({ k: upper }) },
    new Array(3).fill({ k: "A" }),
  );
  inText.fails("is not overruled", `${twice}{"k":"a","k":▸"b"}]`, { as: tagged({}) }, "DUPLICATE_KEY", "/2/k");
  const few = { as: tagged({}), limits: { objectKeys: 1 } };
  fails("counts as a key", `${twice}{"k":"a",▸"x":1}]`, few, "LIMIT", "/2/x");
});

describe("wide objects", () => {
  const names = ["__proto__", "1000", "", ...Array.from({ length: 30 }, (_, index) => `k${index}`)];
  const text = JSON.stringify(new Array(4).fill(Object.fromEntries(names.map((name, index) => [name, index / 2]))));
  gives("are the same when their layout recurs", text, {}, JSON.parse(text));
});

it("a small document leaves nothing behind for the next", () => {
  const reused = decoder({ as: s.object({ a: s.optional(s.int()), list: s.array(s.any()) }) });
  for (let turn = 0; turn < 600; turn++) {
    expectSame(reused.decode('{"a":1,"list":[1,{"x":2},3]}'), { a: 1, list: [1, { x: 2 }, 3] });
    if (turn % 7 === 0) expect(thrownBy(() => reused.decode('{"a":2}')).code).toBe("MISSING_FIELD");
    expectSame(reused.decode('{"list":[]}'), { list: [] });
  }
});

it("strings of every length are made without Buffer too", () => {
  const text = "0123456789".repeat(30);
  const json = JSON.stringify(Array.from(text, (_, end) => [text.slice(0, end), `€${text.slice(0, end)}`]));
  const program = `const { text } = await import("node:stream/consumers"), json = await text(process.stdin);
    delete globalThis.Buffer;
    const { decode } = await import("decant-json");
    process.stdout.write(JSON.stringify(decode(json)));`;
  expect(String(execFileSync(process.execPath, ["--input-type=module", "-e", program], { input: json }))).toBe(json);
});

it("a long string is the same whether its pieces are decoded at once or gathered first", async () => {
  for (const count of [30, 3000, 9000]) {
    const json = `["${'a€\\ud83d\\ude00\\"😀'.repeat(count)}","x"]`;
    const bytes = utf8(json);
    for (const size of [7, 1400, 70_000]) {
      const cuts = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => index * size);
      expect(await decodeAsync(cuts.map((from) => bytes.subarray(from, from + size)))).toEqual(JSON.parse(json));
    }
  }
});
