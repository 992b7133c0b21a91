import { describe, expect, it } from "vitest";
import { decode, decodeAsync, decoder, reshape, s } from "../../src/index.js";
import { Cart, Circle, Item, make, Point, raise } from "../support/samples.js";
import { byteByByte, fails, gives, thrownBy, utf8 } from "../support/ways.js";

const WAYS = {
  decode,
  "decode without codegen": (text, options) => decode(text, { ...options, codegen: false }),
  "a stream": (text, options) => decodeAsync(byteByByte(utf8(text)), options),
  reshape: (text, options) => reshape(JSON.parse(text), options),
};

describe("s.transform", () => {
  const double = (inner) => s.transform(inner, (n) => n * 2);
  gives("nests", "[1,2]", { as: [double(double(s.int()))] }, [4, 8]);
  gives("takes a finished container", '{"x":1}', { as: s.transform(Point, Object.values) }, [1, 0]);
  gives("may give undefined", "[1]", { as: [s.transform(s.int(), () => undefined)] }, [undefined]);
  gives("is passed by for a null outside it", "null", { as: s.nullable(double(s.int())) }, null);
  gives("runs on a default inside it", "{}", { as: s.object({ n: double(s.optional(s.int(), 2)) }) }, { n: 4 });
  gives(
    "runs for a missing field",
    "{}",
    { as: s.object({ n: s.transform(s.optional(s.int()), String) }) },
    { n: "undefined" },
  );
  gives(
    "does not run on a default outside it",
    "{}",
    { as: s.object({ n: s.optional(double(s.int()), 2) }) },
    { n: 2 },
  );
  fails("does not run on a wrong value", '▸"1"', { as: s.transform(s.int(), raise) }, "WRONG_TYPE", "");
});

describe("after", () => {
  const withAfter = (after) => ({ as: s.struct(Point, {}, { after }) });
  const move = (point) => {
    point.y = point.x;
  };
  gives("may change the instance", '{"x":2}', withAfter(move), make(Point, { x: 2, y: 2 }));
  for (const value of ["text", null, 0])
    gives(
      `may replace it with ${value}`,
      "{}",
      withAfter(() => value),
      value,
    );
});

describe.each(Object.entries(WAYS))("through %s", (_way, run) => {
  it("hooks run once, children first, under late tags and s.choose too", async () => {
    const log = [];
    const noting = (name) => () => void log.push(name);
    const item = s.struct(Item, { sku: s.transform(s.string(), (sku) => log.push(sku)) }, { after: noting("item") });
    const as = s.tagged("kind", {
      circle: s.struct(Circle, {}, { after: noting("circle") }),
      cart: s.struct(Cart, { items: [s.choose(() => s.tagged("kind", { item }))] }, { after: noting("cart") }),
    });
    const items = '[{"sku":"a","kind":"item"},{"kind":"item","sku":"b"}]';
    await run(`[{"items":${items},"kind":"cart"},{"r":1,"kind":"circle"}]`, { as: [as] });
    expect(log).toEqual(["a", "item", "b", "item", "cart", "circle"]);
  });

  it("a hook may call the decoder that runs it", async () => {
    const as = s.object({
      before: s.string(),
      inner: s.optional(s.transform(s.string(), (text) => decode(text, { as }))),
      after: s.string(),
    });
    const leaf = { before: "é".repeat(500), after: "d" };
    const text = JSON.stringify({ before: "a", inner: JSON.stringify(leaf), after: "b" });
    expect(await run(text, { as })).toEqual({ before: "a", inner: leaf, after: "b" });
  });
});

const cause = new RangeError("too far");
const check = (point) => (point.x > 5 ? raise(cause) : point);

class Guarded {
  set x(x) {
    check({ x });
  }
}

describe.each([
  ["a transform of a scalar", s.object({ x: s.transform(s.int(), (x) => check({ x })) }), '{"x":▸9}', "/1/x"],
  ["a transform of an object", s.transform(Point, check), '{"x":9▸}', "/1"],
  ["an after hook", s.struct(Point, {}, { after: check }), '{"x":9▸}', "/1"],
  ["a hook under a late tag", s.tagged("t", { a: s.transform(Point, check) }), '{"x":9,"t":"a"▸}', "/1"],
  ["a setter", s.struct(Guarded, { x: s.int() }), '{"x":9▸}', "/1"],
  ["a default", s.object({ x: s.optional(s.int(), () => raise(cause)) }), "{▸}", "/1"],
  ["a chooser", s.choose((value) => check(value) && Point), '{"x":9▸}', "/1"],
])("%s that throws", (_name, as, marked, pointer) => {
  const good = '{"x":1,"t":"a"}';
  const bad = marked.replace("▸", "");
  fails("is INVALID", `[${good},${marked}]`, { as: [as] }, "INVALID", pointer, /too far/);

  it("is the cause, and leaves the decoder usable", async () => {
    const shared = decoder({ as: s.array(as) });
    const expected = shared.decode(`[${good}]`);
    expect(thrownBy(() => shared.decode(`[${bad}]`)).cause).toBe(cause);
    expect(shared.decode(`[${good}]`)).toEqual(expected);
    await expect(shared.decodeAsync([`[${bad}`, "]"])).rejects.toMatchObject({ code: "INVALID", cause });
    expect(await shared.decodeAsync([`[${good}`, "]"])).toEqual(expected);
    expect(thrownBy(() => shared.reshape([JSON.parse(bad)])).cause).toBe(cause);
    expect(shared.reshape([JSON.parse(good)])).toEqual(expected);
  });

  it.each(Object.entries(WAYS))("costs one item with onError, through %s", async (_way, run) => {
    const pointers = [];
    const items = await run(`[${good},${bad},${good}]`, {
      as,
      at: "[*]",
      onError: (error) => pointers.push(error.pointer),
    });
    expect({ items, pointers }).toEqual({ items: decode(`[${good},${good}]`, { as: [as] }), pointers: [pointer] });
  });
});
