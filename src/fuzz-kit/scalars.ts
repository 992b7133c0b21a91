// The JSON text of scalars, in the spellings that real encoders use.
import * as fc from "fast-check";
import type { ScalarDefinition } from "../shape/definition.js";
import { spell } from "./tree.js";

const toJson = (value: unknown): string => (Object.is(value, -0) ? "-0" : JSON.stringify(value));

/** Short text: ASCII, or any of Unicode, control characters included. */
export const TEXT: fc.Arbitrary<string> = fc.oneof(
  { withCrossShrink: true },
  fc.string(),
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...'a é€😀\n\t\0"\\/') }),
);

const STRING = fc.tuple(TEXT, fc.nat(3)).map(([text, style]) => spell(text, () => style === 3));
const INT = fc.oneof({ withCrossShrink: true }, fc.integer({ min: -9, max: 99 }), fc.maxSafeInteger()).map(String);
const NUMBER = fc.oneof(
  { withCrossShrink: true },
  INT,
  fc.integer({ min: -99_999, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(toJson),
);
const BIGINT = fc
  .tuple(fc.oneof(INT, fc.bigInt()), fc.boolean())
  .map(([value, isQuoted]) => (isQuoted ? `"${value}"` : `${value}`));
const BOOLEAN = fc.boolean().map(String);
const DATE = fc
  .tuple(
    fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }),
    fc.constantFrom(
      [10, ""],
      [19, "Z"],
      [23, "Z"],
      [19, ""],
      [19, "+05:30"],
      [16, "-08:00"],
      [19, " UTC"],
      [23, " +00:00"],
    ),
  )
  .map(([date, [length, zone]]) => `"${date.toISOString().slice(0, length)}${zone}"`);

const BY_KIND = { string: STRING, number: NUMBER, int: INT, bigint: BIGINT, boolean: BOOLEAN, date: DATE };

export const NULL: fc.Arbitrary<string> = fc.constant("null");

export const ANY_SCALAR: fc.Arbitrary<string> = fc.oneof({ withCrossShrink: true }, NULL, BOOLEAN, NUMBER, STRING);

/** `undefined` if no value fits, as with an empty token table. */
export function scalarFor(definition: ScalarDefinition): fc.Arbitrary<string> | undefined {
  if (definition.kind !== "enum" && definition.kind !== "token") return BY_KIND[definition.kind];
  const values = definition.kind === "enum" ? definition.values : Object.keys(definition.table.tokens);
  return values.length === 0 ? undefined : fc.nat(values.length - 1).map((index) => toJson(values[index]));
}
