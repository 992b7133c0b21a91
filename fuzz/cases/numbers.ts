// Number texts where rounding is hardest.
import fc, { type Arbitrary } from "fast-check";

const digits = (minLength: number, maxLength: number): Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(..."01234567890099"), minLength, maxLength, size: "max" });

const withoutLeadingZeros = (text: string): string => text.replace(/^0+(?=\d)/, "");

/** `significand × 10^exponent`, with the point moved `shift` digits to the left. */
export function spell(significand: string, exponent: number, shift: number): string {
  const padded = significand.padStart(shift + 1, "0");
  const point = padded.length - shift;
  const fraction = shift > 0 ? `.${padded.slice(point)}` : "";
  return (
    withoutLeadingZeros(padded.slice(0, point)) + fraction + (exponent + shift === 0 ? "" : `e${exponent + shift}`)
  );
}

interface Halfway {
  /** The bits of the lower double: its fraction, and its biased exponent. */
  fraction: bigint;
  biased: number;
  keep: number;
  nudge: bigint;
  hasExponent: boolean;
}

/** The exact midpoint between a double and the next, then cut to `keep` digits and moved by `nudge` in the last. */
export function nearHalfway({ fraction, biased, keep, nudge, hasExponent }: Halfway): string {
  const odd = 2n * (biased === 0 ? fraction : fraction + 2n ** 52n) + 1n;
  const power = Math.max(biased, 1) - 1076;
  const exact = String(power >= 0 ? odd << BigInt(power) : odd * 5n ** BigInt(-power));
  const exponent = Math.min(power, 0) + exact.length - keep;
  const significand = String(BigInt(exact.padEnd(keep, "0").slice(0, keep)) + nudge);
  return spell(significand, exponent, hasExponent ? keep - 1 : Math.max(-exponent, 0));
}

const halfway = fc
  .record({
    fraction: fc.oneof(fc.bigInt(0n, 2n ** 52n - 1n), fc.noBias(fc.bigInt(0n, 2n ** 52n - 1n))),
    // Subnormals, the largest doubles, anything, and twice the range that the fast paths take.
    biased: fc.oneof(
      fc.constantFrom(0, 1, 2046),
      fc.nat(2046),
      fc.integer({ min: 1000, max: 1090 }),
      fc.integer({ min: 1070, max: 1088 }),
    ),
    keep: fc.oneof({ weight: 3, arbitrary: fc.integer({ min: 15, max: 21 }) }, fc.constantFrom(40, 770, 800)),
    nudge: fc.constantFrom(0n, 0n, 1n, -1n),
    hasExponent: fc.boolean(),
  })
  .map(nearHalfway);

const exponentPart = fc.oneof(
  fc.constant(""),
  fc
    .tuple(
      fc.constantFrom("e", "E", "e+", "e-", "E-", "e-00"),
      fc.oneof(fc.nat(25), fc.nat(400), fc.constantFrom("4294967297", "99999999999999999999")),
    )
    .map((parts) => parts.join("")),
);

const written = (most: number): Arbitrary<string> =>
  fc
    .tuple(digits(1, most), fc.nat(most + 4), exponentPart)
    .map(([significand, shift, exponent]) => spell(significand, -shift, shift) + exponent);

export const EDGES = `0 0.0 0e0 1 2147483647 2147483648 4294967296 899999999999999 900000000000000 9007199254740991
  9007199254740992 9007199254740993 9007199254740991.5 18446744073709551616 1e22 1e23 1e-22 1e-23 5e-324
  2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308 1.7976931348623158e308
  1.7976931348623159e308 1.0000000000000000001`.split(/\s+/);

const magnitude = fc.oneof(
  { weight: 5, arbitrary: halfway },
  { weight: 3, arbitrary: written(21) },
  written(800),
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map(String),
  fc.constantFrom(...EDGES),
);

export const hardNumber = fc.tuple(fc.constantFrom("", "", "-"), magnitude).map((parts) => parts.join(""));
