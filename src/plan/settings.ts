import { describeValue, listValues, quote, UsageError } from "../errors.js";
import { convertKey, KEY_STYLES } from "../keys/convert.js";
import { isTokenTable, type TokenTable } from "../keys/token-table.js";
import { DEFAULT_LIMITS, ENGINE_LIMITS, type LimitName, type Limits } from "../limits.js";
import { isPlainObject } from "../objects.js";
import { type Path, parsePath, type Segment } from "../path/parse.js";
import { canonicalEncoding } from "../scan/encodings.js";
import type { Template, UnknownKeys } from "../shape/types.js";
import type { CallOptions, Options } from "./options.js";

/** Options that have been checked, with their defaults filled in. */
export interface Settings {
  readonly as: Template | undefined;
  readonly at: Segment[] | undefined;
  /** Applies `rename` and `keys`; `null` if there are none. */
  readonly convert: ((key: string) => string) | null;
  readonly keys: Options["keys"];
  readonly rename: ReadonlyMap<string, string>;
  readonly verbatim: Segment[][];
  readonly tokens: TokenTable | undefined;
  readonly unknownKeys: UnknownKeys | undefined;
  readonly duplicateKeys: NonNullable<Options["duplicateKeys"]>;
  readonly keyCollisions: NonNullable<Options["keyCollisions"]>;
  readonly numbers: NonNullable<Options["numbers"]>;
  readonly format: NonNullable<Options["format"]>;
  readonly jsonc: boolean;
  readonly encoding: string | undefined;
  readonly entries: boolean;
  readonly envelope: boolean | Template;
  readonly limits: Readonly<Limits>;
  readonly codegen: boolean;
}

export const TEXT_OPTIONS: readonly string[] =
  "keys rename verbatim duplicateKeys keyCollisions format jsonc encoding limits codegen".split(" ");
export const PARSER_OPTIONS: readonly string[] = [...TEXT_OPTIONS, "tokens", "unknownKeys", "numbers"];
export const CALL_OPTIONS: readonly string[] = ["onError", "signal", "onProgress"];
export const DECODE_OPTIONS: readonly string[] = [
  ...PARSER_OPTIONS,
  ...CALL_OPTIONS,
  "as",
  "at",
  "entries",
  "envelope",
];

export const UNKNOWN_KEYS: readonly UnknownKeys[] = ["keep", "drop", "reject", "intern"];
const POLICIES = ["last", "first", "reject"] as const;
const BOOLEANS = [true, false];

export function rejectOption(name: string, wanted: string, value: unknown): never {
  throw new TypeError(`The option "${name}" must be ${wanted}, not ${describeValue(value)}.`);
}

export function checkChoice<Value>(name: string, value: Value, choices: readonly unknown[], or = ""): Value {
  if (value !== undefined && !choices.includes(value)) rejectOption(name, `one of ${listValues(choices)}${or}`, value);
  return value;
}

export function checkFunction(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== "function") rejectOption(name, "a function", value);
}

/** Refuses anything but an object whose every name is one of `names`. */
export function checkNames(options: unknown, names: readonly string[], what = "option"): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`Expected an object of ${what}s, not ${describeValue(options)}.`);
  }
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) throw new TypeError(`Unknown ${what} ${quote(name)}. Use ${names.join(", ")}.`);
  }
}

export function checkCallOptions({ onError, onProgress, signal }: CallOptions): void {
  checkFunction("onError", onError);
  checkFunction("onProgress", onProgress);
  if (signal !== undefined && typeof signal?.aborted !== "boolean") rejectOption("signal", "an AbortSignal", signal);
}

export function toSettings(options: Options, names: readonly string[]): Settings {
  checkNames(options, names);
  const { as, at, keys, tokens, unknownKeys, numbers, verbatim = [], envelope = false } = options;
  if (typeof keys !== "function") checkChoice("keys", keys, KEY_STYLES, " or a function");
  if (typeof numbers !== "function") checkChoice("numbers", numbers, ["double", "bigint"], " or a function");
  if (tokens !== undefined && !isTokenTable(tokens)) rejectOption("tokens", "a TokenTable", tokens);
  if (as !== undefined && Object(as) !== as) rejectOption("as", "a shape or a template", as);
  if (typeof envelope !== "boolean" && Object(envelope) !== envelope) {
    rejectOption("envelope", "true, false or a shape", envelope);
  }
  if (typeof verbatim !== "string" && !Array.isArray(verbatim)) rejectOption("verbatim", "a list of paths", verbatim);
  checkUnknownKeys(unknownKeys, tokens);
  const rename = toRenames(options.rename);
  return {
    as,
    at: at === undefined ? at : toSegments("at", at),
    convert: keys === undefined && rename.size === 0 ? null : toConverter(keys, rename),
    keys,
    rename,
    verbatim: (typeof verbatim === "string" ? [verbatim] : verbatim).map((path) => toSegments("verbatim", path)),
    tokens,
    unknownKeys,
    duplicateKeys: checkChoice("duplicateKeys", options.duplicateKeys, POLICIES) ?? "last",
    keyCollisions: checkChoice("keyCollisions", options.keyCollisions, POLICIES) ?? "reject",
    numbers: numbers ?? "double",
    format: checkChoice("format", options.format, ["json", "ndjson", "concat"]) ?? "json",
    jsonc: checkChoice("jsonc", options.jsonc, BOOLEANS) ?? false,
    encoding: toEncoding(options.encoding),
    entries: checkChoice("entries", options.entries, BOOLEANS) ?? false,
    envelope,
    limits: toLimits(options.limits),
    codegen: checkChoice("codegen", options.codegen, BOOLEANS) ?? true,
  };
}

export function checkUnknownKeys(unknownKeys: UnknownKeys | undefined, tokens: TokenTable | undefined): void {
  if (checkChoice("unknownKeys", unknownKeys, UNKNOWN_KEYS) === "intern" && tokens === undefined) {
    throw new TypeError('The option unknownKeys: "intern" needs a TokenTable in the option "tokens".');
  }
}

function toSegments(name: string, path: Path): Segment[] {
  let segments: Segment[];
  try {
    segments = parsePath(path);
  } catch (error) {
    throw new TypeError(`The option "${name}" is not valid. ${(error as Error).message}`);
  }
  if (segments.some((segment) => typeof segment === "number" && segment < 0)) {
    throw new TypeError(`The option "${name}" cannot count from the end of an array, which is read in order.`);
  }
  return segments;
}

function toRenames(rename: unknown = {}): Map<string, string> {
  if (!isPlainObject(rename)) rejectOption("rename", "an object of new names", rename);
  const pairs = Object.entries(rename);
  for (const [wire, name] of pairs) if (typeof name !== "string") rejectOption(`rename.${wire}`, "a string", name);
  return new Map(pairs as [string, string][]);
}

function toConverter(keys: Options["keys"], rename: Map<string, string>): (key: string) => string {
  return (key) => {
    const name = rename.get(key) ?? (keys === undefined ? key : convertKey(key, keys));
    if (typeof name === "string") return name;
    throw new UsageError(`The "keys" function must return a string, not ${describeValue(name)}.`);
  };
}

function toEncoding(label: string | undefined): string | undefined {
  if (label === undefined) return label;
  const encoding = typeof label === "string" ? canonicalEncoding(label) : undefined;
  return encoding ?? rejectOption("encoding", 'an encoding that this runtime has, such as "windows-1252"', label);
}

function toLimits(given: Options["limits"]): Readonly<Limits> {
  if (given === undefined) return DEFAULT_LIMITS;
  checkNames(given, Object.keys(DEFAULT_LIMITS), "limit");
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given) as [LimitName, number | undefined][]) {
    if (value === undefined) continue;
    if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) {
      rejectOption(`limits.${name}`, "a whole number or Infinity", value);
    }
    limits[name] = Math.min(value, ENGINE_LIMITS[name] ?? Infinity);
  }
  return limits;
}
