import { describe, expect, it } from "vitest";
import { decode, decodeEach, reshape, s } from "../../src/index.js";
import { fails, gives, inText } from "../support/ways.js";

describe("at", () => {
  const text = '{"a":{"b":[{"c":1},{"c":null},{"d":3},4]},"odd.key":5,"*":6,"$ref":7,"":8,"e":[],"f":{}}';
  const whole = JSON.parse(text);
  const cases = [
    ["$", whole],
    [[], whole],
    ["a.b", whole.a.b],
    ["$.a.b[0].c", 1],
    ["a.b[1].c", null],
    ["a.b.3", 4],
    [["a", "b", 2], { d: 3 }],
    ['["odd.key"]', 5],
    [["odd.key"], 5],
    ['["*"]', 6],
    ["$ref", 7],
    ['[""]', 8],
    ["*", Object.values(whole)],
    ["[*]", Object.values(whole)],
    ["a.b[*]", whole.a.b],
    ["a.b.*.c", [1, null]],
    [
      ["a", "*", "*", "*"],
      [1, null, 3],
    ],
    ["*.b[0]", [{ c: 1 }]],
    ["e[*]", []],
    ["f.*", []],
    ["a.b[*].none", []],
  ];
  for (const [at, expected] of cases) gives(JSON.stringify(at), text, { at }, expected);

  gives("names keys as written", '{"a_b":{"c_d":1}}', { at: "a_b", keys: "camel" }, { cD: 1 });
  gives("sees through escapes", '{"\\u0061":1}', { at: "a" }, 1);
  gives("as describes each match", '{"a":["1","2"]}', { at: "a[*]", as: s.bigint() }, [1n, 2n]);
  gives("keys outside it do not collide", '{"a_b":1,"aB":2,"c":3}', { at: "c", keys: "camel" }, 3);
  gives("a match may become undefined", "[1,2]", { at: "*", as: s.transform(s.int(), () => {}) }, [
    undefined,
    undefined,
  ]);
  fails("a pointer starts at the root", '{"a":[1,▸"x"]}', { at: "a[*]", as: s.int() }, "WRONG_TYPE", "/a/1");
});

describe("NOT_FOUND", () => {
  fails("lists the keys", '{"data":1,"meta":2▸}', { at: "rows[*]" }, "NOT_FOUND", "", /"rows".*"data", "meta"/);
  fails("further down", '{"a":{"x":1▸},"b":1}', { at: "a.b" }, "NOT_FOUND", "/a", /"x"/);
  fails("for a converted name", '{"a_b":1▸}', { at: "aB", keys: "camel" }, "NOT_FOUND", "", /spells them: write "a_b"/);
  fails("for an inherited name", "{▸}", { at: "toString" }, "NOT_FOUND", "", /empty object/);
  fails("past an array's end", "[1,2▸]", { at: "[2]" }, "NOT_FOUND", "", /length 2/);
  fails("a key in an array", "[1▸]", { at: "length" }, "NOT_FOUND", "");
  fails("a scalar on the way", '{"a":▸1}', { at: "a.b" }, "NOT_FOUND", "/a", /number 1/);
  fails("null before the wildcard", '{"a":▸null}', { at: "a[*]" }, "NOT_FOUND", "/a", /null/);
  fails("a scalar at the root", '▸"x"', { at: "*" }, "NOT_FOUND", "");

  it("lists only a few of many keys", () => {
    const text = `{${Array.from({ length: 5000 }, (_, index) => `"k${index}":0`)}}`;
    expect(() => decode(text, { at: "x" })).toThrow(/^.{1,300}$/);
  });
});

describe("a path in the wrong spelling", () => {
  const options = { at: "rows[*].userId", keys: "camel" };
  fails(
    "is not found",
    '{"rows":[{"n":0},{▸"user_id":1}]}',
    options,
    "NOT_FOUND",
    "/rows/1/user_id",
    /write "user_id"/,
  );
  fails("after rename", '[{▸"a":1}]', { at: "*.b", rename: { a: "b" } }, "NOT_FOUND", "/0/a", /write "a"/);
  gives("is no fault if anything matches", '{"rows":[{"user_id":1},{"userId":2}]}', options, [2]);
  gives("nor if no key is like it", '{"rows":[{"n":0}]}', options, []);
  const lines = { at: "*.userId", keys: "camel", format: "ndjson" };
  inText.gives("nor if a later line matches", '[{"user_id":1}]\n[{"userId":2}]', lines, [2]);

  it("ends a stream", async () => {
    const items = decodeEach('[{"user_id":1}]\n[]', lines)[Symbol.asyncIterator]();
    await expect(items.next()).rejects.toMatchObject({ code: "NOT_FOUND", line: 1 });
  });
});

describe("what lies outside the path is still checked", () => {
  inText.fails("before", '{"x":[1 ▸2],"a":1}', { at: "a" }, "SYNTAX", "/x");
  inText.fails("after", '{"a":1,"x":"\\▸q"}', { at: "a" }, "SYNTAX", "/x");
  inText.fails("to the end", '{"a":1,"x":2▸', { at: "a" }, "TRUNCATED", "/x");
  inText.fails("and past it", '{"a":1}▸x', { at: "a" }, "SYNTAX", "");
});

describe("a duplicate key on the path", () => {
  const text = '{"a":[1,2],"b":[0],"a":[3]}';
  inText.gives("the last wins", text, { at: "a" }, [3]);
  inText.gives("with a wildcard too", text, { at: "a[*]" }, [3]);
  inText.gives("even over null", '{"a":null,"a":[1]}', { at: "a[*]" }, [1]);
  inText.gives("or over an object without the rest", '{"a":{"b":{}},"a":{"b":{"c":1}}}', { at: "a.b.c" }, 1);
  inText.fails("and so may lose the path", '{"a":[1],"a":▸null}', { at: "a[*]" }, "NOT_FOUND", "/a");

  it.each(["ndjson", "concat"])("leaves onError a %s document that lacks the path", (format) => {
    const faults = [];
    const onError = ({ line, pointer }) => faults.push([line, pointer]);
    expect(decode('{"a":null,"b":1}\n{"a":null,"a":[1]}\n{"a":[2]}', { at: "a[*]", format, onError })).toEqual([1, 2]);
    expect(faults).toEqual([[1, "/a"]]);
  });

  inText.gives("first", text, { at: "a[*]", duplicateKeys: "first" }, [1, 2]);
  inText.fails("reject", '{"a":1,▸"a":2}', { at: "a", duplicateKeys: "reject" }, "DUPLICATE_KEY", "/a");
});

describe("onError", () => {
  const text = '[{"n":1},{"n":"x","m":[{}]},{},{"n":4}]';
  it.each([
    ["decode", (options) => decode(text, options)],
    ["reshape", (options) => reshape(JSON.parse(text), options)],
  ])("lets %s skip the matches that do not fit", (_, call) => {
    const faults = [];
    const onError = (error) => faults.push(`${error.code} ${error.pointer}`);
    expect(call({ at: "*", as: s.object({ n: s.int() }), onError })).toEqual([{ n: 1 }, { n: 4 }]);
    expect(faults).toEqual(["WRONG_TYPE /1/n", "MISSING_FIELD /2"]);
  });

  fails("cannot skip a lone result", '▸"x"', { as: s.int(), onError() {} }, "WRONG_TYPE", "");
  inText.fails("does not hide bad syntax", "[1,▸x]", { at: "*", onError() {} }, "SYNTAX", "/1");
});

describe("formats", () => {
  inText.gives("at applies to each line", '{"a":1}\r\n\n{"a":2}', { format: "ndjson", at: "a" }, [1, 2]);
  inText.gives("matches of all documents are one array", "[1,2][3]", { format: "concat", at: "*" }, [1, 2, 3]);
  inText.gives("jsonc", '/**/{"a":[1,],//\n}', { jsonc: true, at: "a" }, [1]);
});
