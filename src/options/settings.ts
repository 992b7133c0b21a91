import { describeValue, UsageError } from "../errors.js";
import { convertKey } from "../keys/convert.js";
import { propertiesOf } from "../objects.js";
import { checkNames } from "./checks.js";
import { FastPath } from "./fast-paths.js";
import { checkSelections } from "./selections.js";
import { DECODE_OPTIONS, type OPTIONS, rowOf } from "./table.js";
import type { Options } from "./types.js";
import { OPTION_WORDING, type OptionName, type Wording } from "./wording.js";

type Rows = typeof OPTIONS;

type Checked = {
  readonly [Name in OptionName as Rows[Name] extends { isPerCall: true } ? never : Name]: ReturnType<
    Rows[Name]["toSetting"]
  >;
};

/** Options that have been checked, with their defaults filled in. */
export interface Settings extends Checked {
  /** Applies `rename` and `keys`; `null` if there are none. */
  readonly convert: ((key: string) => string) | null;
  readonly wording: Wording;
  /** The fast paths that every option allows. */
  readonly fastPaths: FastPath;
  /** For the CLI's warnings: called with each key or index that `verbatim` may name, and its `Scope`. */
  readonly verbatimWatcher: { meet(step: string | number, scope: object): void } | undefined;
}

/** `names` are the options that the caller takes. */
export function toSettings(options: Options, names: readonly string[], wording: Wording = OPTION_WORDING): Settings {
  checkNames(options, names);
  const given = propertiesOf(options, DECODE_OPTIONS);
  const pairs = DECODE_OPTIONS.map((name) => [name, rowOf(name).toSetting(given[name], name, wording)] as const);
  const checked = Object.fromEntries(pairs.filter(([name]) => !rowOf(name).isPerCall)) as Checked;
  checkInterning(checked);
  checkSelections(checked, given);
  checkEventOptions(checked);
  const fastPaths = pairs.reduce((allowed, [name, value]) => allowed & rowOf(name).fastPaths(value), FastPath.All);
  const entries = checked.entries || checked.with !== undefined;
  return { convert: converterFor(checked), wording, fastPaths, verbatimWatcher: undefined, ...checked, entries };
}

export function checkInterning({ unknownKeys, tokens }: Pick<Checked, "unknownKeys" | "tokens">): void {
  if (unknownKeys === "intern" && tokens === undefined) {
    throw new TypeError('The option unknownKeys: "intern" needs a TokenTable in the option "tokens".');
  }
}

function checkEventOptions({ format, events, requireDone }: Checked): void {
  if (format === "sse" || (events === undefined && !requireDone)) return;
  throw new TypeError(`The option "${requireDone ? "requireDone" : "events"}" needs format: "sse".`);
}

function converterFor({ keys, rename }: Checked): Settings["convert"] {
  if (keys === undefined && rename.size === 0) return null;
  return (key) => {
    const name = rename.get(key) ?? (keys === undefined ? key : convertKey(key, keys));
    if (typeof name === "string") return name;
    throw new UsageError(`The "keys" function must return a string, not ${describeValue(name)}.`);
  };
}
