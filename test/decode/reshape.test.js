// What only a parsed value can hold.
import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { get, toStringKeys } from "../../src/access/index.js";
import { decode, reshape, s, TokenTable } from "../../src/index.js";
import { make, Point } from "../support/samples.js";

describe("another realm's values", () => {
  const foreign = runInNewContext('({ date: new Date(5), map: new Map([["x", 1]]), set: new Set([1]) })');
  const local = { date: new Date(5), map: new Map([["x", 1]]), set: new Set([1]) };

  it("are read by reshape", () => {
    expect(reshape(foreign.date, { as: s.date() })).toStrictEqual(local.date);
    expect(reshape(foreign.map, { as: s.map(s.int()) })).toStrictEqual(local.map);
    expect(reshape(foreign.map, { as: Point })).toStrictEqual(make(Point, { x: 1 }));
  });

  it("are copied as defaults", () => {
    expect(decode("{}", { as: s.object({ all: s.optional(s.any(), foreign) }) }).all).toStrictEqual(local);
  });

  it("show a field's type, or stand as a template", () => {
    const as = runInNewContext("(class { date = new Date(0); map = new Map(); set = new Set() })");
    expect({ ...decode('{"date":"1970-01-01T00:00:00.005Z","map":{"x":1},"set":[1]}', { as }) }).toStrictEqual(local);
    expect(decode('"1970-01-01"', { as: runInNewContext("Date") })).toStrictEqual(new Date(0));
  });

  it("are read by the access helpers", () => {
    expect(get(foreign.map, "x")).toBe(1);
    expect(toStringKeys(foreign).map).toStrictEqual({ x: 1 });
  });
});

describe("token keys", () => {
  const tokens = new TokenTable(["x", "y", "kind"]);
  const { x } = tokens.tokens;
  const value = decode('{"kind":"point","x":1,"y":2}', { tokens });
  const point = make(Point, { x: 1, y: 2 });

  it("fill fields, and may be tags", () => {
    expect(reshape(value, { as: Point, tokens })).toStrictEqual(point);
    expect(reshape(value, { as: s.tagged("kind", { point: Point }), tokens })).toStrictEqual(point);
    expect(reshape(new Map([[x, 1]]), { as: s.record(s.int()), tokens })).toStrictEqual({ x: 1 });
  });

  it("stay in plain data", () => expect(reshape([value], { tokens })).toStrictEqual([value]));

  it("win over their names", () => {
    expect(reshape({ [x]: 1, x: 9 }, { as: Point, tokens, duplicateKeys: "reject" }).x).toBe(1);
  });

  it("are not other symbols", () => expect(reshape({ [Symbol("x")]: 1 }, { as: Point, tokens }).x).toBe(0));
});
