// Every option of the decoder, one to a row. Checking, defaults, the `Settings` type, the names that each call takes,
// what the plan cache compares, and the values of the command's flags all come from here.
import { KEY_STYLES } from "../keys/convert.js";
import { isTokenTable } from "../keys/token-table.js";
import type { UnknownKeys } from "../shape/types.js";
import { checkChoice, checkFunction, rejectOption } from "./checks.js";
import { readEncoding, readLeniencies, readLimits, readPath, readPaths, readRenames } from "./readers.js";
import type { Options } from "./types.js";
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

export interface Row<Given = never, Setting = unknown> {
  readonly reach: Reach;
  /** Checks what was given, and gives the setting or its default. */
  toSetting(given: Given, name: string, wording: Wording): Setting;
  /** The values that it takes, where they can be listed. */
  readonly choices?: readonly (string | boolean)[];
  /** It belongs to one call, so it is no setting and no part of a plan. */
  readonly isPerCall?: true;
}

export const UNKNOWN_KEYS: readonly UnknownKeys[] = ["keep", "drop", "reject", "intern"];
const POLICIES = ["last", "first", "reject"] as const;

const isObjectLike = (value: unknown): boolean => Object(value) === value;

function oneOf<const Choice extends string | boolean, const Default extends Choice | undefined>(
  reach: Reach,
  choices: readonly Choice[],
  usual: Default,
): Row<Choice | undefined, Choice | Default> {
  return { reach, choices, toSetting: (given, name) => checkChoice(name, given, choices) ?? usual };
}

const toggle = (reach: Reach, usual: boolean): Row<boolean | undefined, boolean> => oneOf(reach, [true, false], usual);

/** One of the choices, or a function in their place. */
function oneOfOrFunction<Given>(reach: Reach, choices: readonly string[], usual: Given): Row<Given | undefined, Given> {
  const toSetting = (given: Given | undefined, name: string): Given =>
    typeof given === "function" ? given : (checkChoice(name, given, choices, " or a function") ?? usual);
  return { reach, choices, toSetting };
}

/** Any value that passes a test, as it is. */
function tested<Given>(
  reach: Reach,
  wanted: string,
  isRight: (given: unknown) => boolean,
  usual: Given,
): Row<Given | undefined, Given> {
  const toSetting = (given: Given | undefined, name: string): Given =>
    given === undefined ? usual : isRight(given) ? given : rejectOption(name, wanted, given);
  return { reach, toSetting };
}

function perCall(check: (name: string, given: unknown) => void): Row<unknown, void> & { isPerCall: true } {
  return { reach: Reach.Decode, isPerCall: true, toSetting: (given, name) => check(name, given) };
}

function checkSignal(name: string, signal: unknown): void {
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.aborted !== "boolean") {
    rejectOption(name, "an AbortSignal", signal);
  }
}

/** Messages list the names in this order. */
export const OPTIONS = {
  keys: oneOfOrFunction<Options["keys"]>(Reach.Text, KEY_STYLES, undefined),
  rename: { reach: Reach.Text, toSetting: readRenames },
  verbatim: { reach: Reach.Text, toSetting: readPaths },
  duplicateKeys: oneOf(Reach.Text, POLICIES, "last"),
  keyCollisions: oneOf(Reach.Text, POLICIES, "reject"),
  format: oneOf(Reach.Text, ["json", "ndjson", "concat", "sse"], "json"),
  jsonc: toggle(Reach.Text, false),
  allow: { reach: Reach.Text, toSetting: readLeniencies },
  encoding: { reach: Reach.Text, toSetting: readEncoding },
  limits: { reach: Reach.Text, toSetting: readLimits },
  codegen: toggle(Reach.Text, true),
  tokens: tested<Options["tokens"]>(Reach.Parser, "a TokenTable", isTokenTable, undefined),
  unknownKeys: oneOf(Reach.Parser, UNKNOWN_KEYS, undefined),
  numbers: oneOfOrFunction<NonNullable<Options["numbers"]>>(Reach.Parser, ["double", "bigint"], "double"),
  strings: oneOf(Reach.Parser, ["own", "shared"], "own"),
  onError: perCall(checkFunction),
  signal: perCall(checkSignal),
  onProgress: perCall(checkFunction),
  as: tested<Options["as"]>(Reach.Decode, "a shape or a template", isObjectLike, undefined),
  at: { reach: Reach.Decode, toSetting: readPath },
  ifAbsent: oneOf(Reach.Decode, ["error", "empty"], "error"),
  snapshots: oneOf(Reach.Decode, ["live", "immutable"], "live"),
  errors: oneOf(Reach.Decode, ["first", "all"], "first"),
  requireOk: toggle(Reach.Decode, false),
  entries: toggle(Reach.Decode, false),
  envelope: tested<NonNullable<Options["envelope"]>>(
    Reach.Decode,
    "true, false or a shape",
    (given) => typeof given === "boolean" || isObjectLike(given),
    false,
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
export const DECODE_OPTIONS = namesWhere((row) => row.reach <= Reach.Decode);
export const CALL_OPTIONS = namesWhere((row) => row.isPerCall);
