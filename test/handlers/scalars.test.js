import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, reshape, s, TokenTable } from "../../src/index.js";
import { fails, gives, inText } from "../support/ways.js";

const KINDS = { string: '"x"', number: "1", boolean: "true", null: "null", object: "{}", array: "[]" };

function takes(as, rows, declare = gives) {
  for (const [text, expected] of rows) declare(`takes ${text}`, text, { as }, expected);
}

function refuses(as, texts, message, declare = fails) {
  for (const text of texts) declare(`refuses ${text}`, `[▸${text}]`, { as: s.array(as) }, "WRONG_TYPE", "/0", message);
}

const kindsBut = (...taken) => Object.keys(KINDS).flatMap((kind) => (taken.includes(kind) ? [] : KINDS[kind]));

describe("s.string", () => {
  takes(s.string(), [
    ['""', ""],
    ['"é€😀\\n\\u0041"', "é€😀\nA"],
  ]);
  refuses(s.string(), kindsBut("string"), /^Expected a string, found /);
  inText.fails("reads a value before it judges it", "tru▸x", { as: s.string() }, "SYNTAX", "");
});

describe("s.number", () => {
  takes(s.number(), [
    ["-0", -0],
    ["-5e-1", -0.5],
    ["9007199254740993", 9007199254740992],
  ]);
  refuses(s.number(), [...kindsBut("number"), '"1"'], /^Expected a number/);
  gives("is not changed by `numbers`", "[1]", { as: [s.number()], numbers: String }, [1]);
});

describe("s.boolean", () => {
  gives("takes both", "[true,false]", { as: [s.boolean()] }, [true, false]);
  refuses(s.boolean(), kindsBut("boolean"), /^Expected a boolean/);
});

describe("s.int", () => {
  takes(s.int(), [
    ["-12", -12],
    ["9007199254740991", Number.MAX_SAFE_INTEGER],
    ["-9007199254740991", Number.MIN_SAFE_INTEGER],
    ["1.0", 1],
    ["1.5e3", 1500],
    ["100e-2", 1],
  ]);
  refuses(s.int(), [...kindsBut("number"), "1.5", "1e-1"], /integer/);
  refuses(s.int(), ["9007199254740992", "-9007199254740993", "1e400"], /Use s\.bigint\(\)/);
  refuses(s.int(), ["1.0000000000000000001", "9007199254740990.6", "1e-400"], /safe integer/, inText.fails);
});

describe("s.bigint", () => {
  takes(s.bigint(), [
    ["7", 7n],
    ["1e3", 1000n],
    ['"-18446744073709551617"', -18446744073709551617n],
  ]);
  const exact = [
    ["9007199254740993", 9007199254740993n],
    ["-1.25e30", -125n * 10n ** 28n],
  ];
  takes(s.bigint(), exact, inText.gives);
  refuses(s.bigint(), [...kindsBut("number"), "1.5", '""', '" 1"', '"0x10"', '"1.0"', "1e999999999"], /integer/);
  fails("bounds quoted digits", '▸"12345"', { as: s.bigint(), limits: { numberBytes: 4 } }, "LIMIT", "");

  it("refuses a parsed number that may have been rounded", () => {
    expect(() => reshape(2 ** 53, { as: s.bigint() })).toThrow(/exact integer/);
    expect(reshape(2n ** 64n, { as: s.bigint() })).toBe(2n ** 64n);
  });
});

describe("s.date", () => {
  const rows = [
    ["2024-02-29", "2024-02-29T00:00:00Z"],
    ["2024-05-01T10:20", "2024-05-01T10:20:00Z"],
    ["2024-05-01 10:20:30", "2024-05-01T10:20:30Z"],
    ["2024-05-01T10:20:30.5Z", "2024-05-01T10:20:30.500Z"],
    ["2024-05-01T10:20:30.123999Z", "2024-05-01T10:20:30.123Z"],
    ["2024-01-01T00:10:00+05:30", "2023-12-31T18:40:00Z"],
    ["2024-05-01T10:20:30-0800", "2024-05-01T18:20:30Z"],
    ["2024-05-01 09:30:00 UTC", "2024-05-01T09:30:00Z"],
    ["2024-05-01 11:30:00 +0200 CEST", "2024-05-01T09:30:00Z"],
    ["2024-05-01 09:30:00+00", "2024-05-01T09:30:00Z"],
    ["2024-05-01T11:30:00+02:00[Europe/Paris]", "2024-05-01T09:30:00Z"],
    ["20240501T093000Z", "2024-05-01T09:30:00Z"],
    ["20240501T1130+0200", "2024-05-01T09:30:00Z"],
    ["/Date(1714555800000)/", "2024-05-01T09:30:00Z"],
    ["/Date(1714555800000+0200)/", "2024-05-01T09:30:00Z"],
    ["Wed, 01 May 2024 09:30:00 GMT", "2024-05-01T09:30:00Z"],
    ["1 May 2024 05:30 -0400", "2024-05-01T09:30:00Z"],
    ["Wed May 01 09:30:00 +0000 2024", "2024-05-01T09:30:00Z"],
    ["2024-05-01 09:30:00.123 +00:00", "2024-05-01T09:30:00.123Z"],
    ["2016-12-31T23:59:60Z", "2016-12-31T23:59:59Z"],
    ["1990-12-31T15:59:60-08:00", "1990-12-31T23:59:59Z"],
    ["/Date(-1000)/", "1969-12-31T23:59:59Z"],
    ["0099-01-01", "0099-01-01T00:00:00Z"],
  ];
  for (const [text, utc] of rows) gives(`takes ${text}`, `"${text}"`, { as: s.date() }, new Date(utc));
  const bad = ["2024-02-30", "2023-02-29", "2024-13-01", "2024-01-00", "2024-05-01T25:00", "May 1, 2024", "2024", ""];
  refuses(s.date(), [...kindsBut(), ...bad.map((text) => `"${text}"`)], /ISO 8601/);

  const impossible = [
    "2024-05-01T10:20:60Z",
    "1900-02-29",
    "2024-05-01T24:00:00Z",
    "2024-05-01T10:20:30.Z",
    "2024-05-01T10:20:30+24:00",
    "2024-05-01 09:30:00 CEST",
    "Fri, 30 Feb 2024 09:30:00 GMT",
    "/Date(9999999999999999)/",
    "+275761-01-01",
  ];
  refuses(
    s.date(),
    impossible.map((text) => `"${text}"`),
    /ISO 8601/,
  );
  refuses(s.date(), ['"05/01/2024"', '"1.5.2024 09:30"'], /ambiguous/);
  refuses(s.date(), ["1714555800", '"1714555800000"'], /epoch with s\.date/);
  gives("leaves numbers to another member of a union", '[1,"1970-01-01"]', { as: [s.union([s.date(), s.int()])] }, [
    1,
    new Date(0),
  ]);
  gives("is what the template Date means", '["1970-01-01",null]', { as: [Date] }, [new Date(0), null]);

  it("agrees with Date on any instant, in the common form and in another", () => {
    const agrees = (date, hours) => {
      const local = new Date(+date + hours * 3_600_000).toISOString().slice(0, -1);
      const zone = `${hours < 0 ? "-" : "+"}${String(Math.abs(hours)).padStart(2, "0")}:00`;
      const texts = [date.toISOString(), local + zone, `${local} ${zone}`];
      expect(reshape(texts, { as: [s.date()] })).toEqual([date, date, date]);
    };
    const between = (min, max) => fc.noBias(fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true }));
    const dates = fc.oneof(between("0000-01-02", "9999-12-30"), between(-8e15, 8e15));
    fc.assert(fc.property(dates, fc.integer({ min: -12, max: 14 }), agrees), { seed: 1, numRuns: 3000 });
  });

  it("copies a Date that reshape is given, and refuses an invalid one", () => {
    const given = new Date(5);
    const copy = reshape(given, { as: s.date() });
    expect(copy).toEqual(given);
    expect(copy).not.toBe(given);
    expect(() => reshape(new Date(Number.NaN), { as: s.date() })).toThrow(/ISO 8601/);
  });
});

describe("s.literal and s.enum", () => {
  for (const value of ["a", 0, 1.5, false, null]) takes(s.literal(value), [[JSON.stringify(value), value]]);
  refuses(s.literal(1), ['"1"', "2", "true"], /^Expected 1, found/);
  const mixed = s.enum(["on", 2, true, null]);
  gives("takes each, however written", '["\\u006fn",2.0,true,null]', { as: [mixed] }, ["on", 2, true, null]);
  refuses(mixed, ['"ON"', '"constructor"', "3", "false", "{}"], /^Expected one of "on", 2, true, null, found/);
});

describe("s.token", () => {
  const table = new TokenTable(["open"]);
  takes(s.token(table), [['"open"', table.tokens.open]]);
  refuses(s.token(table), kindsBut(), /known token/);
  const interning = { as: s.token(table), tokens: table, unknownKeys: "intern" };
  fails("never makes a token", '▸"other"', interning, "WRONG_TYPE", "");

  it("sees a name that the table learns later", () => {
    const growing = new TokenTable();
    const as = s.token(growing);
    expect(() => decode('"late"', { as })).toThrow(/known token/);
    const late = growing.intern("late");
    expect(decode('"late"', { as })).toBe(late);
    expect(reshape(late, { as })).toBe(late);
    expect(() => reshape(Symbol("late"), { as })).toThrow(/known token/);
  });
});

describe("s.any", () => {
  for (const text of kindsBut()) takes(s.any(), [[text, JSON.parse(text)]]);
  const table = new TokenTable(["userId"]);
  gives(
    "is plain data: keys, tokens and numbers apply",
    '{"user_id":{"user_id":1,"other_key":2}}',
    { as: s.object({ userId: s.any() }), keys: "camel", tokens: table, numbers: String },
    { userId: { [table.tokens.userId]: "1", otherKey: "2" } },
  );
});

describe("s.raw", () => {
  for (const text of kindsBut()) takes(s.raw(), [[text, text]]);
  const text = '{ "a_b" : [1.50, "é\\u0041😀"],\n"a_b":1e999 }';
  const options = { as: s.object({ v: s.raw() }), keys: "camel" };
  inText.gives("keeps every byte, and no space around them", `{"v": ${text} }`, options, { v: text });
  inText.fails("checks the text", '{"v":[1,▸]}', options, "SYNTAX", "/v/1");
  inText.fails("is bounded by stringBytes", "[1,2,3]", { as: s.raw(), limits: { stringBytes: 6 } }, "LIMIT", "");
});
