// The flags that set the decoder's options. What each takes, and whether it is valid, comes from the option's row.

import { quote } from "../../errors.js";
import { DEFAULT_LIMITS } from "../../limits.js";
import { withoutPrototype } from "../../objects.js";
import { FORMATS } from "../../options/formats.js";
import { LENIENCIES } from "../../options/readers.js";
import { rowOf } from "../../options/table.js";
import type { Options } from "../../options/types.js";
import type { OptionName, Wording } from "../../options/wording.js";
import { Failure } from "../messages/failure.js";

interface OptionFlag {
  /** Its name, if that is not the option's. */
  flag?: string;
  /** Its value's name in the help. A flag without one is a switch. */
  takes?: string;
  help: string;
  /** Other names for some of its values. */
  aliases?: ReadonlyMap<unknown, string>;
  /** For a flag that may be repeated: the option, from all its values. */
  gather?(texts: string[], flag: string): unknown;
}

const OPTION_FLAGS = {
  keys: { takes: "STYLE", help: `${rowOf("keys").choices?.join(", ")}` },
  rename: {
    takes: "OLD=NEW",
    help: "rename one key, at any depth; may be repeated",
    gather: (texts, flag) => toPairs(flag, "OLD=NEW", texts),
  },
  verbatim: { takes: "PATH", help: "keep the keys below PATH as written; may be repeated", gather: (texts) => texts },
  at: { takes: "PATH", help: "print only the values at PATH, such as 'data[*].user'" },
  format: {
    flag: "from",
    aliases: new Map([["jsonl", "ndjson"]]),
    takes: "FORMAT",
    help: `json (the default), ${Object.keys(FORMATS)
      .slice(1)
      .join(", ")
      .replace(/, (?=\w+$)/, " or ")}`,
  },
  jsonc: { help: "allow comments and trailing commas" },
  allow: {
    takes: "NAME",
    help: "nan, controlCharacters, badUtf8 or surroundingText",
    gather: (texts, flag) => texts.flatMap((text) => text.split(",")).map((name) => choose(flag, name, LENIENCIES)),
  },
  ifAbsent: { flag: "if-absent", takes: "empty", help: "no results where a part of --at is missing or null" },
  encoding: { takes: "NAME", help: "a legacy code page, such as windows-1252" },
  limits: {
    flag: "limit",
    takes: "NAME=VALUE",
    help: "change a limit, as in depth=64; may be repeated",
    gather: toLimits,
  },
} satisfies { [Name in OptionName]?: OptionFlag };

type Flagged = keyof typeof OPTION_FLAGS;

const NAMES = Object.keys(OPTION_FLAGS) as Flagged[];

const entryOf = (name: string): OptionFlag | undefined =>
  Object.hasOwn(OPTION_FLAGS, name) ? withoutPrototype(OPTION_FLAGS[name as Flagged]) : undefined;
const keyOf = (name: string): string => entryOf(name)?.flag ?? name;
const flagOf = (name: string): string => `--${keyOf(name)}`;

/** These flags, as `parseArgs` takes them. */
export const OPTION_FLAG_TYPES = Object.fromEntries(
  NAMES.map((name) => {
    const { takes, gather } = entryOf(name) as OptionFlag;
    return [keyOf(name), { type: takes ? "string" : "boolean", multiple: gather !== undefined } as const];
  }),
);

/** The width of the help's column of flags. */
const FLAG_COLUMN = 22;

/** The help's lines for these options. */
export function helpFor(...names: Flagged[]): string {
  const lineFor = (name: Flagged): string => {
    const { takes = "", help } = entryOf(name) as OptionFlag;
    return `  ${`${flagOf(name)} ${takes}`.padEnd(FLAG_COLUMN)}${help}`;
  };
  return names.map(lineFor).join("\n");
}

export const FLAG_WORDING: Wording = {
  offers: (name) => entryOf(name) !== undefined,
  option: flagOf,
  subject: flagOf,
  setting: (name, ...values) => values.map((value) => flagOf(name) + (value === true ? "" : ` ${value}`)).join(" or "),
  set: "use",
  setAtStart: "Use",
  limit: (name) => `the limit ${name}`,
  limitSetting: (name) => `${flagOf("limits")} ${name}=N`,
  streaming: `an ${flagOf("at")} that has [*]`,
};

/** The options that the parsed flags set. */
export function optionsFrom(values: Record<string, unknown>): Options {
  const pairs = NAMES.map((name) => {
    const value = entryOf(name)?.aliases?.get(values[keyOf(name)]) ?? values[keyOf(name)];
    const { choices } = rowOf(name);
    if (Array.isArray(value)) return [name, entryOf(name)?.gather?.(value, flagOf(name))];
    return [name, typeof value === "string" && choices ? choose(flagOf(name), value, choices) : value];
  });
  return Object.fromEntries(pairs);
}

export function choose<Choice>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new Failure(`${flag} takes one of ${choices.join(", ")}, not ${quote(value)}.`);
}

function toPairs(flag: string, form: string, texts: string[]): Record<string, string> {
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const cut = text.indexOf("=");
    if (cut < 0 || cut === text.length - 1) throw new Failure(`${flag} takes ${form}, not ${quote(text)}.`);
    const name = text.slice(0, cut);
    if (pairs.has(name)) throw new Failure(`${flag} names ${quote(name)} twice.`);
    pairs.set(name, text.slice(cut + 1));
  }
  return Object.fromEntries(pairs);
}

/** The command has no token table, so it has no limit on new tokens. */
const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS).filter((name) => name !== "newTokens");

function toLimits(texts: string[], flag: string): Record<string, number> {
  const limits: Record<string, number> = {};
  for (const [name, value] of Object.entries(toPairs(flag, "NAME=VALUE", texts))) {
    choose(flag, name, LIMIT_NAMES);
    if (!/^(?:\d+|Infinity)$/.test(value)) {
      throw new Failure(`${flag} ${name} takes a whole number or Infinity, not ${quote(value)}.`);
    }
    limits[name] = Number(value);
  }
  return limits;
}
