import { describe, expect, it, onTestFinished, vi } from "vitest";
import { decode, decodeAsync, decodeEach, reshape, s } from "../../src/index.js";
import { LookAhead } from "../../src/parse/unions/look-ahead.js";
import { byteByByte, fails, inText, thrownBy, utf8 } from "../support/ways.js";

const tree = s.tagged("kind", {
  leaf: s.object({ n: s.int() }),
  node: s.object({ child: s.lazy(() => tree) }),
});

const nest = (depth, leaf) => `${'{"child":'.repeat(depth)}${leaf}${',"kind":"node"}'.repeat(depth)}`;

describe("a fault around a late tag has its true position", () => {
  const as = s.array(tree);
  const first = '{"n":1,\n"kind":"leaf"},\n';
  fails("before the tag", `[${first}{"é😀":0, "n":▸"1",\n\n"kind":"leaf"}]`, { as }, "WRONG_TYPE", "/1/n");
  fails("after the tag", `[${first}{"é😀":\n0,"kind":"leaf",\n"n":▸"1"}]`, { as }, "WRONG_TYPE", "/1/n");
  fails("at the closing brace", `[${first}{"x":\n0,"kind":"leaf"\n▸}]`, { as }, "MISSING_FIELD", "/1");
  fails("after the object", `[${first}${first}▸1]`, { as }, "WRONG_TYPE", "/2");
  fails("in nested ones", nest(3, '\n{"n":▸1.5,\n"kind":"leaf"}'), { as: tree }, "WRONG_TYPE", "/child/child/child/n");
  fails("in a nested tag", nest(3, '{"n":1,"kind":▸"x"}'), { as: tree }, "WRONG_TYPE", "/child/child/child/kind");
  fails("for a nested missing tag", nest(3, '{"n":1▸}'), { as: tree }, "MISSING_FIELD", "/child/child/child");
  inText.fails("for bad syntax before the tag", '{"x":[1,\n▸],"kind":"leaf"}', { as: tree }, "SYNTAX", "/x/1");
  inText.fails("for an end before the tag", '{"n":1,\n▸', { as: tree }, "TRUNCATED", "");
});

describe("the bytes held for a late tag", () => {
  const limits = { valueBytes: 64 };

  it("are bounded by valueBytes, though the tag never comes", async () => {
    let chunks = 0;
    function* endless() {
      yield '{"padding":[';
      while (++chunks < 10_000) yield "1,2,3,4,";
    }
    await expect(decodeAsync(endless(), { as: tree, limits })).rejects.toMatchObject({
      code: "LIMIT",
      limit: "valueBytes",
    });
    expect(chunks).toBeLessThan(16);
  });

  it("count once, and for their own object alone", async () => {
    const item = '{"n":1,"kind":"leaf"}';
    const chunks = byteByByte(utf8(`[${Array(50).fill(item)}]`));
    const items = [];
    for await (const one of decodeEach(chunks, { as: tree, limits: { valueBytes: item.length } })) items.push(one);
    expect(items).toEqual(Array(50).fill({ kind: "leaf", n: 1 }));
    expect(thrownBy(() => decode(item, { as: tree, limits: { valueBytes: item.length - 1 } })).limit).toBe(
      "valueBytes",
    );
  });

  it("are copied out of a buffer that the source reuses", async () => {
    function* reusing(bytes) {
      const buffer = new Uint8Array(1);
      for (const byte of bytes) yield buffer.fill(byte);
    }
    const text = nest(2, '{"n":12,"kind":"leaf"}');
    expect(await decodeAsync(reusing(utf8(text)), { as: tree })).toEqual(JSON.parse(text));
  });
});

describe("late tags nested in late tags", () => {
  const depthOf = (value) => {
    let depth = 0;
    for (let node = value; node.kind === "node"; node = node.child) depth++;
    return depth;
  };

  // Twice the work at each level would never end.
  it("finish at the default depth limit", async () => {
    const text = nest(1023, '{"n":1,"kind":"leaf"}');
    expect(depthOf(decode(text, { as: tree }))).toBe(1023);
    expect(depthOf(await decodeAsync(text.match(/.{1,500}/g), { as: tree }))).toBe(1023);
    expect(depthOf(reshape(JSON.parse(text), { as: tree }))).toBe(1023);
  });

  it("make the loop go back over their bytes no more often when they are deeper", () => {
    const rewind = vi.spyOn(LookAhead.prototype, "rewind");
    onTestFinished(() => rewind.mockRestore());
    for (const depth of [2, 20, 200]) {
      rewind.mockClear();
      expect(depthOf(decode(nest(depth, '{"n":1,"kind":"leaf"}'), { as: tree, codegen: false }))).toBe(depth);
      expect(rewind.mock.calls.length).toBe(2);
    }
  });

  it("finish when the tags have different names, with s.choose between them", () => {
    const odd = s.tagged("a", { x: s.object({ child: s.optional(s.choose(() => even)) }) });
    const even = s.tagged("b", { y: s.object({ child: odd }) });
    const text = `${'{"child":{"child":'.repeat(400)}{"a":"x"}${',"b":"y"},"a":"x"}'.repeat(400)}`;
    expect(decode(text, { as: odd })).toEqual(JSON.parse(text));
  });
});
