import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decode } from "../../src/index.js";
import { everyWay, expectSame, placeless, portrait, utf8 } from "../support/ways.js";
import { documentOf, models, shapeOf, unknownKeys } from "./models.js";
import { referenceOutcome } from "./reference.js";

const RUNS = Number(process.env.DECANT_RUNS ?? 600);

// Documents come from a stream of dice, which shrinks very slowly.
const SEEDED = { seed: 4, endOnFailure: true };

const options = fc.record({ keys: fc.constantFrom("camel", "camel", undefined), unknownKeys });
const dice = fc.infiniteStream(fc.noBias(fc.nat())).map((stream) => (bound) => stream.next().value % bound);

it("random shapes agree with the reference on value, code and pointer, in every way of decoding", async () => {
  const seen = {};
  const agrees = async (model, given, below, odds) => {
    const document = documentOf(model, below, odds, given);
    const text = JSON.stringify(document);
    const { value, error } = referenceOutcome(model, document, given);
    const cuts = [below(utf8(text).length), below(utf8(text).length)];
    const outcome = await everyWay(text, { ...given, as: shapeOf(model) }, { cuts });
    deepStrictEqual({ text, ...placeless(outcome) }, { text, ...(error ? { error } : { value: portrait(value) }) });
    seen[error?.code ?? "fits"] = (seen[error?.code ?? "fits"] ?? 0) + 1;
  };
  await fc.assert(fc.asyncProperty(models, options, dice, fc.constantFrom(0, 4, 16), agrees), {
    ...SEEDED,
    numRuns: RUNS,
  });
  const outcomes = ["INVALID", "KEY_COLLISION", "MISSING_FIELD", "UNKNOWN_KEY", "WRONG_TYPE", "fits"];
  expect(Object.keys(seen).sort()).toEqual(outcomes);
  expect(seen.fits / RUNS).toBeGreaterThan(1 / 3);
  expect(seen.fits / RUNS).toBeLessThan(4 / 5);
});

// Many items warm the key predictions and the generated code, and each failure leaves half-filled objects behind.
it("in a long list, onError skips just the items that the reference refuses", () => {
  const agrees = (model, given, below) => {
    const documents = Array.from({ length: 100 }, () => documentOf(model, below, 16, given));
    const outcomes = documents.map((document) => referenceOutcome(model, document, given));
    const values = outcomes.filter(({ error }) => !error).map(({ value }) => value);
    const errors = outcomes.flatMap(({ error }, index) => (error ? `${error.code} /${index}${error.pointer}` : []));
    for (const codegen of [true, false]) {
      const reported = [];
      const onError = ({ code, pointer }) => reported.push(`${code} ${pointer}`);
      const as = shapeOf(model);
      expectSame(decode(JSON.stringify(documents), { ...given, as, at: "[*]", codegen, onError }), values);
      expect(reported).toEqual(errors);
    }
  };
  fc.assert(fc.property(models, options, dice, agrees), { ...SEEDED, numRuns: RUNS / 6 });
});
