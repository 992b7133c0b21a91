import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { decode, reshape, s } from "../../src/index.js";
import { expectSame, fails, gives, inText, thrownBy, utf8 } from "../support/ways.js";

describe("with no options, the value is that of JSON.parse", () => {
  const texts = [
    ...["null", "true", "false", '""', "[]", "{}", " \t\r\n[ 1 , { } ]\n"],
    ...["0", "-0", "-0.0", "0e0", "1E+2", "-5e-1", "0.1", "123456789012345", "1234567890123456789", "1e400"],
    ...["9007199254740993", "2.2250738585072011e-308", "5e-324", "2.4703282292062327e-324", "1e23", "8.41e21"],
    ...["1.7976931348623157e308", "0.30000000000000004", "4294967296", "-2147483649", "0.000001e-400"],
    ...['"é€😀"', '"\\"\\\\\\/\\b\\f\\n\\r\\t\\u0000"', '["\\ud83d\\ude00",-5e-1,true]', '"\\ud800x\\udc00"'],
    ...['"\ufeff"', '"\u2028\u007f\ufffd\uffff"', '{"":1,"\\u0061":2,"é😀":3}', '{"b":1,"2":2,"a":3,"1":4}'],
    ...['{"1000":0,"1073741824":1,"4294967295":2,"0":3}', "[[],[1],[1,2],[1,2,3],[1,2,3,4],[1.5,[2,[3]]]]"],
    ...['{"__proto__":{"x":1},"constructor":{"prototype":2}}', '{"\\u005f_proto__":null,"toString":1}'],
  ];
  for (const text of texts) gives(JSON.stringify(text), text, {}, JSON.parse(text));

  it.each(['"\ud800"', '"\udc00\ud800"', '{"a\ud800":"\\ud83d\ude00"}', '"\ud83d\\ude00"'])(
    "keeps the lone surrogates of the string %j",
    (text) => expectSame(decode(text), JSON.parse(text)),
  );

  it("holds for tokens of every length", () => {
    const strings = Array.from({ length: 150 }, (_, length) =>
      ["a", "é", "\n", "😀"].map((c) => "x".repeat(length) + c),
    );
    const text = JSON.stringify(strings.map((four) => Object.fromEntries(four.map((one) => [one, one]))));
    expectSame(decode(text), JSON.parse(text));
  });
});

describe("inputs", () => {
  inText.gives("a BOM is skipped", "\ufeff{}", {}, {});

  it("takes an ArrayBuffer, a Buffer, a part of a buffer and another realm's bytes", () => {
    const foreign = runInNewContext("new Uint8Array([91, 49, 93])");
    const inputs = [utf8("[1]").buffer, Buffer.from("[1]"), utf8("xx[1]xx").subarray(2, 5), foreign, foreign.buffer];
    for (const input of inputs) expect(decode(input)).toEqual([1]);
  });

  it.each([[undefined], [null], [12], [{}], [["[]"]]])("refuses %j", (input) => {
    expect(() => decode(input)).toThrow(TypeError);
  });

  it("does not change its input", () => {
    const bytes = utf8('{"a\\n":"é\\u00e9"}');
    const before = bytes.slice();
    decode(bytes);
    expect(bytes).toEqual(before);
  });
});

describe("numbers", () => {
  const bigint = { numbers: "bigint" };
  inText.gives("large integers", "[0.12345678901234567,9007199254740993]", bigint, [
    Number("0.12345678901234567"),
    9007199254740993n,
  ]);
  inText.gives("the edge of the safe range", "[9007199254740991,9007199254740992,-9007199254740992,-0]", bigint, [
    9007199254740991,
    9007199254740992n,
    -9007199254740992n,
    -0,
  ]);
  inText.gives("a fraction or an exponent stays a double", "[1e30,1.0]", bigint, [1e30, 1]);
  inText.gives("a function gets the digits as written", "[1.10,-0,1E5,7]", { numbers: (text) => `#${text}` }, [
    "#1.10",
    "#-0",
    "#1E5",
    "#7",
  ]);
  gives("a function may give undefined", '{"a":[1]}', { numbers: () => undefined }, { a: [undefined] });
  gives(
    "s.number() and s.int() ignore the option, and s.any() obeys it",
    "[1,2,3]",
    { numbers: String, as: s.tuple([s.number(), s.int(), s.any()]) },
    [1, 2, "3"],
  );
  fails("a function that throws", '{"a":[▸1.5]}', { numbers: BigInt }, "INVALID", "/a/0", /"numbers" function/);
});

describe("reshape", () => {
  it("shares no container with its argument", () => {
    const value = { a: [{}] };
    const result = reshape(value);
    expect(result).toEqual(value);
    expect([result === value, result.a === value.a, result.a[0] === value.a[0]]).toEqual([false, false, false]);
  });

  it("takes an undefined member as missing", () => {
    expectSame(reshape({ a: undefined }, { as: s.object({ a: s.optional(s.int(), 1) }) }), { a: 1 });
  });

  it("leaves an instance whole in plain data, and reads its fields for a shape", () => {
    const row = Object.assign(new (class Row {})(), { row_id: 1 });
    expect(reshape({ a_b: row }, { keys: "camel" }).aB).toBe(row);
    expectSame(reshape(row, { keys: "camel", as: s.object({ rowId: s.int() }) }), { rowId: 1 });
  });

  it("reports a cycle as too deep", () => {
    const loop = [];
    loop.push(loop);
    expect(thrownBy(() => reshape(loop))).toMatchObject({ code: "LIMIT", limit: "depth" });
  });

  it("gives a code and a pointer, and no place", () => {
    const error = thrownBy(() => reshape({ a: [true] }, { as: { a: [s.int()] } }));
    expect(error).toMatchObject({ code: "WRONG_TYPE", pointer: "/a/0" });
    expect([error.offset, error.line, error.column]).toEqual([undefined, undefined, undefined]);
  });

  it.each([[NaN], [undefined], [() => 1], [Symbol("x")], [new Date(0)]])("refuses %s as a number", (value) => {
    expect(thrownBy(() => reshape([value], { as: [s.number()] }))).toMatchObject({ code: "WRONG_TYPE", pointer: "/0" });
  });
});
