import { expect, it } from "vitest";
import { decode, s, TokenTable } from "../../src/index.js";
import { outcomeOf } from "../support/ways.js";
import { bytesTaken, listOf } from "./support.js";

/** The outcome and the calls with the kernel, which must be those without it. */
async function withBoth(text, makeOptions) {
  const once = async (codegen) => {
    const calls = [];
    const onError = ({ message }) => calls.push(message);
    return { ...(await outcomeOf(() => decode(text, { onError, ...makeOptions(calls), codegen }))), calls };
  };
  const expected = await once(false);
  await bytesTaken(async () => expect(await once(true)).toEqual(expected), { isEager: true });
  return expected;
}

const noted = (calls) =>
  s.transform(s.int(), (n) => {
    calls.push(n);
    if (n < 0) throw new Error("negative");
    return n;
  });

it("hooks run once, in the document's order and not the shape's", async () => {
  const options = (calls) => ({ as: [s.object({ a: noted(calls), b: [noted(calls)], c: noted(calls) })] });
  expect((await withBoth('[{"c":1,"a":2,"b":[3,4]},{"b":[5],"c":6,"a":7}]', options)).calls).toEqual([
    1, 2, 3, 4, 5, 6, 7,
  ]);
});

it("a hook's fault has its place and pointer, and no later hook runs", async () => {
  const options = (calls) => ({ keys: "camel", as: s.object({ a: noted(calls), theList: [s.record(noted(calls))] }) });
  const { error, calls } = await withBoth('{"x":["],{"],"the_list":[{},\n{"k":1,"a\\/b":-1,"z":2}],"a":3}', options);
  expect(error).toMatchObject({ code: "INVALID", pointer: "/the_list/1/a~1b", line: 2, column: 15 });
  expect(calls).toEqual([1, -1]);
});

it("a collision among keys that were never interned is placed at the second key", async () => {
  const { error } = await withBoth('[{"1":0,"a_b":{"c":1},"aB":[2]}]', () => ({ keys: "camel" }));
  expect(error).toMatchObject({ code: "KEY_COLLISION", pointer: "/0/aB", offset: 22 });
});

it("an item that onError takes leaves nothing behind for the next", async () => {
  const options = (calls) => ({ at: "[*]", as: { a: s.int(), b: noted(calls) } });
  const { value, calls } = await withBoth('[{"a":1,"b":-1},{"b":2},{"a":3,"b":4}]', options);
  expect(value).toHaveLength(1);
  expect(calls.join()).toMatch(/negative.*"a" is missing/);
});

it("a hook may decode while the tape is being read", async () => {
  const inner = s.transform(s.string(), (text) => decode(text, { keys: "camel" }));
  const rows = listOf(50, (n) => ({
    before: `text ${n} é`,
    json: `{"row_id":["é${n}"]}`,
    after: `more text than thirteen ${n}`,
  }));
  const as = [s.object({ before: s.string(), json: inner, after: s.string() })];
  await withBoth(JSON.stringify(rows), () => ({ as }));
  expect(decode(JSON.stringify(rows), { as })[49]).toEqual({ ...rows[49], json: { rowId: ["é49"] } });
});

it("a token that a hook makes counts from the next key on", () => {
  const tokens = new TokenTable();
  const item = s.object({ data: s.any(), make: s.transform(s.boolean(), (make) => make && tokens.intern("late")) });
  const rows = decode(JSON.stringify(listOf(20, (n) => ({ data: { late: n }, make: n === 9 }))), {
    as: [item],
    tokens,
  });
  expect(rows.map(({ data }) => typeof Reflect.ownKeys(data)[0])).toEqual(
    listOf(20, (n) => (n > 9 ? "symbol" : "string")),
  );
});
