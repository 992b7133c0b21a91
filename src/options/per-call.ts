// The options that belong to one call.
import { propertiesOf } from "../objects.js";
import { checkNames } from "./checks.js";
import { CALL_OPTIONS, rowOf } from "./table.js";
import type { CallOptions } from "./types.js";
import { OPTION_WORDING, type OptionName } from "./wording.js";

type ByName = Partial<Record<OptionName, unknown>>;

export const isPerCall = (name: string): name is OptionName => CALL_OPTIONS.includes(name as OptionName);

export function checkCallOption(name: OptionName, given: unknown): void {
  rowOf(name).toSetting(given, name, OPTION_WORDING);
}

/** Options from which those of the call can be read. V8 folds these tests away, so small calls pay nothing. */
export function safeCallOptions(options: CallOptions | undefined): CallOptions {
  if (options === undefined) return NO_CALL_OPTIONS;
  const base = Object.prototype;
  const isPolluted = "onError" in base || "signal" in base || "onProgress" in base;
  return isPolluted ? propertiesOf(options, ["onError", "signal", "onProgress"]) : options;
}

/** The call's own options out of a larger set, with `defaults` for those that it does not give. */
export function pickCallOptions(options: CallOptions | undefined, defaults = NO_CALL_OPTIONS): CallOptions {
  const safe = safeCallOptions(options) as ByName;
  const picked: ByName = {};
  for (const name of CALL_OPTIONS) {
    const given = safe[name];
    checkCallOption(name, given);
    picked[name] = given ?? (defaults as ByName)[name];
  }
  return picked as CallOptions;
}

/** Like `pickCallOptions`, but throws if `call` has any other option. */
export function mergeCallOptions(call: CallOptions, defaults: CallOptions): CallOptions {
  checkNames(call, CALL_OPTIONS);
  return pickCallOptions(call, defaults);
}

export const NO_CALL_OPTIONS: CallOptions = { onError: undefined, signal: undefined, onProgress: undefined };
