// Checks for any object of options: the decoder's, a builder's or an adapter's.
import { describeValue, listValues, quote } from "../errors.js";
import { OPTION_WORDING, type Wording } from "./wording.js";

export function rejectOption(name: string, wanted: string, value: unknown, wording: Wording = OPTION_WORDING): never {
  throw new TypeError(`${wording.subject(name)} must be ${wanted}, not ${describeValue(value)}.`);
}

export function checkChoice<Value>(name: string, value: Value, choices: readonly unknown[], or = ""): Value {
  if (value !== undefined && !choices.includes(value)) rejectOption(name, `one of ${listValues(choices)}${or}`, value);
  return value;
}

export function checkFunction(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== "function") rejectOption(name, "a function", value);
}

/** Throws unless `options` is an object whose keys are all in `names`. */
export function checkNames(options: unknown, names: readonly string[], what = "option"): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`Expected an object of ${what}s, not ${describeValue(options)}.`);
  }
  for (const name of Object.keys(options)) {
    if (!names.includes(name))
      throw new TypeError(`Unknown ${what} ${quote(name)}. Use ${names.join(", ") || "none"}.`);
  }
}
