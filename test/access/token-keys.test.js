import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toStringKeys, toTokenKeys } from "../../src/access/index.js";
import { decode, TokenTable } from "../../src/index.js";
import { outcomeOf, placeless } from "../support/ways.js";
import { A, B, C, mapOf, nest, table, thrownBy, User } from "./samples.js";

describe("toTokenKeys", () => {
  it("converts known keys at any depth, and toStringKeys undoes it", () => {
    const value = Object.freeze([{ a: [[{ b: null, other: "c" }]] }]);
    expect(toTokenKeys(value, table)).toStrictEqual([{ [A]: [[{ [B]: null, other: "c" }]] }]);
    expect(toStringKeys(toTokenKeys(value, table))).toStrictEqual(value);
  });

  it("takes mixed keys, and the token wins", () => {
    expect(toTokenKeys({ a: 1, [A]: 2, b: { [C]: 3 } }, table)).toStrictEqual({ [A]: 2, [B]: { [C]: 3 } });
  });

  it("reads another table's token as its name", () => {
    const { a, other } = new TokenTable(["a", "other"]).tokens;
    expect(toTokenKeys({ [a]: 1, [other]: 2 }, table)).toStrictEqual({ [A]: 1, other: 2 });
  });

  it.each([new Date(0), new User(), mapOf({ a: 1 }), 1n, C, undefined])("leaves %o whole", (whole) => {
    expect(toTokenKeys(whole, table)).toBe(whole);
    expect(toTokenKeys({ a: [whole] }, table)[A][0]).toBe(whole);
  });

  it("keeps undefined members, and symbols that are no tokens", () => {
    const foreign = Symbol.for("a");
    expect(toTokenKeys({ a: undefined, [foreign]: { b: 1 } }, table)).toStrictEqual({
      [A]: undefined,
      [foreign]: { [B]: 1 },
    });
  });

  it("makes tokens only with intern, and counts them over the whole value", () => {
    const fresh = new TokenTable();
    const value = [{ x: 1 }, { y: { z: 1 } }];
    toTokenKeys(value, fresh);
    expect(fresh.stats().count).toBe(0);
    const error = thrownBy(() => toTokenKeys(value, fresh, { unknownKeys: "intern", limits: { newTokens: 2 } }));
    expect(error).toMatchObject({ code: "LIMIT", limit: "newTokens", pointer: "/1/y/z" });
    expect(Object.keys(fresh.tokens)).toEqual(["x", "y"]);
  });

  it("gives the decoder's value, or fails where it fails", async () => {
    const names = fc.constantFrom("a", "A", "b", "user_id", "userId", "__proto__", "0");
    const values = fc.anything({ key: names, values: [fc.nat()], maxKeys: 3 });
    const policies = fc.record({
      keys: fc.constantFrom(undefined, "camel", "lower"),
      unknownKeys: fc.constantFrom(undefined, "keep", "drop", "reject"),
      keyCollisions: fc.constantFrom(undefined, "first", "last"),
    });
    const agrees = async (value, options) => {
      const decoded = await outcomeOf(() => decode(JSON.stringify(value), { ...options, tokens: table }));
      const converted = await outcomeOf(() => toTokenKeys(value, table, options));
      // Of several faults, the two may report different ones.
      if (decoded.error) expect(converted.error?.code).toMatch(/UNKNOWN_KEY|KEY_COLLISION/);
      else expect(converted).toEqual(decoded);
    };
    await fc.assert(fc.asyncProperty(values, policies, agrees), { seed: 1, numRuns: 500 });
  });

  it.each([
    [{ a: [{ B: 1, b: 2 }] }, { keys: "camel" }, "KEY_COLLISION", "/a/0/b"],
    [{ A: [{ b: {} }, { x: 1 }] }, { keys: "camel", unknownKeys: "reject" }, "UNKNOWN_KEY", "/A/1/x"],
    [{ a: { a: 1, b: 2 } }, { limits: { objectKeys: 1 } }, "LIMIT", "/a/b"],
    [{ a: [{}] }, { limits: { depth: 2 } }, "LIMIT", "/a/0"],
  ])("refuses %o with %o", async (value, options, code, pointer) => {
    expect(placeless(await outcomeOf(() => toTokenKeys(value, table, options)))).toEqual({ error: { code, pointer } });
  });

  it("refuses a cycle and too much depth, and goes deeper when allowed", () => {
    const cyclic = { a: [] };
    cyclic.a.push(cyclic);
    expect(() => toTokenKeys(cyclic, table)).toThrow("The value is cyclic: it contains itself at /a/0.");
    expect(() => toTokenKeys(nest(1025), table)).toThrow(/too deep \(more than 1024 levels/);
    let result = toTokenKeys(nest(20_000), table, { limits: { depth: 20_000 } });
    for (let level = 0; level < 20_000; level++) result = result[A];
    expect(result).toBe(1);
  });

  it("works on a shared part once", () => {
    const result = toTokenKeys(
      nest(200, (inner) => ({ a: inner, b: inner })),
      table,
    );
    expect(result[A] === result[B]).toBe(true);
  });

  it("names a bad argument", () => {
    expect(() => toTokenKeys({}, {})).toThrow(/The table must be a TokenTable/);
    expect(() => toTokenKeys({}, table, { as: User })).toThrow(/no option "as"/);
    expect(() => toTokenKeys({}, table, { keys: "camle" })).toThrow(/"keys" must be one of/);
  });
});
