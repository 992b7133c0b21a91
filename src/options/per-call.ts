// The options that belong to one call.
import { checkNames } from "./checks.js";
import { CALL_OPTIONS, rowOf } from "./table.js";
import type { CallOptions } from "./types.js";
import { OPTION_WORDING, type OptionName } from "./wording.js";

type ByName = Partial<Record<OptionName, unknown>>;

export const isPerCall = (name: string): name is OptionName => CALL_OPTIONS.includes(name as OptionName);

export function checkCallOption(name: OptionName, given: unknown): void {
  rowOf(name).toSetting(given, name, OPTION_WORDING);
}

/** The call's own options out of a larger set, with `defaults` for those that it does not give. */
export function pickCallOptions(options: CallOptions | undefined, defaults: CallOptions = {}): CallOptions {
  const picked: ByName = {};
  for (const name of CALL_OPTIONS) {
    const given = (options as ByName | undefined)?.[name];
    checkCallOption(name, given);
    picked[name] = given ?? (defaults as ByName)[name];
  }
  return picked as CallOptions;
}

/** The same from an object that may hold nothing else. */
export function mergeCallOptions(call: CallOptions, defaults: CallOptions): CallOptions {
  checkNames(call, CALL_OPTIONS);
  return pickCallOptions(call, defaults);
}

export const NO_CALL_OPTIONS: CallOptions = { onError: undefined, signal: undefined, onProgress: undefined };
