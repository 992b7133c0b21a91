import { describe, expect, it } from "vitest";
import { decode, decodeEach, decodePartial, reshape, s } from "../../src/index.js";
import { bytesTaken, listOf } from "../kernel/support.js";
import { errorsMadeBy, gather, outcomeEveryWay } from "../parse/issues.js";
import { fails, gives, inText, portrait, thrownBy } from "../support/ways.js";

const point = s.object({ x: s.int(), y: s.int() });
const zero = s.fallback(s.int(), 0);
const where = (error) => `${error.code} ${error.pointer}`;
const refuses = () => {
  throw new Error("no");
};

describe("s.fallback", () => {
  gives("takes any kind of value", '[7,1.5,"7",true,null,[[1]],{"a":{}}]', { as: [zero] }, [7, 0, 0, 0, 0, 0, 0]);
  gives("replaces a whole object", '[{"x":[],"y":1},{"x":1},{"x":1,"y":2}]', { as: [s.fallback(point, where)] }, [
    "WRONG_TYPE /0/x",
    "MISSING_FIELD /1",
    { x: 1, y: 2 },
  ]);
  gives("may be undefined", '["a"]', { as: [s.fallback(s.int(), undefined)] }, [undefined]);
  gives("catches a hook", "[1]", { as: [s.fallback(s.transform(s.int(), refuses), where)] }, ["INVALID /0"]);
  gives(
    "is not run through a transform inside it",
    '["a"]',
    { as: [s.fallback(s.transform(s.int(), String), 0)] },
    [0],
  );
  gives("lets the nearest one catch", '[{"a":""},[]]', { as: [s.fallback(s.object({ a: zero }), null)] }, [
    { a: 0 },
    null,
  ]);
  gives(
    "passes on what its function throws",
    "[[]]",
    { as: s.fallback([s.fallback(point, refuses)], where) },
    "INVALID /0",
  );
  fails(
    "fails if its function throws",
    '[{"x":""▸}]',
    { as: [s.fallback(point, refuses)] },
    "INVALID",
    "/0",
    /A fallback threw/,
  );
  gives(
    "catches an unknown tag, and a fault before a late one",
    '[{"x":1,"type":"z"},{"x":"","type":"p"},{"x":1,"y":2,"type":"p"}]',
    { as: [s.fallback(s.tagged("type", { p: point }), where)] },
    ["WRONG_TYPE /0/type", "WRONG_TYPE /1/x", { type: "p", x: 1, y: 2 }],
  );
  gives(
    "gives way in a union",
    '[1.5,"a",{"x":1,"y":2},null]',
    { as: [s.union([s.transform(zero, String), s.string(), point])] },
    ["0", "a", { x: 1, y: 2 }, "0"],
  );

  it("leaves a Date to the member of a union that takes it", () => {
    expect(reshape(new Date(5), { as: s.union([zero, s.date()]) })).toEqual(new Date(5));
  });

  inText.fails("does not catch bad syntax", '{"x":"","y":▸}', { as: s.fallback(point, null) }, "SYNTAX", "/y");
  inText.fails("does not catch a limit", "[▸[]]", { as: zero, limits: { depth: 1 } }, "LIMIT", "/0");
  inText.fails(
    "does not catch its own key",
    '{"a":1,▸"a":2}',
    { as: { a: zero }, duplicateKeys: "reject" },
    "DUPLICATE_KEY",
    "/a",
  );

  it("catches in a tag's own field, in the kernel too", async () => {
    const as = [s.tagged("v", { 1: s.object({ v: s.fallback(s.transform(s.int(), refuses), 0) }) })];
    expect(await outcomeEveryWay('[{"v":1},{"v":1}]', { as })).toEqual({ value: portrait([{ v: 0 }, { v: 0 }]) });
  });

  it("copies a value for each result, and refuses an instance", () => {
    const given = { tags: [] };
    const as = [s.fallback(point, given)];
    given.tags.push("later");
    const [one, other] = decode("[1,2]", { as });
    expect(one).toEqual({ tags: [] });
    expect(one.tags).not.toBe(other.tags);
    expect(() => s.fallback(point, new URL("a:b"))).toThrow(TypeError);
  });

  it("makes no error for a constant", async () => {
    const as = [s.object({ n: zero, at: s.fallback(s.date(), null), absent: zero, near: s.fallback(point, null) })];
    const text = JSON.stringify(listOf(200, () => ({ n: [], at: "never", near: {} })));
    expect(errorsMadeBy(() => decode(text, { as }))).toBe(0);
    expect(errorsMadeBy(() => decode(text, { as: [s.fallback(point, where)] }))).toBe(200);
  });

  it("keeps a fault from onError", async () => {
    const options = { as: s.fallback(point, null), format: "ndjson", onError: (error) => heard.push(error.code) };
    const heard = [];
    expect(await gather(decodeEach('{"x":""}\n{"x":"",\n{"x":1,"y":2}', options))).toEqual([null, { x: 1, y: 2 }]);
    expect(heard).toEqual(["SYNTAX"]);
  });

  it("shows a value while it arrives, and then replaces it", async () => {
    const snapshots = [];
    const as = s.object({ a: s.fallback(point, null), b: s.int() });
    for await (const snapshot of decodePartial(['{"a":{"x":1,', '"y":[', '1]},"b":', "2}"], { as })) {
      snapshots.push(JSON.stringify(snapshot));
    }
    expect([...new Set(snapshots)]).toEqual(['{"a":{"x":1}}', '{"a":null}', '{"a":null,"b":2}']);
  });

  it("works in an envelope, but not around the items", async () => {
    const items = decodeEach('{"rows":[1],"total":"many"}', { at: "rows[*]", envelope: s.object({ total: zero }) });
    await gather(items);
    expect(items.envelope).toEqual({ total: 0 });
    const envelope = s.fallback(s.object({}), null);
    expect(() => decodeEach("{}", { at: "rows[*]", envelope })).toThrow(/cannot have s\.fallback\(\)/);
  });

  it("reads each level of nested fallbacks once", async () => {
    let calls = 0;
    const count = s.transform(s.int(), () => calls++);
    const nested = s.fallback(
      s.tagged("type", { a: s.object({ n: count, next: s.lazy(() => nested), at: s.date() }) }),
      null,
    );
    const depth = 500;
    const text = `${'{"n":1,"next":'.repeat(depth)}0${',"at":"never","type":"a"}'.repeat(depth)}`;
    await bytesTaken(() => expect(errorsMadeBy(() => expect(decode(text, { as: nested })).toBe(null))).toBe(0), {
      isEager: true,
    });
    expect(calls).toBe(depth);
  });
});

describe("a missing field", () => {
  class Counter {
    n = 5;
  }
  gives("has the fallback", "{}", { as: s.object({ a: zero, b: s.from("B", s.nullable(zero)) }) }, { a: 0, b: 0 });
  gives("has it through a transform", "{}", { as: { a: s.transform(zero, String) } }, { a: "0" });
  gives(
    "stays missing if it is optional",
    "{}",
    { as: { a: s.optional(zero), b: s.fallback(s.optional(s.int()), 0) } },
    {},
  );
  gives("has its default first", "{}", { as: { a: s.fallback(s.optional(s.int(), 5), 0) } }, { a: 5 });
  gives("has its class's default first", "{}", { as: s.struct(Counter, { n: zero }) }, new Counter());

  it("gives the function the error that it would have been", () => {
    const text = '[{"user_id":1}]';
    const [{ userId }] = decode(text, { as: [s.object({ userId: s.fallback(s.int(), (error) => error) })] });
    expect(userId.issues).toEqual(thrownBy(() => decode(text, { as: [s.object({ userId: s.int() })] })).issues);
  });

  it("has the fallback in another library's object", () => {
    expect(zero["~standard"].validate(undefined)).toEqual({ value: 0 });
  });
});
