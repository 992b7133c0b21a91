// The JSON text of scalars, in the spellings that real encoders use.
import * as fc from "fast-check";
import type { ScalarDefinition } from "../shape/definition.js";
import { allHandled, type DateOptions, type Filled, type StringOptions } from "../shape/options.js";
import { spell } from "./tree.js";

export const toJson = (value: unknown): string => (Object.is(value, -0) ? "-0" : JSON.stringify(value));

/** Short text: ASCII, or any of Unicode, control characters included. */
export const TEXT: fc.Arbitrary<string> = fc.oneof(
  { withCrossShrink: true },
  fc.string(),
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...'a é€😀\n\t\0"\\/') }),
);

const spelt = (texts: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(texts, fc.nat(3)).map(([text, style]) => spell(text, () => style === 3));

const STRING = spelt(TEXT);
const INT = fc.oneof({ withCrossShrink: true }, fc.integer({ min: -9, max: 99 }), fc.maxSafeInteger()).map(String);
const NUMBER = fc.oneof(
  { withCrossShrink: true },
  INT,
  fc.integer({ min: -99_999, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(toJson),
);
const bareOrQuoted = (numerals: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(numerals, fc.boolean()).map(([numeral, isQuoted]) => (isQuoted ? `"${numeral}"` : numeral));
export const BIGINT = bareOrQuoted(fc.oneof(INT, fc.bigInt().map(String)));
const BOOLEAN = fc.boolean().map(String);
export const DATE = fc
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

export const NULL: fc.Arbitrary<string> = fc.constant("null");

export const ANY_SCALAR: fc.Arbitrary<string> = fc.oneof({ withCrossShrink: true }, NULL, BOOLEAN, NUMBER, STRING);

export const UNKNOWN_TAG: fc.Arbitrary<string> = fc.oneof(
  { withCrossShrink: true },
  fc.constant('"other"'),
  STRING,
  INT,
);

/** The milliseconds from the epoch to the last instant that a `Date` can hold. */
export const LAST_TIME = 8.64e15;

/** Texts of the right length. Most match the pattern too, if fast-check can read it. */
export function textsMatching(options: Filled<StringOptions>): fc.Arbitrary<string> {
  const { minLength = 0, maxLength = Infinity, pattern, ...rest } = options;
  allHandled(rest);
  const fit = (text: string): string => {
    const fitted = text.padEnd(minLength, text || "a").slice(0, maxLength);
    // JSON Schema and most other languages count a surrogate pair as one character, and must find it long enough too.
    return [...fitted].length < minLength ? fitted.replace(/[\ud800-\udfff]/g, "é") : fitted;
  };
  if (pattern === undefined) return TEXT.map(fit);
  try {
    // A match of the source alone is nearly always one under any flags.
    const source = pattern.sticky ? `^(?:${pattern.source})` : pattern.source;
    const matches = fc.stringMatching(new RegExp(source, pattern.flags.replace(/[^su]/g, "")));
    return fc.oneof(matches, matches.map(fit));
  } catch {
    // It has a look-around or the like, so only chance or `samples` can meet it.
    return TEXT.map(fit);
  }
}

function numbersWithin(isInteger: boolean, min?: number, max?: number): fc.Arbitrary<string> | undefined {
  if ((min ?? max) === undefined) return isInteger ? INT : NUMBER;
  const largest = isInteger ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  // The sums turn -0 into 0, which fast-check takes to be larger.
  const lowest = Math.max(isInteger ? Math.ceil(min ?? -Infinity) : (min ?? -Infinity), -largest) + 0;
  const highest = Math.min(isInteger ? Math.floor(max ?? Infinity) : (max ?? Infinity), largest) + 0;
  if (lowest > highest) return undefined;
  const clamped = (isInteger ? INT : NUMBER).map((text) =>
    +text < lowest ? `${lowest}` : +text > highest ? `${highest}` : text,
  );
  const spread = isInteger
    ? fc.bigInt({ min: BigInt(lowest), max: BigInt(highest) }).map(String)
    : fc.double({ min: lowest, max: highest, noNaN: true }).map(toJson);
  return fc.oneof({ withCrossShrink: true }, clamped, spread);
}

function datesOn({ wire, ...rest }: Filled<DateOptions>): fc.Arbitrary<string> {
  allHandled(rest);
  if (wire === undefined) return DATE;
  if (wire === "date") return DATE.map((text) => `${text.slice(0, 11)}"`);
  const times = fc.date({ min: new Date("1900-01-01"), max: new Date("2200-01-01"), noInvalidDate: true }).map(Number);
  const inSeconds = fc.oneof(
    times.map((time) => Math.floor(time / 1000)),
    times.map((time) => time / 1000),
  );
  return fc.oneof({ arbitrary: bareOrQuoted((wire === "seconds" ? inSeconds : times).map(String)), weight: 3 }, DATE);
}

const oneOf = (values: readonly unknown[]): fc.Arbitrary<string> =>
  fc.nat(values.length - 1).map((index) => toJson(values[index]));

/** `undefined` if no value fits, as with an empty token table. A string may yet miss its pattern or its length. */
export function scalarFor(definition: ScalarDefinition): fc.Arbitrary<string> | undefined {
  switch (definition.kind) {
    case "string":
      return spelt(textsMatching(definition.options));
    case "number":
    case "int": {
      const { min, max, quoted, ...rest } = definition.options;
      allHandled(rest);
      const numerals = numbersWithin(definition.kind === "int", min, max);
      return numerals && quoted ? bareOrQuoted(numerals) : numerals;
    }
    case "bigint": {
      const { quoted: _onlyForEncode, ...rest } = definition.options;
      allHandled(rest);
      return BIGINT;
    }
    case "boolean":
      return BOOLEAN;
    case "date":
      return datesOn(definition.options);
    case "enum": {
      const { open, ...rest } = definition.options;
      allHandled(rest);
      return open ? fc.oneof({ withCrossShrink: true }, oneOf(definition.values), STRING) : oneOf(definition.values);
    }
    case "token": {
      const names = Object.keys(definition.table.tokens);
      return names.length === 0 ? undefined : oneOf(names);
    }
    default:
      return definition satisfies never;
  }
}
