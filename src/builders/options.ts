// Checks of the builders' options.
import { tagOf } from "../objects.js";
import { checkChoice, checkFunction, checkNames, rejectOption } from "../options/checks.js";
import type { NumberOptions, StringOptions } from "../shape/options.js";

function checkValue(name: string, value: unknown): void {
  if (name === "encode") checkFunction(name, value);
  else if (name === "pattern") {
    if (tagOf(value) !== "RegExp") rejectOption(name, "a RegExp", value);
  } else if (name.startsWith("m")) {
    const isLength = name.endsWith("Length");
    const isSound = isLength ? Number.isInteger(value) && (value as number) >= 0 : Number.isFinite(value);
    const isOpen = value === (name.startsWith("max") ? Infinity : isLength ? 0 : -Infinity);
    if (!isSound && !isOpen) rejectOption(name, isLength ? "a whole number" : "a number", value);
  } else if (name !== "other")
    checkChoice(name, value, name === "wire" ? ["seconds", "milliseconds", "date"] : [true, false]);
}

/** The options among a builder's last arguments. As a callback of `map` it gets an index there, and has none. */
export function readOptions(kind: string, rest: readonly unknown[], names: readonly string[]): object {
  const [given = {}] = rest.length > 1 || typeof rest[0] === "number" ? [] : rest;
  checkNames(given, names);
  const options: NumberOptions & StringOptions & Record<string, unknown> = {};
  for (const name of names) {
    const value = (given as typeof options)[name];
    if (value === undefined) continue;
    checkValue(name, value);
    options[name] = value;
  }
  const { min, max, minLength: least = min, maxLength: most = max } = options;
  if ((kind === "int" ? Math.ceil(least as number) : (least as number)) > (most as number)) {
    throw new TypeError(`No value of s.${kind}() lies from ${least} to ${most}.`);
  }
  return options;
}
