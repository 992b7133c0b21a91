import fc from "fast-check";
import { expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { bytesTaken, listOf } from "./support.js";

async function expectExact(numerals, shapes = [s.any(), s.array(s.number())]) {
  const text = `[${numerals}]`;
  const bits = (numbers) =>
    [...new BigUint64Array(Float64Array.from(numbers).buffer)].map((one, index) => `${numerals[index]} ${one}`);
  for (const as of shapes) {
    const { built } = await bytesTaken(() => expect(bits(decode(text, { as }))).toEqual(bits(JSON.parse(text))), {
      isEager: true,
    });
    expect(built).toBeGreaterThan(text.length * 0.9);
  }
}

const sample = (arbitrary, numRuns) => fc.sample(fc.noBias(arbitrary), { seed: 12, numRuns });

it("reads the edges of the doubles as JSON.parse does", async () => {
  const edges = `0 -0 0.0 -0.0e7 0e999 999999999 -1000000000 9007199254740991 9007199254740993 9007199254740992.5 1e22 1e23
    18446744073709551615 18446744073709551616 9999999999999999999 5e-324 2.2250738585072011e-308 1.7976931348623157e308
    1.7976931348623159e308 1e-400 65.625000000000000 0.00000000000000000000000123456789012345678 1E+2 1e00000000000000000002
    1.00000000000000011102230246251565404236316680908203125 1e99999999999999999999 0.12345678 0.1234567890123456`;
  const numerals = edges.split(/\s+/);
  await expectExact(numerals, [s.any()]);
  await expectExact(numerals.filter((numeral) => Number.isFinite(Number(numeral))));
});

it("rounds every length of digits at every power of ten", async () => {
  const digits = sample(fc.bigInt({ min: 10n ** 20n, max: 10n ** 21n - 1n }), 13_000);
  const numerals = digits.map((one, index) => `${`${one}`.slice(0, 1 + (index % 21))}e${(index % 661) - 340}`);
  await expectExact(numerals, [s.any()]);
  await expectExact(numerals.filter((numeral) => Number.isFinite(Number(numeral))));
});

it("rounds ties and their neighbours", async () => {
  const odd = sample(fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n }), 600).map((one) => 2n * one + 1n);
  const ties = odd.flatMap((one, index) => listOf(3, (step) => (one << BigInt(index % 9)) + BigInt(step - 1)));
  await expectExact([
    ...ties.map(String),
    ...odd.map((one) => `${one / 2n}.5`),
    ...odd.map((one) => `${one * 125n}e-3`),
  ]);
});

it("gives back each double from its shortest text", async () => {
  await expectExact(sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 5000).map(String));
});
