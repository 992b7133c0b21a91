// How a scalar of the input is compared with the values of `where`.
import { type FilterPath, Kind } from "../model/model.js";
import type { WhereValue } from "../options/types.js";
import { exactInteger } from "./scalars.js";

/** An integer with more digits is compared as a double, which is then infinite, so a huge exponent costs nothing. */
const MAX_DIGITS = 4096;

/** A number as it is compared: a `bigint` if it is an integer too large to be exact as a double. */
function comparable(numeral: string | number | bigint): number | bigint {
  const value = Number(numeral);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (typeof numeral === "number") return Number.isFinite(value) ? BigInt(value) : value;
  return exactInteger(numeral, MAX_DIGITS) ?? value;
}

/**
 * The forms in which a wanted value can match. A large double matches its exact value, and the digits that it prints
 * as.
 */
export function formsOf(value: WhereValue): WhereValue[] {
  if (typeof value === "bigint") return [comparable(value)];
  return typeof value === "number" ? [comparable(value), comparable(String(value))] : [value];
}

export const bitsOf = (paths: readonly FilterPath[]): number => paths.reduce((bits, { bit }) => bits | bit, 0);

/** The bits of the paths that list a scalar. A number comes as its text or, from `reshape`, as its value. */
export function bitsOfScalar(paths: readonly FilterPath[], kind: Kind, scalar: unknown): number {
  const value = kind === Kind.Number ? comparable(scalar as string) : (scalar as WhereValue);
  let bits = 0;
  for (const { values, bit } of paths) if (values.has(value)) bits |= bit;
  return bits;
}
