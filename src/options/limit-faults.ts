import type { Fault } from "../errors.js";
import { ENGINE_LIMITS, type LimitName } from "../limits.js";
import type { Settings } from "./settings.js";

const EXCESS: Record<LimitName, string> = {
  depth: "The nesting is too deep",
  keyBytes: "A key is too long",
  numberBytes: "A number is too long",
  stringBytes: "A string is too long",
  objectKeys: "An object has too many keys",
  valueBytes: "One value takes too much input",
  totalBytes: "The input is too long",
  newTokens: "The input makes too many new tokens",
};

/** What went wrong and what to do about it, for an input that passed a limit. */
export function limitFault(name: LimitName, { limits, wording }: Settings): Fault {
  const value = limits[name];
  return {
    code: "LIMIT",
    limit: name,
    problem: `${EXCESS[name]} (${wording.limit(name)} is ${value})`,
    publicMessage: `${EXCESS[name]} (the limit is ${value}).`,
    advice:
      value === ENGINE_LIMITS[name]
        ? "The JavaScript engine can hold no more."
        : `Raise it with ${wording.limitSetting(name)} if you trust the input.`,
  };
}
