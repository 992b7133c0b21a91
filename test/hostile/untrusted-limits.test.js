import { expect, it } from "vitest";
import { decode, untrustedLimits } from "../../src/index.js";

const keys = (count) => Array.from({ length: count }, (_, index) => `"k${index}":0`);

const CASES = [
  ["totalBytes", 1_048_576, (size) => "1".padEnd(size)],
  ["depth", 32, (size) => "[".repeat(size) + "]".repeat(size)],
  ["keyBytes", 256, (size) => `{"${"k".repeat(size)}":1}`],
  ["numberBytes", 64, (size) => "1".repeat(size)],
  ["stringBytes", 65_536, (size) => `"${"s".repeat(size)}"`],
  ["objectKeys", 1000, (size) => `{${keys(size)}}`],
];

it.each(CASES)("untrustedLimits takes %s of %i, and no more", (limit, size, textOf) => {
  const options = { limits: untrustedLimits };
  expect(decode(textOf(size), options)).toEqual(JSON.parse(textOf(size)));
  expect(() => decode(textOf(size + 1), options)).toThrow(expect.objectContaining({ code: "LIMIT", limit }));
});

it("untrustedLimits holds no other limit, and cannot be changed", () => {
  expect(Object.keys(untrustedLimits)).toEqual(CASES.map(([limit]) => limit));
  expect(Object.isFrozen(untrustedLimits)).toBe(true);
});
