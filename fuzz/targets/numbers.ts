// Numbers equal Number(text) bit for bit, and integers are never rounded.
import fc from "fast-check";
import type { LeafKind, OptionsData, Scenario } from "../cases/case.ts";
import { cut } from "../cases/notation.ts";
import { hardNumber } from "../cases/numbers.ts";
import { chunkSizes } from "../cases/scenarios.ts";
import { demandSame } from "../outcome.ts";
import { call, events } from "../ways.ts";

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const INTEGER = /^-?\d+$/;

export const cases = fc.record({
  text: fc.array(hardNumber, { minLength: 1, maxLength: 40, size: "max" }).map(String),
  sizes: chunkSizes,
});

const listOf = (kind: LeafKind): OptionsData => ({ as: { kind: "array", of: { kind } } });

export async function check({ text, sizes }: Scenario): Promise<string> {
  const texts = text.split(",").filter((one) => NUMBER.test(one) && one.length <= 4096);
  const doubles = texts.map(Number);
  const exact = texts.map((one) => (INTEGER.test(one) && !Number.isSafeInteger(+one) ? BigInt(one) : Number(one)));
  const finite = texts.filter((one) => Number.isFinite(Number(one)));
  const integers = texts.filter((one) => INTEGER.test(one));
  const expectations: [name: string, items: string[], options: OptionsData, expected: unknown[]][] = [
    ["plain data", texts, {}, doubles],
    ["s.number", finite, listOf("number"), finite.map(Number)],
    ['numbers: "bigint"', texts, { numbers: "bigint" }, exact],
    ["a numbers function", texts, { numbers: "text" }, texts.map((one) => `#${one}`)],
    ["s.bigint", integers, listOf("bigint"), integers.map(BigInt)],
  ];
  for (const [name, items, options, expected] of expectations) {
    for (const chunks of [[`[${items}]`], cut(`[${items}]`, sizes)]) {
      const { value, error } = await call("decodeAsync", chunks, options);
      demandSame(`${name} reads numbers exactly`, error ?? value, expected);
    }
  }
  const { seen } = await events([texts.join(" ")], { format: "concat" });
  const values = seen.flatMap(([name, value]) => (name === "value" ? [value] : []));
  demandSame("SAX reads numbers exactly", values, doubles);
  for (const one of integers) {
    const { value, error } = await call("decode", [one], { as: { kind: "int" } });
    demandSame(
      "s.int never rounds",
      error?.code ?? (typeof value === "number" ? value + 0 : value),
      Number.isSafeInteger(+one) ? +one + 0 : "WRONG_TYPE",
    );
  }
  return "value";
}
