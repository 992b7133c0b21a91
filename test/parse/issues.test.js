import { describe, expect, it } from "vitest";
import { z } from "zod";
import { DecodeError, decode, decodeEach, decodePartial, reshape, s } from "../../src/index.js";
import { bytesTaken, inChunks, listOf } from "../kernel/support.js";
import { byteByByte, thrownBy, utf8 } from "../support/ways.js";
import { errorsMadeBy, gather, issuesEveryWay } from "./issues.js";

const all = (as, more) => ({ as, errors: "all", ...more });
const point = s.object({ x: s.int(), y: s.int() });

describe("issues", () => {
  it("has the one fault of any error", () => {
    for (const text of ['{"x":1}', '{"x":"1"}', '{"x":', '{"x":1,}']) {
      const { code, message, pointer, path, issues } = thrownBy(() => decode(text, { as: point }));
      const field = code === "MISSING_FIELD" ? { field: "y" } : {};
      expect(issues).toStrictEqual([{ code, message, pointer, path, ...field }]);
    }
  });

  it("names a missing tag", () => {
    expect(thrownBy(() => decode("{}", { as: s.tagged("type", { point }) })).issues[0].field).toBe("type");
  });

  it("has each issue of a schema, with the full path", () => {
    const user = z.object({ name: z.string(), "a/b": z.array(z.number()) });
    const error = thrownBy(() => decode('{"users":[{"name":1,"a/b":[1,"2"]}]}', { as: { users: [user] } }));
    expect(error.pointer).toBe("/users/0");
    expect(error.issues).toMatchObject([
      {
        code: "INVALID",
        pointer: "/users/0/name",
        message: expect.stringMatching(/expected string.*\/users\/0\/name/),
      },
      { code: "INVALID", pointer: "/users/0/a~1b/1", path: ["users", 0, "a/b", 1] },
    ]);
  });

  it("keeps 100 of a schema's issues, and has one for a schema that gives none", () => {
    const schema = (issues) => ({ "~standard": { version: 1, vendor: "test", validate: () => ({ issues }) } });
    const many = schema(listOf(500, (key) => ({ message: "no", path: [{ key }] })));
    expect(thrownBy(() => decode("1", { as: many })).issues.map(({ path }) => path)).toEqual(listOf(100, (n) => [n]));
    expect(thrownBy(() => decode("1", { as: schema([]) })).issues).toHaveLength(1);
  });

  it("are all reported by a shape's own validate, with a missing field at the end of its path", () => {
    const form = s.object({ name: s.string(), from: point, to: point });
    const { issues } = form["~standard"].validate({ name: 7, from: {} });
    expect(issues.map(({ path }) => path)).toEqual([["name"], ["from", "x"], ["from", "y"], ["to"]]);
  });
});

describe('errors: "all"', () => {
  const events = s.tagged("type", { moved: point });
  const refuses = () => {
    throw new Error("no");
  };

  it.each([
    ["scalars and containers", point, '{"x":"1","y":[{}]}', ["WRONG_TYPE /x", "WRONG_TYPE /y"]],
    [
      "missing fields",
      [point],
      '[{},{"x":null}]',
      ["MISSING_FIELD /0 x", "MISSING_FIELD /0 y", "WRONG_TYPE /1/x", "MISSING_FIELD /1 y"],
    ],
    ["unknown keys", s.object({}, { unknownKeys: "reject" }), '{"a":[1],"b":2}', ["UNKNOWN_KEY /a", "UNKNOWN_KEY /b"]],
    [
      "records and maps",
      s.record(s.map(s.date())),
      '{"a":{"b":"x","c":"y"},"d":1}',
      ["WRONG_TYPE /a/b", "WRONG_TYPE /a/c", "WRONG_TYPE /d"],
    ],
    [
      "a long tuple, once",
      [s.tuple([s.int()])],
      '[["1",2,3,4],[]]',
      ["WRONG_TYPE /0/0", "WRONG_TYPE /0/1", "WRONG_TYPE /1"],
    ],
    ["late tags", [events], '[{"x":"","y":"","type":"moved"}]', ["WRONG_TYPE /0/x", "WRONG_TYPE /0/y"]],
    [
      "bad tags, once each",
      [events],
      '[{"type":"z","x":""},{"x":1,"type":[]},{}]',
      ["WRONG_TYPE /0/type", "WRONG_TYPE /1/type", "MISSING_FIELD /2 type"],
    ],
    [
      "s.keyed",
      [s.keyed({ a: s.int(), b: s.int() })],
      '[{"a":""},{},{"b":1}]',
      ["WRONG_TYPE /0/a", "MISSING_FIELD /1"],
    ],
    [
      "s.choose",
      [s.choose((value) => value.x && point)],
      '[{"x":"1"},{},{"x":1,"y":2}]',
      ["WRONG_TYPE /0/x", "MISSING_FIELD /0 y", "INVALID /1"],
    ],
    [
      "hooks",
      [s.transform(point, refuses)],
      '[{"x":1,"y":2},{"x":1},{"x":1,"y":2}]',
      ["INVALID /0", "MISSING_FIELD /1 y", "INVALID /2"],
    ],
    [
      "schemas",
      [z.object({ a: z.string(), b: z.string() })],
      '[{},{"a":""}]',
      ["INVALID /0/a", "INVALID /0/b", "INVALID /1/b"],
    ],
  ])("finds %s", async (_, as, text, expected) => {
    expect(await issuesEveryWay(text, all(as))).toEqual(expected);
  });

  it("finds each key that is at fault once", async () => {
    const keys = (key) => (key === "bad" ? refuses() : key.toLowerCase());
    const text = '[{"bad":{"bad":1},"a":1,"A":2},{"a":1,"bad":1}]';
    const expected = ["INVALID /0/bad", "KEY_COLLISION /0/A", "INVALID /1/bad"];
    for (const item of [s.any(), s.object({ a: s.int() })]) {
      expect(await issuesEveryWay(text, all([item], { keys }))).toEqual(expected);
    }
    expect(await issuesEveryWay(text, all([s.choose(refuses)], { keys }))).toEqual([
      "INVALID /0/bad",
      "INVALID /1/bad",
    ]);
  });

  it("does not let a later duplicate hide a fault", async () => {
    expect(await issuesEveryWay('{"x":"","x":1,"y":1}', all(point), { textOnly: true })).toEqual(["WRONG_TYPE /x"]);
  });

  it("shows no hook, constructor or default a value with a fault in it", async () => {
    const seen = new Set();
    const see = (value) => seen.add(JSON.stringify(value));
    class Trip {
      set at(value) {
        see(value);
      }
    }
    const fields = { at: s.date(), n: s.optional(s.int(), () => see("default")) };
    const trip = s.struct(Trip, fields, { after: see });
    const as = s.transform(s.array(s.union([s.transform(s.int(), see), trip])), see);
    expect(await issuesEveryWay('[{"at":"never"},7]', all(as))).toEqual(["WRONG_TYPE /0/at"]);
    expect([...seen]).toEqual(["7"]);
  });

  it("stops at bad syntax or a limit, which is then the error and the last issue", async () => {
    const cases = [
      ['[[],"",]', {}, "SYNTAX /2"],
      ['[[],"",', {}, "TRUNCATED /2"],
      ['[[],"","long"]', { limits: { stringBytes: 3 } }, "LIMIT /2"],
    ];
    for (const [text, more, last] of cases) {
      const options = all([s.int()], more);
      expect(await issuesEveryWay(text, options, { textOnly: true })).toEqual(["WRONG_TYPE /0", "WRONG_TYPE /1", last]);
      expect(thrownBy(() => decode(text, options)).code).toBe(last.split(" ")[0]);
    }
  });

  const rows = [{}, { x: 1, y: 2 }, { x: "", y: "" }, { x: 3, y: 4 }];
  const lines = rows.map((row) => JSON.stringify(row)).join("\n");
  const INPUTS = [
    [JSON.stringify(rows), { at: "[*]" }],
    [lines, { format: "ndjson" }],
    [lines, { format: "concat" }],
  ];

  it.each(INPUTS)("gives one error for a whole result: %#", (text, more) => {
    expect(thrownBy(() => decode(text, all(point, more))).issues).toHaveLength(4);
  });

  it.each(INPUTS)("gives onError one error for each item: %#", async (text, more) => {
    const calls = [
      (options) => decode(text, options),
      (options) => gather(decodeEach(byteByByte(utf8(text)), options)),
      async (options) => (await gather(decodePartial(byteByByte(utf8(text)), options))).at(-1),
    ];
    if (more.at) calls.push((options) => reshape(rows, options));
    for (const call of calls) {
      const heard = [];
      const onError = ({ code, issues }) => heard.push([code, issues.length]);
      expect(await call(all(point, { ...more, onError }))).toEqual([rows[1], rows[3]]);
      expect(heard).toEqual([
        ["MISSING_FIELD", 2],
        ["WRONG_TYPE", 2],
      ]);
    }
  });

  it("ends a stream after the first item with a fault", async () => {
    const items = [];
    const read = async () => {
      for await (const item of decodeEach(JSON.stringify(rows.slice(1)), all(point))) items.push(item);
    };
    await expect(read()).rejects.toMatchObject({ issues: [{ pointer: "/1/x" }, { pointer: "/1/y" }] });
    expect(items).toEqual([rows[1]]);
  });

  it("gives no snapshot after a fault, and leaves the earlier ones intact", async () => {
    const day = "2020-01-02";
    const list = `"${day}",`.repeat(3);
    const cases = [
      [s.array(s.date()), `[${list}`, `${list}"never",${list}7]`],
      [s.record(s.date()), `{"a":"${day}",`, `"b":"never","c":"${day}"}`],
      [s.map(s.date()), `{"a":"${day}",`, `"b":"never","c":"${day}"}`],
    ];
    for (const [as, start, rest] of cases) {
      const snapshots = [];
      const read = async () => {
        const chunks = [start, rest.slice(0, -2), rest.slice(-2)];
        for await (const snapshot of decodePartial(chunks, all(as))) snapshots.push(snapshot);
      };
      await bytesTaken(() => expect(read()).rejects.toBeInstanceOf(DecodeError), { isEager: true });
      expect(snapshots).toHaveLength(1);
      const values = snapshots[0] instanceof Map ? [...snapshots[0].values()] : Object.values(snapshots[0]);
      expect(new Set(values.map(String))).toEqual(new Set([String(new Date(day))]));
    }
  });

  it.each([
    ["the loop", s.int()],
    ["a builder", s.date()],
  ])("makes 100 errors for a million bad items in %s, and passes over the rest", async (_, item) => {
    const text = `[[${'"x",'.repeat(1e6)}"x"],[]]`;
    expect(errorsMadeBy(() => thrownBy(() => decode(text, all([[item]]))))).toBe(100);
    const heard = [];
    const options = all([item], { at: "[*]", onError: (error) => heard.push(error.issues.length) });
    expect(errorsMadeBy(() => expect(decode(text, options)).toEqual([[]]))).toBe(100);
    expect(await gather(decodeEach(inChunks(text, 50_000), options))).toEqual([[]]);
    expect(heard).toEqual([100, 100]);
  });
});
