import { describe, expect, it } from "vitest";
import { decode, decoder, s, TokenTable } from "../../src/index.js";
import { expectSame, fails, gives, inText, thrownBy } from "../support/ways.js";

const camel = { keys: "camel" };

describe("keys", () => {
  const styles = { camel: "userId", pascal: "UserId", snake: "user_id", kebab: "user-id", constant: "USER_ID" };
  for (const [keys, name] of Object.entries({ ...styles, lower: "user_id" })) {
    gives(keys, '[{"User_ID":{"User_ID":"User_ID"}}]', { keys }, [{ [name]: { [name]: "User_ID" } }]);
  }
  gives("a function", '{"a":{"b":1}}', { keys: (key) => `${key}!` }, { "a!": { "b!": 1 } });
  gives("escapes make no difference", '{"a\\u005fb":1}', camel, { aB: 1 });
  gives("keys that are data stay", '{"_a_b":1,"2_b":2,"a_b/c":3}', camel, { _aB: 1, "2_b": 2, "a_b/c": 3 });
  fails("a function that throws", '[{▸"a":1}]', { keys: JSON.parse }, "INVALID", "/0/a", /"keys" function/);

  it("refuses a function that gives no string", () => {
    expect(() => decode('{"a":1}', { keys: () => 1 })).toThrow(TypeError);
  });
});

describe("rename", () => {
  gives("applies at any depth", '{"a":[{"a":1}]}', { rename: { a: "b" } }, { b: [{ b: 1 }] });
  gives("takes the place of keys", '{"a_b":1,"c_d":2}', { ...camel, rename: { a_b: "x_y" } }, { x_y: 1, cD: 2 });
  gives("can swap two keys", '{"a":1,"b":2}', { rename: { a: "b", b: "a" } }, { b: 1, a: 2 });
  gives("finds nothing on Object.prototype", '{"toString":1}', { rename: { a: "b" } }, { toString: 1 });
  gives(
    "can swap two fields",
    '{"a":1,"b":2}',
    { rename: { a: "b", b: "a" }, as: s.object({ a: s.int(), b: s.int() }) },
    { a: 2, b: 1 },
  );
  gives("leaves a record's keys", '{"a":1}', { rename: { a: "b" }, as: s.record(s.int()) }, { a: 1 });
  fails("can collide", '{"b":1,▸"a":2}', { rename: { a: "b" } }, "KEY_COLLISION", "/a");
});

describe("verbatim", () => {
  const text = '{"a_b":{"c_d":{"e_f":1}},"g_h":[{"i_j":{"k_l":1}},{"i_j":{"k_l":2}}]}';
  const list = [{ iJ: { kL: 1 } }, { iJ: { kL: 2 } }];
  const converted = { aB: { cD: { eF: 1 } }, gH: list };
  const cases = [
    [["a_b"], { aB: { c_d: { e_f: 1 } }, gH: list }],
    ["a_b.c_d", { aB: { cD: { e_f: 1 } }, gH: list }],
    [[["a_b", "*"]], { aB: { cD: { e_f: 1 } }, gH: list }],
    [["g_h[*].i_j"], { ...converted, gH: [{ iJ: { k_l: 1 } }, { iJ: { k_l: 2 } }] }],
    [["g_h[1]", "a_b.c_d"], { aB: { cD: { e_f: 1 } }, gH: [list[0], { i_j: { k_l: 2 } }] }],
    [["aB"], { aB: { c_d: { e_f: 1 } }, gH: list }],
    [["g_h.i_j"], { ...converted, gH: [{ iJ: { k_l: 1 } }, { iJ: { k_l: 2 } }] }],
    [["gH[0].iJ"], { ...converted, gH: [{ iJ: { k_l: 1 } }, list[1]] }],
    [["g_h.0.i_j"], { ...converted, gH: [{ iJ: { k_l: 1 } }, list[1]] }],
    [["i_j"], converted],
    [["$"], JSON.parse(text)],
  ];
  for (const [verbatim, expected] of cases) gives(JSON.stringify(verbatim), text, { ...camel, verbatim }, expected);

  gives("counts from the root, not from at", text, { ...camel, at: "g_h[*]", verbatim: ["g_h[0].i_j"] }, [
    { iJ: { k_l: 1 } },
    list[1],
  ]);
  gives("passes through arrays at any depth", '[[{"m":{"a_b":1},"c_d":2}]]', { ...camel, verbatim: "m" }, [
    [{ m: { a_b: 1 }, cD: 2 }],
  ]);
  gives("passes through the arrays on the way of at", text, { ...camel, at: "g_h[*].i_j", verbatim: "gH.iJ" }, [
    { k_l: 1 },
    { k_l: 2 },
  ]);
  gives(
    "takes a renamed key's new name",
    '{"m":{"a_b":1}}',
    { ...camel, rename: { m: "n" }, verbatim: "n" },
    { n: { a_b: 1 } },
  );
  gives("stops rename", '{"m":{"a":1},"a":2}', { rename: { a: "b" }, verbatim: ["m"] }, { m: { a: 1 }, b: 2 });
  gives(
    "applies inside a shape",
    '{"raw_data":{"a_b":1},"more_data":{"a_b":1}}',
    { ...camel, verbatim: ["raw_data"], as: s.object({ rawData: s.any(), moreData: s.any() }) },
    { rawData: { a_b: 1 }, moreData: { aB: 1 } },
  );
});

const pair = s.object({ k: s.any(), j: s.optional(s.any()) });
const holders = { "plain data": undefined, "an object shape": pair, "a record": s.record(s.any()) };

describe.each(Object.entries(holders))("duplicateKeys in %s", (_, as) => {
  const text = '{"k":"x","j":0,"\\u006b":"y"}';
  inText.gives("last is the default", text, { as }, { k: "y", j: 0 });
  inText.gives("first", text, { as, duplicateKeys: "first" }, { k: "x", j: 0 });
  inText.fails("reject", '{"k":"x",▸"k":"y"}', { as, duplicateKeys: "reject" }, "DUPLICATE_KEY", "/k", /"k"/);
  inText.gives("first keeps a null", '{"k":null,"k":1}', { as, duplicateKeys: "first" }, { k: null });
  gives("another object may have the key", '{"k":{"k":1}}', { as, duplicateKeys: "reject" }, { k: { k: 1 } });
  inText.gives("is no collision", '{"k":1,"k":2}', { as, ...camel }, { k: 2 });
});

describe("duplicateKeys", () => {
  const reject = { duplicateKeys: "reject" };
  gives("inherited names are no duplicates", '{"toString":1}', reject, { toString: 1 });
  inText.fails("in a dropped key", '{"k":1,"z":1,▸"z":2}', { ...reject, as: pair }, "DUPLICATE_KEY", "/z");
  inText.fails("in a map", '{"k":1,▸"k":2}', { ...reject, as: s.map(s.int()) }, "DUPLICATE_KEY", "/k");
  inText.fails("the loser is still checked", '{"k":1,"k":[1,▸]}', { duplicateKeys: "first" }, "SYNTAX", "/k/1");
});

describe.each([
  ["plain data", undefined],
  ["a shape", [s.object({ userId: s.int() })]],
])("keyCollisions in %s", (_, as) => {
  const options = { ...camel, as };
  const text = '[{"user_id":1,"userId":2},{"userId":3,"user_id":4}]';
  const ids = (...all) => all.map((userId) => ({ userId }));
  fails("names both", '[{"user_id":1,▸"userId":2}]', options, "KEY_COLLISION", "/0/userId", /"user_id".*"userId"/);
  gives("last", text, { ...options, keyCollisions: "last" }, ids(2, 4));
  gives("first", text, { ...options, keyCollisions: "first" }, ids(1, 3));
  gives("spellings may differ between objects", '[{"user_id":1},{"userId":2},{"user_id":3}]', options, ids(1, 2, 3));
  fails(
    "is found after both spellings have been seen apart",
    '[{"user_id":1},{"userId":2},{"userId":3,▸"user_id":4}]',
    options,
    "KEY_COLLISION",
    "/2/user_id",
  );
  inText.fails(
    "a duplicate is found behind a collision",
    '[{"user_id":1,"userId":2,▸"user_id":3}]',
    { ...options, keyCollisions: "last", duplicateKeys: "reject" },
    "DUPLICATE_KEY",
    "/0/user_id",
  );
});

describe("keyCollisions", () => {
  gives("dropped keys do not collide", '{"k":1,"a_b":1,"aB":2}', { ...camel, as: pair }, { k: 1 });

  it("is found in an object with more keys than any cache holds", () => {
    const members = Array.from({ length: 70_000 }, (_, index) => `"key_n${index}":0`);
    for (const index of [0, 35_000, 69_999]) {
      const error = thrownBy(() => decode(`{${members},"keyN${index}":1}`, camel));
      expect(error.message).toContain(`"key_n${index}" and "keyN${index}"`);
    }
  });
});

describe("no input changes a prototype", () => {
  const own = JSON.parse('{"__proto__":{"x":1}}');
  const text = JSON.stringify(own);
  gives("after conversion", '{"__PROTO__":{"x":1}}', { keys: "lower" }, own);
  gives("after rename", '{"p":{"x":1}}', { rename: { p: "__proto__" } }, own);
  gives("in a record", text, { as: s.record(s.any()) }, own);
  gives("in a template", text, { as: {} }, own);
  gives("as a kept key", text, { as: s.object({}), unknownKeys: "keep" }, own);
  gives("as a field", text, { as: s.object({ ["__proto__"]: s.any() }) }, own);
  gives("as a default", "{}", { as: s.object({ ["__proto__"]: s.optional(s.any(), { x: 1 }) }) }, own);
  gives("beside tokens", text, { tokens: new TokenTable(["a"]) }, own);

  it("of an instance", () => {
    class Box {
      size = 0;
    }
    const box = decode('{"__proto__":{"x":1},"constructor":1}', { as: Box, unknownKeys: "keep" });
    expect([Object.getPrototypeOf(box), box.constructor, box.x]).toEqual([Box.prototype, Box, undefined]);
    expect(Object.keys(box)).toEqual(["size", "__proto__"]);
  });
});

describe("tokens", () => {
  const tokens = new TokenTable(["id", "userName", "__proto__", "7"]);
  const { id, userName } = tokens.tokens;
  gives("a known key is its token", '{"id":[{"id":1}],"x":"id"}', { tokens }, { [id]: [{ [id]: 1 }], x: "id" });
  gives("after conversion", '{"user_name":1,"a_b":2}', { tokens, ...camel }, { [userName]: 1, aB: 2 });
  gives("odd names", '{"7":2,"__proto__":1}', { tokens }, { [tokens.find("7")]: 2, [tokens.find("__proto__")]: 1 });
  gives("drop", '{"x":{"id":1},"id":2}', { tokens, unknownKeys: "drop" }, { [id]: 2 });
  fails("reject", '{"id":{▸"x":1}}', { tokens, unknownKeys: "reject" }, "UNKNOWN_KEY", "/id/x", /"x".*unknownKeys/);
  fails("collide", '{"userName":1,▸"user_name":2}', { tokens, ...camel }, "KEY_COLLISION", "/user_name");
  inText.fails("repeat", '{"id":1,▸"id":2}', { tokens, duplicateKeys: "reject" }, "DUPLICATE_KEY", "/id");
  gives("fields keep their names", '{"id":{"id":1}}', { tokens, as: s.object({ id: s.any() }) }, { id: { [id]: 1 } });
  gives("a record's keys stay strings", '{"id":1}', { tokens, as: s.record(s.int()) }, { id: 1 });
  gives("verbatim keys stay strings", '{"id":{"id":1}}', { tokens, verbatim: ["id"] }, { [id]: { id: 1 } });
  gives("without a table, plain data has no unknown keys", '{"a":1}', { unknownKeys: "reject" }, { a: 1 });

  it("an undocumented key does not grow the table", () => {
    expect(decode('{"other":1}', { tokens })).toEqual({ other: 1 });
    expect(tokens.stats().count).toBe(4);
  });

  it("which keys are known depends on the table alone, as it is now", () => {
    const table = new TokenTable();
    const reused = decoder({ tokens: table });
    expectSame(reused.decode('[{"id":1},{"id":2}]'), [{ id: 1 }, { id: 2 }]);
    const late = table.intern("id");
    expectSame(reused.decode('[{"id":1},{"id":2}]'), [{ [late]: 1 }, { [late]: 2 }]);
  });

  it("intern makes each token once, and reports it", () => {
    const made = [];
    const table = new TokenTable(["a"], { onCreate: (name) => made.push(name) });
    const result = decode('{"a":{"b_c":1},"b_c":2}', { tokens: table, unknownKeys: "intern", ...camel });
    expectSame(result, { [table.tokens.a]: { [table.tokens.bC]: 1 }, [table.tokens.bC]: 2 });
    expect(made).toEqual(["bC"]);
  });

  it("a flood of keys stops at newTokens, and at the table's own limit", () => {
    const table = new TokenTable([], { limit: 1500 });
    const flood = `{${Array.from({ length: 100_000 }, (_, index) => `"k${index}":0`)}}`;
    for (const count of [1000, 1500, 1500]) {
      const error = thrownBy(() => decode(flood, { tokens: table, unknownKeys: "intern" }));
      expect(error).toMatchObject({ code: "LIMIT", limit: "newTokens", pointer: `/k${count}` });
      expect(table.stats().count).toBe(count);
    }
  });
});

describe.each([
  ["plain data", undefined],
  ["a template", {}],
])("a token made while %s is open", (_, as) => {
  /** The last snapshot, with `a` interned after the first chunk and then met by another call. */
  async function lastOf([first, second], more) {
    const tokens = new TokenTable();
    const reused = decoder({ tokens, as, ...more });
    function* chunks() {
      yield first;
      tokens.intern("a");
      reused.decode('{"a":0}');
      yield second;
    }
    let last;
    for await (last of reused.decodePartial(chunks()));
    return Reflect.ownKeys(last).map((key) => [key === tokens.find("a") ? "token" : key, last[key]]);
  }

  it("gives one property for a value that was cut", async () => {
    expect(await lastOf(['{"a":"xx', 'yy"}'])).toEqual([["token", "xxyy"]]);
  });

  it("gives one property for a duplicate", async () => {
    expect(await lastOf(['{"a":1,', '"a":2}'])).toEqual([["token", 2]]);
    expect(await lastOf(['{"a":1,', '"a":2}'], { duplicateKeys: "first" })).toEqual([["a", 1]]);
  });
});

describe("keys that are too long to hash", () => {
  const long = "k".repeat(16_384);
  const objectOf = (count, name = (index) => long + index) =>
    `{${Array.from({ length: count }, (_, index) => `"${name(index)}":0`)}}`;
  const many = objectOf(257);

  it.each([{}, { as: s.map(s.int()) }, { as: {} }, { at: "*" }, { as: s.object({}), duplicateKeys: "reject" }])(
    "are limited in one object, under %j",
    (options) => {
      expect(() => decode(many, options)).toThrow(expect.objectContaining({ code: "LIMIT", limit: "objectKeys" }));
    },
  );

  it("are free when they are few, repeated or dropped", () => {
    expect(Object.keys(decode(objectOf(256)))).toHaveLength(256);
    expect(decode(objectOf(300, () => long))).toEqual({ [long]: 0 });
    expect(decode(many, { as: s.object({}) })).toEqual({});
  });
});
