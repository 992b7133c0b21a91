// Every option of the decoder, one to a row. Checking, defaults, the `Settings` type, the names that each call takes,
// the fast paths that a plan may use, what the plan cache compares, and the values of the command's flags all come from here.
import { KEY_STYLES } from "../keys/convert.js";
import { isTokenTable } from "../keys/token-table.js";
import type { UnknownKeys } from "../shape/types.js";
import { checkChoice, checkFunction, rejectOption } from "./checks.js";
import { FastPath } from "./fast-paths.js";
import { FORMATS, type FormatName } from "./formats.js";
import {
  readEncoding,
  readEventTypes,
  readLeniencies,
  readLimits,
  readPath,
  readPaths,
  readRenames,
} from "./readers.js";
import { readSelect, readWhere, readWith } from "./selections.js";
import type { Leniency, Options } from "./types.js";
import type { OptionName, Wording } from "./wording.js";

/** Which calls take an option. In order: a call that takes one of these takes all those before it. */
const enum Reach {
  /** All that reads JSON text. */
  Text,
  /** `createParser`. */
  Parser,
  /** The decoding calls. */
  Decode,
}

type Choices = readonly (string | boolean)[];

/** How an option's value is checked. */
interface Reader<Given, Setting> {
  /** Checks what was given, and gives the setting or its default. */
  toSetting(given: Given, name: string, wording: Wording): Setting;
  /** The values that it takes, where they can be listed. */
  readonly choices?: Choices | undefined;
}

export interface Row<Given = never, Setting = unknown> extends Reader<Given, Setting> {
  readonly reach: Reach;
  readonly choices: Choices | undefined;
  /** It belongs to one call, so it is no setting and no part of a plan. */
  readonly isPerCall: boolean;
  /** The fast paths that are safe under this setting. A plan uses only those that every row allows. */
  fastPaths(setting: Setting): FastPath;
}

/** For an option that is safe under every fast path: the plan's nodes apply it, or it acts outside the parser. */
const ALL_FAST_PATHS = (): FastPath => FastPath.All;

const row = <Given, Setting>(
  reach: Reach,
  reader: Reader<Given, Setting>,
  fastPaths: (setting: NoInfer<Setting>) => FastPath,
): Row<Given, Setting> => ({ choices: undefined, ...reader, reach, isPerCall: false, fastPaths });

export const UNKNOWN_KEYS: readonly UnknownKeys[] = ["keep", "drop", "reject", "intern"];
const POLICIES = ["last", "first", "reject"] as const;

const isObjectLike = (value: unknown): boolean => Object(value) === value;

function oneOf<const Choice extends string | boolean, const Default extends Choice | undefined>(
  choices: readonly Choice[],
  defaultValue: Default,
): Reader<Choice | undefined, Choice | Default> {
  return { choices, toSetting: (given, name) => checkChoice(name, given, choices) ?? defaultValue };
}

const toggle = (defaultValue: boolean): Reader<boolean | undefined, boolean> => oneOf([true, false], defaultValue);

/** One of the choices, or a function in their place. */
function oneOfOrFunction<Given>(choices: readonly string[], defaultValue: Given): Reader<Given | undefined, Given> {
  const toSetting = (given: Given | undefined, name: string): Given =>
    typeof given === "function" ? given : (checkChoice(name, given, choices, " or a function") ?? defaultValue);
  return { choices, toSetting };
}

/** Any value that passes a test, as it is. */
function tested<Given>(
  wanted: string,
  isRight: (given: unknown) => boolean,
  defaultValue: Given,
): Reader<Given | undefined, Given> {
  const toSetting = (given: Given | undefined, name: string): Given =>
    given === undefined ? defaultValue : isRight(given) ? given : rejectOption(name, wanted, given);
  return { toSetting };
}

/** Plans are shared between calls, so each fast path has to honour these options itself. */
function perCall(check: (name: string, given: unknown) => void): Row<unknown, void> & { isPerCall: true } {
  const toSetting = (given: unknown, name: string): void => check(name, given);
  return { choices: undefined, reach: Reach.Decode, isPerCall: true, toSetting, fastPaths: ALL_FAST_PATHS };
}

function checkSignal(name: string, signal: unknown): void {
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.aborted !== "boolean") {
    rejectOption(name, "an AbortSignal", signal);
  }
}

const FAST_PATHS_BY_LENIENCY: Record<Leniency, FastPath> = {
  // The kernel bails out at a word that is not JSON.
  nan: FastPath.All,
  // A tag prefix could then hold a zero byte, and match the sentinel at the window's end.
  controlCharacters: FastPath.WholeDocument | FastPath.LineBatch,
  // The bytes have to be transcoded first.
  badUtf8: FastPath.LineBatch | FastPath.TagPrefix,
  // Only `Documents` can tell the document from a JSON value in the surrounding text.
  surroundingText: FastPath.TagPrefix,
};

/** Messages list the names in this order. */
export const OPTIONS = {
  keys: row(Reach.Text, oneOfOrFunction<Options["keys"]>(KEY_STYLES, undefined), ALL_FAST_PATHS),
  rename: row(Reach.Text, { toSetting: readRenames }, ALL_FAST_PATHS),
  verbatim: row(Reach.Text, { toSetting: readPaths }, ALL_FAST_PATHS),
  duplicateKeys: row(Reach.Text, oneOf(POLICIES, "last"), ALL_FAST_PATHS),
  keyCollisions: row(Reach.Text, oneOf(POLICIES, "reject"), ALL_FAST_PATHS),
  format: row(Reach.Text, oneOf(Object.keys(FORMATS) as FormatName[], "json"), (format) => FORMATS[format].fastPaths),
  // These two need `format: "sse"`, which allows no fast path.
  events: row(Reach.Text, { toSetting: readEventTypes }, (types) => (types ? FastPath.None : FastPath.All)),
  requireDone: row(Reach.Text, toggle(false), (isOn) => (isOn ? FastPath.None : FastPath.All)),
  // A tag's prefix could hold a comment, with any bytes in it.
  jsonc: row(Reach.Text, toggle(false), (isOn) => (isOn ? FastPath.WholeDocument | FastPath.LineBatch : FastPath.All)),
  allow: row(Reach.Text, { toSetting: readLeniencies }, (entries) =>
    entries.reduce((allowed: FastPath, entry) => allowed & FAST_PATHS_BY_LENIENCY[entry], FastPath.All),
  ),
  encoding: row(Reach.Text, { toSetting: readEncoding }, (name) =>
    name === undefined ? FastPath.All : FastPath.LineBatch | FastPath.TagPrefix,
  ),
  limits: row(Reach.Text, { toSetting: readLimits }, ALL_FAST_PATHS),
  codegen: row(Reach.Text, toggle(true), ALL_FAST_PATHS),
  tokens: row(Reach.Parser, tested<Options["tokens"]>("a TokenTable", isTokenTable, undefined), ALL_FAST_PATHS),
  unknownKeys: row(Reach.Parser, oneOf(UNKNOWN_KEYS, undefined), ALL_FAST_PATHS),
  numbers: row(
    Reach.Parser,
    oneOfOrFunction<NonNullable<Options["numbers"]>>(["double", "bigint"], "double"),
    ALL_FAST_PATHS,
  ),
  strings: row(Reach.Parser, oneOf(["own", "shared"], "own"), ALL_FAST_PATHS),
  onError: perCall(checkFunction),
  signal: perCall(checkSignal),
  onProgress: perCall(checkFunction),
  as: row(Reach.Decode, tested<Options["as"]>("a shape or a template", isObjectLike, undefined), ALL_FAST_PATHS),
  at: row(Reach.Decode, { toSetting: readPath }, (path) => (path?.length ? FastPath.TagPrefix : FastPath.All)),
  // The kernel applies it to each line of a batch.
  where: row(Reach.Decode, { toSetting: readWhere }, (conditions) =>
    conditions ? FastPath.LineBatch | FastPath.TagPrefix : FastPath.All,
  ),
  with: row(Reach.Decode, { toSetting: readWith }, (sources) => (sources ? FastPath.TagPrefix : FastPath.All)),
  select: row(Reach.Decode, { toSetting: readSelect }, (paths) => (paths ? FastPath.TagPrefix : FastPath.All)),
  ifAbsent: row(Reach.Decode, oneOf(["error", "empty"], "error"), ALL_FAST_PATHS),
  snapshots: row(Reach.Decode, oneOf(["live", "immutable"], "live"), ALL_FAST_PATHS),
  // Each line's issues are reported when its match ends.
  errors: row(Reach.Decode, oneOf(["first", "all"], "first"), (mode) =>
    mode === "first" ? FastPath.All : FastPath.WholeDocument | FastPath.TagPrefix,
  ),
  requireOk: row(Reach.Decode, toggle(false), ALL_FAST_PATHS),
  entries: row(Reach.Decode, toggle(false), ALL_FAST_PATHS),
  envelope: row(
    Reach.Decode,
    tested<NonNullable<Options["envelope"]>>(
      "true, false or a shape",
      (given) => typeof given === "boolean" || isObjectLike(given),
      false,
    ),
    (envelope) => (envelope === false ? FastPath.All : FastPath.TagPrefix),
  ),
} satisfies {
  [Name in OptionName]-?: { toSetting: (given: Options[Name], name: string, wording: Wording) => unknown } & Row;
};

export const rowOf = (name: OptionName): Row<unknown> => OPTIONS[name] as Row<unknown>;

function namesWhere(test: (row: Row) => boolean | undefined): readonly OptionName[] {
  return (Object.keys(OPTIONS) as OptionName[]).filter((name) => test(rowOf(name)));
}

export const TEXT_OPTIONS = /* @__PURE__ */ namesWhere((row) => row.reach <= Reach.Text);
export const PARSER_OPTIONS = /* @__PURE__ */ namesWhere((row) => row.reach <= Reach.Parser);
export const DECODE_OPTIONS = /* @__PURE__ */ namesWhere((row) => row.reach <= Reach.Decode);
export const CALL_OPTIONS = /* @__PURE__ */ namesWhere((row) => row.isPerCall);
