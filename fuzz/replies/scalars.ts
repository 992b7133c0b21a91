// The texts of strings, numbers and dates.
import { EDGES, nearHalfway, spell } from "../cases/numbers.ts";
import { DATES } from "../cases/shapes.ts";
import type { Random } from "./random.ts";

const LETTERS = "The quick brown fox, 0123456789: {jumps} [over] the/lazy_dog. ".repeat(6);

/** Latin-1, other planes and escapes each take another way, and so does a change from one to another. */
const PIECES = [
  ...["é", "ÿ", "\x7f", "\x80", "Ā", "\u07ff", "\u0800", "語", "\ud7ff", "\ufeff", "\uffff", "😀", "\u{10ffff}"],
  ...[...'"\\/bfnrt'].map((letter) => `\\${letter}`),
  ...["\\u0000", "\\u0041", "\\u00E9", "\\u0100", "\\uaBcF", "\\ud83d\\ude00", "\\ud83d", "\\ude00", '\\\\\\"'],
];

/** Of any length around a few 16-byte lanes. */
function letters(random: Random): string {
  const from = random.between(0, 60);
  return LETTERS.slice(from, from + random.between(0, random.pick([3, 18, 18, 50, 50, 300])));
}

export function stringText(random: Random): string {
  if (random.chance(70)) return `"${letters(random)}"`;
  const pieces = random.list(1, 6, () => (random.chance(35) ? letters(random) : random.pick(PIECES)));
  return `"${pieces.join("").repeat(random.chance(3) ? random.between(2, 40) : 1)}"`;
}

const digits = (random: Random, least: number, most: number): string =>
  random.between(1, 9) + random.list(least - 1, most - 1, () => random.between(0, 9)).join("");

const sign = (random: Random): string => (random.chance(20) ? "-" : "");

const INTEGER_EDGES = "0 1.0 12e1 100e-2 1073741823 1073741824 2147483647 2147483648 4294967296 9007199254740991".split(
  " ",
);

export const integerText = (random: Random): string =>
  sign(random) + (random.chance(12) ? random.pick(INTEGER_EDGES) : digits(random, 1, random.pick([2, 4, 10, 15])));

export function bigintText(random: Random): string {
  const text = sign(random) + (random.chance(5) ? "0" : digits(random, 1, random.pick([4, 20, 30])));
  return random.chance(30) ? `"${text}"` : text;
}

function halfwayText(random: Random): string {
  const bits = () => BigInt(random.between(0, 2 ** 26 - 1));
  return nearHalfway({
    fraction: (bits() << 26n) | bits(),
    biased: random.chance(70) ? random.between(1000, 1090) : random.pick([0, 1, 2046, random.between(0, 2046)]),
    keep: random.chance(95) ? random.between(15, 21) : random.pick([40, 770]),
    nudge: random.pick([0n, 0n, 1n, -1n]),
    hasExponent: random.chance(60),
  });
}

function decimalText(random: Random): string {
  const shift = random.between(0, 18);
  const exponent = random.chance(25)
    ? random.pick(["e", "E", "e+", "e-", "E-0"]) + random.between(0, random.pick([25, 330]))
    : "";
  return spell(digits(random, 1, random.pick([5, 17, 22])), -shift, shift) + exponent;
}

export function numberText(random: Random): string {
  if (random.chance(30)) return integerText(random);
  if (random.chance(70)) return sign(random) + decimalText(random);
  return sign(random) + (random.chance(65) ? halfwayText(random) : random.pick(EDGES));
}

const ODD_DATES = [...DATES, "1999-12-31t23:59:59z", "2024-05-01T09:30:00\u005a"];

export function dateText(random: Random): string {
  if (random.chance(8)) return `"${random.pick(ODD_DATES)}"`;
  const instant = new Date(random.between(-1e9, 4e9) * 1000 + random.between(0, 999)).toISOString();
  const local = instant.slice(0, random.pick([10, 16, 19, 19, 21, 23, 23]));
  if (local.length === 10) return `"${local}"`;
  return `"${local}${local.length === 23 && random.chance(20) ? "456" : ""}${random.pick(["Z", "Z", "Z", "", "+02:00", "-05:30"])}"`;
}

/** Each is nearly right for some shape. */
export const NEAR_MISSES = [
  ...["null", "true", "0", "1.5", "1e400", "9007199254740992", '""', '"1"', '"1.5"', '"A"', "[]", "{}", "[null]"],
  ...['"2023-02-29"', '"2024-13-01T00:00:00Z"', '"2024-05-01T24:00:01Z"', '"2024-05-01T09:30:00Zx"', '"\ud800"'],
];
