import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chunked, documentFor, hostile } from "../../src/fuzz-kit/index.js";
import { decode, decodeAsync, s, TokenTable } from "../../src/index.js";
import { outcomeOf, utf8 } from "../support/ways.js";

const order = s.object({ orderId: s.int(), lines: s.array(s.object({ itemName: s.string(), extra: s.any() })) });

describe("hostile", () => {
  it("provokes every kind of fault and every limit, below the root too", async () => {
    const limits = { depth: 8, keyBytes: 99, numberBytes: 40, stringBytes: 99, objectKeys: 60, newTokens: 30 };
    const strict = { keys: "camel", duplicateKeys: "reject", limits };
    const errors = [];
    for (const input of fc.sample(hostile(order, strict), { seed: 1, numRuns: 600 })) {
      for (const more of [{}, { tokens: new TokenTable(), unknownKeys: "intern" }, { unknownKeys: "reject" }]) {
        errors.push((await outcomeOf(() => decode(input, { ...strict, ...more, as: order }))).error);
      }
    }
    expect([...new Set(errors.map((error) => error?.limit ?? error?.code))]).toEqual(
      expect.arrayContaining([
        ...Object.keys(limits),
        ...["SYNTAX", "TRUNCATED", "ENCODING", "DUPLICATE_KEY", "KEY_COLLISION", "UNKNOWN_KEY", "MISSING_FIELD"],
      ]),
    );
    expect(errors.some((error) => error?.code === "WRONG_TYPE" && /^\/lines\/\d\/item/i.test(error.pointer))).toBe(
      true,
    );
  });

  it("passes the default limits with no shape, and spells __proto__ in many ways", async () => {
    const inputs = fc.sample(hostile(), { seed: 1, numRuns: 600 });
    const outcomes = await Promise.all(inputs.map((input) => outcomeOf(() => void decode(input))));
    expect(outcomes.map(({ error }) => error?.limit)).toEqual(
      expect.arrayContaining(["depth", "keyBytes", "numberBytes"]),
    );
    const keys = inputs.flatMap((input) => String(input).match(/"(?:[_a-z]|\\u00[5-7][\da-f]){9}"(?=:)/g) ?? []);
    expect(new Set(keys.filter((key) => JSON.parse(key) === "__proto__")).size).toBeGreaterThan(10);
  });
});

describe("chunked", () => {
  it.each(["", '["é😀"]', utf8("[1, 2]"), utf8("[3]").buffer])("cuts %o and loses nothing", (input) => {
    const whole = Buffer.from(input);
    const cuts = fc.sample(chunked(fc.constant(input)), { seed: 1, numRuns: 100 });
    for (const pieces of cuts) expect(Buffer.concat(pieces)).toEqual(whole);
    const endsOf = (pieces) => pieces.map((_, index) => Buffer.concat(pieces.slice(0, index + 1)).length);
    expect(new Set(cuts.flatMap(endsOf)).size).toBe(whole.length + 1);
  });

  it("keeps a lone surrogate", () => {
    for (const pieces of fc.sample(chunked(fc.constant('"\ud800"')), { seed: 1 })) {
      expect(pieces.join("")).toBe('"\ud800"');
    }
  });

  it.each([documentFor, hostile])("feeds decodeAsync what decode would get from %o", async (inputsFor) => {
    const same = async (pieces) => {
      const whole = await outcomeOf(() => decode(Buffer.concat(pieces), { as: order }));
      expect(await outcomeOf(() => decodeAsync(pieces, { as: order }))).toEqual(whole);
    };
    await fc.assert(fc.asyncProperty(chunked(inputsFor(order)), same), { seed: 1 });
  });

  it("names a bad argument", () => {
    expect(() => chunked("[]")).toThrow(/takes a fast-check arbitrary/);
  });
});
