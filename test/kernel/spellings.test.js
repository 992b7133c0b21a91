// The kernel knows a key by its bytes up to the colon, so one key can be interned several times.
import { describe, expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { bytesTaken, listOf } from "./support.js";

const SHAPES = {
  "a dropped key": [s.object({ id: s.int() }), () => ({ id: 0 })],
  "a field": [s.object({ id: s.int(), x: s.int() }), (x) => ({ id: 0, x })],
  "a kept key": [s.object({ id: s.int() }, { unknownKeys: "keep" }), (x) => ({ id: 0, x })],
  "a key that a variant drops": [s.tagged("id", { 0: s.object({ id: s.int() }) }), () => ({ id: 0 })],
  "a record's key": [s.record(s.int()), (x) => ({ id: 0, x })],
  "plain data": [s.any(), (x) => ({ id: 0, x })],
};

describe.each(['"x":', '"x" :', '"x"\n:', '"\\u0078":'])('"x": and then %j', (second) => {
  const sound = listOf(20, (n) => `{"id":0,${n % 2 === 0 ? '"x":' : second}1}`);
  const text = `[${sound},{"id":0,"x":1,${second}2}]`;

  it.each(Object.entries(SHAPES))("are duplicates as %s", (_, [item, withX]) => {
    const read = (duplicateKeys) => decode(text, { as: s.array(item), duplicateKeys });
    expect(() => read("reject")).toThrow(expect.objectContaining({ code: "DUPLICATE_KEY", pointer: "/20/x" }));
    expect(read("first")).toEqual(listOf(21, () => withX(1)));
    expect(read("last").at(-1)).toEqual(withX(2));
  });
});

it("a dropped key that is always spelt one way stays with the kernel, however odd the way", async () => {
  const text = `[${listOf(20, () => '{"id":0,"\\u0078" :1}')}]`;
  const work = () => decode(text, { as: [s.object({ id: s.int() })], duplicateKeys: "reject" });
  expect((await bytesTaken(work, { isEager: true })).built).toBe(text.length);
});
