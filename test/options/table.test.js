import { describe, expect, it } from "vitest";
import { FLAG_WORDING, optionsFrom } from "../../src/cli/args/option-flags.js";
import { decode, decoder } from "../../src/index.js";
import { toSettings } from "../../src/options/settings.js";
import { CALL_OPTIONS, DECODE_OPTIONS, rowOf } from "../../src/options/table.js";

describe.each(DECODE_OPTIONS)("the row of %s", (name) => {
  it("refuses a wrong value, even when the plan is cached", () => {
    decode("1", { [name]: undefined });
    expect(() => decode("1", { [name]: 7 })).toThrow(TypeError);
  });

  it("is a setting or belongs to the call", () => {
    const perCall = () => decoder().decode("1", { [name]: undefined });
    const isPerCall = CALL_OPTIONS.includes(name);
    expect(name in toSettings({}, DECODE_OPTIONS)).toBe(!isPerCall);
    if (isPerCall) expect(perCall()).toBe(1);
    else expect(perCall).toThrow(/Unknown option/);
  });
});

it("gives a flag its choices", () => {
  for (const format of rowOf("format").choices) expect(optionsFrom({ from: format }).format).toBe(format);
  expect(() => optionsFrom({ from: "csv" })).toThrow(`--from takes one of ${rowOf("format").choices.join(", ")}`);
});

it("words a bad option for whoever gave it", () => {
  expect(() => toSettings({ at: "[-1]" }, DECODE_OPTIONS)).toThrow(/^The option "at" cannot/);
  expect(() => toSettings({ at: "[-1]" }, DECODE_OPTIONS, FLAG_WORDING)).toThrow(/^--at cannot/);
});
