import { describe, expect, it } from "vitest";
import { decode, s, TokenTable } from "../../src/index.js";
import { Circle, make, Point } from "../support/samples.js";
import { fails, gives, inText } from "../support/ways.js";

describe("s.union", () => {
  const as = s.union([s.date(), s.int(), s.boolean(), s.literal(null), s.struct(Point), s.array(s.string())]);
  const all = [new Date("2024-05-01"), 1, true, null, new Point(), ["a"]];
  gives("goes by the kind of value", '["2024-05-01",1,true,null,{},["a"]]', { as: s.array(as) }, all);
  fails("tries no second member", '▸"soon"', { as }, "WRONG_TYPE", "", /ISO 8601/);
  fails("names its members", "▸[]", { as: s.union([s.string(), s.int()]) }, "WRONG_TYPE", "", /a string or an integer/);
  gives("lets two templates take null", "[null,{},[]]", { as: [s.union([Point, [Point]])] }, [null, new Point(), []]);
  const nullables = s.union([s.nullable(s.string()), s.nullable(s.int())]);
  gives("lets two nullables take null", '[null,1,""]', { as: [nullables] }, [null, 1, ""]);
  const json = s.union([s.int(), s.array(s.lazy(() => json))]);
  gives("recurs", "[1,[[2]]]", { as: json }, [1, [[2]]]);

  it.each([
    ["objects", [Point, Circle]],
    ["strings", [s.string(), s.date()]],
    ["strings, one by way of bigint", [s.string(), s.bigint()]],
    ["numbers", [s.int(), s.number()]],
  ])("refuses two members that take %s", (_kind, members) => {
    expect(() => decode("null", { as: s.union(members) })).toThrow(/s\.tagged\(\)/);
  });
});

describe("s.tagged", () => {
  const box = s.object({ w: s.int() });
  const as = s.tagged("kind", { circle: Circle, box });
  const both = [make(Circle, { r: 1 }), { kind: "box", w: 2 }];
  gives("with the tag first", '[{"kind":"circle","r":1},{"kind":"box","w":2}]', { as: [as] }, both);
  gives("with the tag last", '[{"r":1,"kind":"circle"},{"w":2,"kind":"box"}]', { as: [as] }, both);
  gives("with escapes", '{"k\\u0069nd":"b\\u006fx","w":2}', { as }, both[1]);
  gives("ignores a deeper key of that name", '{"x":{"kind":"circle"},"w":2,"kind":"box"}', { as }, both[1]);
  gives("does not count the tag as unknown", '{"r":1,"kind":"circle"}', { as, unknownKeys: "reject" }, both[0]);
  fails("needs the tag", '[{"w":2▸}]', { as: [as] }, "MISSING_FIELD", "/0", /tag "kind"/);
  fails("lists the tags", '{"w":2,"kind":▸"boxes"}', { as }, "WRONG_TYPE", "/kind", /"circle", "box"/);
  fails("inherits no tag", '{"kind":▸"constructor"}', { as }, "WRONG_TYPE", "/kind");
  fails("refuses a container as a tag", '{"kind":▸["box"]}', { as }, "WRONG_TYPE", "/kind");
  fails("refuses anything but an object", "▸null", { as }, "WRONG_TYPE", "");
  inText.gives("allows the same tag again", '{"kind":"box","w":2,"kind":"box"}', { as }, both[1]);
  inText.fails("refuses another", '{"kind":"box","w":2,"kind":▸"circle"}', { as }, "DUPLICATE_KEY", "/kind");

  const converted = { as: s.tagged("eventType", { page_view: box }), keys: "camel" };
  gives("converts the key, not the tag", '{"w":1,"event_type":"page_view"}', converted, {
    eventType: "page_view",
    w: 1,
  });
  const scalar = s.tagged("v", { 1: {}, 12: {}, true: {}, null: {} });
  const tags = [{ v: 1 }, { v: 12 }, { v: "1" }, { v: true }, { v: null }];
  gives("takes any scalar as a tag", JSON.stringify(tags), { as: [scalar] }, tags);

  class Labelled {
    kind = "";
  }
  gives(
    "fills a class's tag field",
    '{"kind":"a"}',
    { as: s.tagged("kind", { a: Labelled }) },
    make(Labelled, { kind: "a" }),
  );
  const declared = s.tagged("kind", { a: s.object({ w: s.int(), kind: s.string() }) });
  gives("leaves a declared tag in its place", '{"kind":"a","w":1}', { as: declared }, { w: 1, kind: "a" });
  const twice = s.tagged("group", { flat: as });
  gives("takes two tags", '{"w":2,"kind":"box","group":"flat"}', { as: twice }, { group: "flat", ...both[1] });
  const wrapped = s.tagged("kind", { a: s.lazy(() => box), b: s.transform(box, Object.keys) });
  gives("keeps the tag through lazy and transform", '[{"w":1,"kind":"a"},{"w":1,"kind":"b"}]', { as: [wrapped] }, [
    { kind: "a", w: 1 },
    ["kind", "w"],
  ]);
  const shared = s.tuple([as, box]);
  gives("adds no tag where the variant is used alone", '[{"kind":"box","w":2},{"kind":"box","w":2}]', { as: shared }, [
    both[1],
    { w: 2 },
  ]);
});

describe("s.keyed", () => {
  const as = s.keyed({ okValue: s.nullable(s.int()), failure: s.from("err", s.string()) });
  const keys = "camel";
  gives("says which key came", '[{"id":1,"ok_value":null},{"err":"x"}]', { as: [as], keys }, [
    { kind: "okValue", value: null },
    { kind: "failure", value: "x" },
  ]);
  fails("needs one", '{"id":1▸}', { as }, "MISSING_FIELD", "", /found none/);
  fails("refuses two", '{"okValue":1,"err":"x"▸}', { as }, "WRONG_TYPE", "", /exactly one/);
  fails("checks the value", '{"err":▸1}', { as }, "WRONG_TYPE", "/err");
  fails("refuses other keys on request", '{▸"id":1,"err":""}', { as, unknownKeys: "reject" }, "UNKNOWN_KEY", "/id");
});

describe("s.choose", () => {
  const as = s.choose((value) =>
    typeof value === "string" ? s.date() : "r" in value ? Circle : s.object({ x: s.int() }),
  );
  gives("picks by the value", '[{"r":1},{"x":2},"2024-05-01"]', { as: [as] }, [
    make(Circle, { r: 1 }),
    { x: 2 },
    new Date("2024-05-01"),
  ]);
  fails("places a fault of the chosen shape", '[{"é":0,\n"x":▸"2",\n"y":0}]', { as: [as] }, "WRONG_TYPE", "/0/x");
  fails("blames a function that throws", "[1]", { as: [as] }, "INVALID", "/0");
  fails("refuses when it picks nothing", "[1]", { as: [s.choose(() => undefined)] }, "INVALID", "/0", /no shape/);
  inText.gives("reads the digits again", "9007199254740993", { as: s.choose(s.bigint) }, 9007199254740993n);
  const seen = s.choose((value) => s.transform(s.any(), () => value));
  gives(
    "sees converted keys and no tokens",
    '{"a_b":1}',
    { as: seen, keys: "camel", tokens: new TokenTable(["aB"]) },
    { aB: 1 },
  );
  const data = { a_b: 1, aB: 2 };
  gives(
    "leaves collisions to the chosen shape",
    JSON.stringify(data),
    { as: s.choose(() => s.record(s.int())), keys: "camel" },
    data,
  );

  it("asks once a value, however they nest", () => {
    let calls = 0;
    const nested = s.choose((value) => {
      calls++;
      return Array.isArray(value) ? list : s.int();
    });
    const list = s.array(nested);
    const text = `${"[".repeat(200)}1${"]".repeat(200)}`;
    expect(JSON.stringify(decode(text, { as: nested }))).toBe(text);
    expect(calls).toBe(201);
  });
});
