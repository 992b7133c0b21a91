import * as fc from "fast-check";
import { describeValue } from "../errors.js";
import type { Input } from "../options/types.js";
import { toBytes } from "../parse/input/forms.js";
import { isWellFormed } from "../scan/utf8.js";
import { toUtf8 } from "./bytes.js";

/** Even pieces are made larger where there would be more than this. */
const MAX_PIECES = 4096;

const CUTS = fc.oneof(
  { withCrossShrink: true },
  fc.array(fc.noBias(fc.nat())).map((places) => (length: number) => places.map((place) => place % (length + 1))),
  fc.integer({ min: 1, max: 4 }).map((least) => (length: number) => {
    const size = Math.max(least, Math.ceil(length / MAX_PIECES));
    return Array.from({ length: Math.ceil(length / size) - 1 }, (_, index) => (index + 1) * size);
  }),
);

/**
 * The same inputs, each cut at random into a list of pieces, some of them empty. Text is cut as UTF-8, so inside
 * characters too, unless it has a lone surrogate, which only strings can carry.
 */
export function chunked(arbitrary: fc.Arbitrary<Input>): fc.Arbitrary<(Uint8Array | string)[]> {
  if (typeof arbitrary?.generate !== "function") {
    throw new TypeError(`chunked() takes a fast-check arbitrary, not ${describeValue(arbitrary)}.`);
  }
  return fc.tuple(arbitrary, CUTS).map(([input, cutsFor]) => {
    const whole = toCuttable(input);
    const cuts = cutsFor(whole.length).sort((one, other) => one - other);
    return [0, ...cuts].map((start, index) => whole.slice(start, cuts[index]));
  });
}

function toCuttable(input: Input): Uint8Array | string {
  if (typeof input !== "string") return toBytes(input);
  return isWellFormed(input) ? toUtf8(input) : input;
}
