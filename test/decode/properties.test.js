import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { it } from "vitest";
import { everyWay, portrait } from "../support/ways.js";

const key = fc.oneof(
  fc.constantFrom("a", "a_b", "aB", "A-B", "__proto__", "é_é", ""),
  fc.stringMatching(/^[a-c_]{0,20}$/),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small" },
    fc.jsonValue({ maxDepth: 0, stringUnit: "binary" }),
    fc.array(tie("value"), { maxLength: 5 }),
    fc.dictionary(key, tie("value"), { maxKeys: 5 }),
  ),
}));
const text = fc.tuple(value, fc.constantFrom(0, 1, "\t")).map(([one, indent]) => JSON.stringify(one, null, indent));
const cuts = fc.array(fc.nat(200), { maxLength: 3 });

const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns: 300 });

it("every way gives what JSON.parse gives", () =>
  holds(text, cuts, async (json, cuts) => {
    deepStrictEqual(await everyWay(json, {}, { cuts }), { value: portrait(JSON.parse(json)) });
  }));

it("text, cut anywhere, and reshape agree under any options, with codegen on and off", () => {
  const options = fc.record(
    {
      keys: fc.constantFrom("camel", "snake", "lower"),
      keyCollisions: fc.constantFrom("first", "last"),
      at: fc.constantFrom("a", "*", "[0]", "*.a_b", "*[*]"),
      verbatim: fc.constantFrom("a", "*.*"),
    },
    { requiredKeys: [] },
  );
  return holds(text, options, cuts, (json, options, cuts) => everyWay(json, options, { cuts }).then(() => {}));
});

it("a damaged text is refused just when JSON.parse refuses it, with one error wherever it is cut", () =>
  holds(text, fc.nat(), fc.constantFrom("", ...'{}[]",:\\0e-.\n'), cuts, async (json, at, patch, cuts) => {
    const place = at % json.length;
    const damaged = (json.slice(0, place) + patch + json.slice(place + 1)).toWellFormed();
    let expected;
    try {
      expected = portrait(JSON.parse(damaged));
    } catch {}
    deepStrictEqual((await everyWay(damaged, {}, { cuts, textOnly: true })).value, expected);
  }));
