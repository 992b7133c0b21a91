import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decode, encode, s } from "../../dist/index.js";
import { randomShape, used } from "./random-shapes.js";

const rename = { "e-mail": "fullName" };
const verbatim = ["*.user_id", "[1]", "..is_on"];

/** The options to write with, and to read with. */
const NAMINGS = [
  [{}, {}],
  ...["snake", "kebab", "constant", "pascal"].map((keys) => [{ keys }, { keys: "camel" }]),
  [{ rename }, { rename }],
  [
    { keys: "snake", verbatim },
    { keys: "camel", verbatim },
  ],
];

function roundTrip(choices, [writing, reading], seed) {
  const pick = (list) => list[choices.next().value % list.length];
  const { shape: as, values } = randomShape(pick, 3);
  // Now and then there are enough values for generated code to write the last ones.
  for (const value of fc.sample(values, { seed, numRuns: seed % 10 === 0 ? 50 : 4 })) {
    deepStrictEqual(decode(encode(value, { as, ...writing }), { as, ...reading }), value);
  }
}

it("decoding what encode wrote gives the value again", () => {
  const choices = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });
  const property = fc.property(choices, fc.constantFrom(...NAMINGS), fc.nat(), roundTrip);
  fc.assert(property, { seed: 13, numRuns: 200, endOnFailure: true, includeErrorInReport: true });
  expect([...used].sort()).toEqual(Object.keys(s).sort());
});
