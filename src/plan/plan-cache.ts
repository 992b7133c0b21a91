import { findProperty, isPlainObject, propertiesOf } from "../objects.js";
import { checkCallOption, isPerCall } from "../options/per-call.js";
import { type Settings, toSettings } from "../options/settings.js";
import type { Options } from "../options/types.js";
import type { OptionName } from "../options/wording.js";
import { isStandardSchema } from "../shape/definition.js";

const ENTRIES_PER_ANCHOR = 8;

/** Ends the search in a cyclic template. */
const MAX_ANCHOR_DEPTH = 8;

const NO_OPTIONS: Options = {};

/** `for…in` also lists what was added to `Object.prototype`. Inside it, V8 knows `hasOwnProperty`, but not `hasOwn`. */
const isPollution = (object: object, name: string): boolean =>
  // biome-ignore lint/suspicious/noPrototypeBuiltins: see above
  !Object.prototype.hasOwnProperty.call(object, name) && findProperty(object, name)?.holder === Object.prototype;

/** A copy of an object or array written in the options, which the caller may change afterwards. */
class Copy {
  readonly isArray: boolean;
  readonly names: string[] = [];
  readonly values: unknown[] = [];

  constructor(source: Record<string, unknown>, above: readonly unknown[]) {
    const path = [...above, source];
    this.isArray = Array.isArray(source);
    for (const name in source) {
      if (isPollution(source, name)) continue;
      const value = source[name];
      this.names.push(name);
      if (above.length === 0 && isPerCall(name)) this.values.push(PER_CALL);
      else this.values.push(isWrittenOut(value) && !path.includes(value) ? new Copy(value, path) : value);
    }
  }

  equals(other: unknown): boolean {
    if (typeof other !== "object" || other === null || Array.isArray(other) !== this.isArray) return false;
    const { names, values } = this;
    if (this.isArray) {
      const items = other as unknown[];
      return items.length === values.length && values.every((value, index) => isSame(value, items[index]));
    }
    let index = 0;
    for (const name in other) {
      if (isPollution(other, name)) continue;
      if (name !== names[index]) return false;
      const kept = values[index++];
      const value = (other as Record<string, unknown>)[name];
      if (kept === PER_CALL) checkCallOption(name as OptionName, value);
      else if (!isSame(kept, value)) return false;
    }
    return index === names.length;
  }
}

/** Stands for an option that is no part of the plan: any valid value will do. */
const PER_CALL = Symbol("per call");

const isSame = (kept: unknown, value: unknown): boolean =>
  kept === value || (kept instanceof Copy && isWrittenOut(value) && kept.equals(value));

const isWrittenOut = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (!isStandardSchema(value) && isPlainObject(value));

/** The lasting object that the options are written around. An entry lives no longer than it does. */
function anchorOf(options: Options): object {
  const base = Object.prototype;
  const isPolluted = "tokens" in base || "as" in base || "envelope" in base;
  const given = isPolluted ? propertiesOf(options, ["tokens", "as", "envelope"]) : options;
  let anchor: unknown = given.tokens ?? given.as ?? given.envelope;
  for (let depth = 0; depth < MAX_ANCHOR_DEPTH && isWrittenOut(anchor); depth++) {
    anchor = Array.isArray(anchor) ? anchor[0] : Object.values(anchor)[0];
  }
  return typeof anchor === "function" || (typeof anchor === "object" && anchor !== null) ? anchor : NO_OPTIONS;
}

/** Checks and compiles options, and caches the last few, so that writing them inline at each call costs little. */
export function cachePlans<Compiled>(
  names: readonly string[],
  compile: (settings: Settings) => Compiled,
): (options: Options | undefined) => Compiled {
  const byAnchor = new WeakMap<object, { options: Copy; compiled: Compiled }[]>();
  return (options = NO_OPTIONS) => {
    // Options in a class's getters cannot be listed, so they cannot be compared.
    const anchor = isPlainObject(options as unknown) ? anchorOf(options) : null;
    const entries = (anchor && byAnchor.get(anchor)) ?? [];
    let entry = entries.find((one) => one.options.equals(options));
    if (entry === undefined) {
      const compiled = compile(toSettings(options, names));
      entry = { options: new Copy(options as Record<string, unknown>, []), compiled };
      if (anchor) byAnchor.set(anchor, [entry, ...entries.slice(0, ENTRIES_PER_ANCHOR - 1)]);
    }
    return entry.compiled;
  };
}
