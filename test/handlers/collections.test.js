import { describe } from "vitest";
import { s, TokenTable } from "../../src/index.js";
import { make, Point } from "../support/samples.js";
import { fails, gives, inText } from "../support/ways.js";

describe("s.array", () => {
  const as = s.array(s.int());
  for (let length = 0; length < 6; length++) {
    const items = Array.from({ length }, (_, index) => index);
    gives(`takes ${length} items`, JSON.stringify(items), { as }, items);
  }
  gives("nests", "[[1],[],[2,3]]", { as: s.array(as) }, [[1], [], [2, 3]]);
  fails("names a bad item", '[[1],[2,\n ▸"3"]]', { as: s.array(as) }, "WRONG_TYPE", "/1/1");
  fails("refuses null", "▸null", { as }, "WRONG_TYPE", "", /^Expected an array, found null/);
  fails("refuses an object at its bracket", '▸{"0":1}', { as }, "WRONG_TYPE", "");
});

describe("s.tuple", () => {
  const as = s.tuple([s.string(), s.bigint(), Point]);
  gives("gives each item its shape", '["a",1,{"x":2}]', { as }, ["a", 1n, make(Point, { x: 2 })]);
  gives("may be empty", "[]", { as: s.tuple([]) }, []);
  fails("refuses too few", '["a",1▸]', { as }, "WRONG_TYPE", "", /length 3, found 2/);
  fails("refuses too many", '["a",1,{},▸4]', { as }, "WRONG_TYPE", "/3", /length 3, found more/);
  fails("names a bad item", '["a",▸true,{}]', { as }, "WRONG_TYPE", "/1");
});

describe("s.oneOrMany", () => {
  const as = s.oneOrMany(s.int());
  gives("makes a lone value a list", "[1,[2,3],[]]", { as: s.array(as) }, [[1], [2, 3], []]);
  gives("does so for an object", '{"x":1}', { as: s.oneOrMany(Point) }, [make(Point, { x: 1 })]);
  gives("takes an array as the many", "[[1],[2]]", { as: s.oneOrMany(s.array(s.int())) }, [[1], [2]]);
  gives("leaves null to a nullable around it", "null", { as: s.nullable(as) }, null);
  gives("wraps a null that its item takes", "null", { as: s.oneOrMany(s.nullable(s.int())) }, [null]);
  fails("names both forms", '▸"1"', { as }, "WRONG_TYPE", "", /an integer or an array/);
  fails("gives a lone value no index", '{"x":▸"1"}', { as: s.oneOrMany(s.object({ x: s.int() })) }, "WRONG_TYPE", "/x");
});

describe.each([
  ["s.record", s.record, Object.fromEntries],
  ["s.map", s.map, (entries) => new Map(entries)],
])("%s", (_name, builder, build) => {
  const as = builder(s.int());
  const of = (object) => build(Object.entries(object));
  gives("may be empty", "{}", { as }, of({}));
  gives(
    "leaves keys that are data as written",
    '{"by_tag":{"on_sale":1,"onSale":2}}',
    { as: s.object({ byTag: as }), keys: "camel", rename: { on_sale: "x" }, tokens: new TokenTable(["onSale"]) },
    { byTag: of({ on_sale: 1, onSale: 2 }) },
  );
  const inner = { as: builder(s.any()), keys: "camel" };
  gives("converts the keys inside its values", '{"a_b":{"c_d":1}}', inner, of({ a_b: { cD: 1 } }));
  gives("knows every key", '{"a":1}', { as, unknownKeys: "reject" }, of({ a: 1 }));
  gives("takes __proto__ as a key", '{"__proto__":1}', { as }, of({ ["__proto__"]: 1 }));
  inText.gives("keeps the last of a repeated key", '{"a":1,"a":2}', { as }, of({ a: 2 }));
  inText.gives("keeps the first on request", '{"a":1,"a":2}', { as, duplicateKeys: "first" }, of({ a: 1 }));
  inText.fails("refuses it on request", '{"a":1,▸"a":2}', { as, duplicateKeys: "reject" }, "DUPLICATE_KEY", "/a");
  fails("names a bad value", '{"a/b":▸null}', { as }, "WRONG_TYPE", "/a~1b");
  fails("refuses an array", "▸[]", { as }, "WRONG_TYPE", "");
});

describe("the order of a Map", () => {
  const expected = new Map([
    ["2", 0],
    ["1", 0],
  ]);
  inText.gives("is the document's, for numeric keys too", '{"2":0,"1":0}', { as: s.map(s.int()) }, expected);
});
