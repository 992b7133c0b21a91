// Reads the flags that choose among the results and their members.
import { readFileSync } from "node:fs";
import { quote } from "../../errors.js";
import { unlessThrown } from "../../objects.js";
import { detectEncoding } from "../../scan/encodings.js";
import { warn } from "../io/destination.js";
import { Failure, fileFailure, safe } from "../messages/failure.js";
import { type Condition, MAX_CONDITIONS, type Words } from "../select/conditions.js";
import { Unmatched } from "../select/unmatched.js";
import { splitPaths, stepsOf, withoutQuotedKeys } from "./paths.js";

export const SELECTION_FLAG_TYPES = {
  pick: { type: "string", multiple: true },
  omit: { type: "string", multiple: true },
  where: { type: "string", multiple: true },
  with: { type: "string", multiple: true },
  "with-key": { type: "string" },
  "with-file": { type: "string" },
  "keep-envelope": { type: "boolean" },
} as const;

interface Given {
  pick?: string[] | undefined;
  omit?: string[] | undefined;
  where?: string[] | undefined;
  with?: string[] | undefined;
  "with-key"?: string | undefined;
  "with-file"?: string | undefined;
  "keep-envelope"?: boolean | undefined;
}

export interface SelectionFlags {
  /** Paths as they were typed. What they mean depends on `--at`, which a module may yet supply. */
  readonly picked: readonly string[] | null;
  readonly omitted: readonly string[];
  readonly conditions: readonly Condition[];
  readonly ancestors: readonly (readonly [name: string, path: string])[];
  /** The names given to `--with-key` and `--with-file`. */
  readonly keyName: string | undefined;
  readonly fileName: string | undefined;
  readonly keepsEnvelope: boolean;
}

export const addedNamesOf = ({ ancestors, keyName, fileName }: SelectionFlags): string[] =>
  [...ancestors.map(([name]) => name), keyName, fileName].filter((name) => name !== undefined);

/** Whether a condition looks at an added member, and not at the result itself. */
export const isAbout = (condition: Condition, name: string): boolean =>
  condition.steps.at(0) === name || condition.name === name;

/** Whether a result cannot be printed as it is read, because it may be dropped or gain members. */
export const needsSelector = (flags: SelectionFlags): boolean =>
  flags.conditions.length > 0 || flags.keepsEnvelope || addedNamesOf(flags).length > 0;

export function selectionFlagsFrom(given: Given): SelectionFlags {
  const flags: SelectionFlags = {
    picked: given.pick === undefined ? null : [...new Set(splitPaths("--pick", given.pick))],
    omitted: splitPaths("--omit", given.omit ?? []),
    conditions: (given.where ?? []).map(toCondition),
    ancestors: (given.with ?? []).map(toAncestor),
    keyName: given["with-key"],
    fileName: given["with-file"],
    keepsEnvelope: given["keep-envelope"] === true,
  };
  if (flags.conditions.length > MAX_CONDITIONS)
    throw new Failure(`--where may be given at most ${MAX_CONDITIONS} times.`);
  const names = addedNamesOf(flags);
  if (names.includes(""))
    throw new Failure("--with, --with-key and --with-file need a name for the member that they add.");
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw new Failure(`Two --with flags add the member ${quote(repeated)}.`);
  return flags;
}

/** Every path that the flags name, none of which has been matched yet. */
export function unmatchedOf({ picked, omitted, conditions, ancestors }: SelectionFlags): Unmatched {
  const unmatched = new Unmatched();
  for (const name of picked ?? []) unmatched.pick.add(name);
  for (const name of omitted) unmatched.omit.add(name);
  for (const { name } of conditions) unmatched.where.add(name);
  for (const [, path] of ancestors) unmatched.with.add(path);
  return unmatched;
}

function toAncestor(text: string): [string, string] {
  const cut = text.indexOf("=");
  if (cut < 0 || cut === text.length - 1) throw new Failure(`--with takes NAME=PATH, not ${quote(text)}.`);
  return [text.slice(0, cut).trim(), text.slice(cut + 1).trim()];
}

function toCondition(text: string): Condition {
  const blanked = withoutQuotedKeys(text);
  const operator = /!?=/.exec(blanked);
  const pathEnd = operator?.index ?? text.length;
  const list = operator && text.slice(pathEnd + operator[0].length);
  const name = text.slice(0, pathEnd).trim();
  // An attempt at another operator would otherwise be read as an odd key or value, and match nothing.
  if (name === "" || /[<>~|&(!]/.test(blanked.slice(0, pathEnd)) || /^[=~]/.test(list ?? "")) {
    const forms = "PATH=A,B, PATH!=A, PATH=@FILE or PATH";
    const advice = 'It has no other operators. Write an odd key as ["a>b"], and an odd value in double quotes.';
    throw new Failure(`--where takes ${forms}, not ${quote(text)}. ${advice}`);
  }
  let words: Words | null = null;
  if (list !== null) words = list.trimStart().startsWith("@") ? wordsInFile(list.trimStart().slice(1)) : wordsIn(list);
  return { name, steps: stepsOf("--where", name), words, isNegated: operator?.[0] === "!=" };
}

/** A JSON string or a bare word, and the comma or the end after it. */
const WORD = /\s*(?:("(?:[^"\\]|\\.)*")\s*|((?!["\s])[^,]*))(,|$)/sy;

function wordsIn(list: string): Words {
  const words = { bare: new Set<string>(), quoted: new Set<string>() };
  WORD.lastIndex = 0;
  for (;;) {
    const [, quoted, bare, comma] = WORD.exec(list) ?? [];
    const word: string | undefined = quoted === undefined ? bare?.trimEnd() : unlessThrown(() => JSON.parse(quoted));
    if (word === undefined) {
      throw new Failure(`--where: a value that starts with a quote must be a JSON string, in ${quote(list)}.`);
    }
    words[quoted === undefined ? "bare" : "quoted"].add(word);
    if (comma === "") return words;
  }
}

function wordsInFile(path: string): Words {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { message } = fileFailure("read", path, error);
    throw new Failure(`--where: ${message}. Put a value that starts with @ in double quotes.`);
  }
  const encoding = detectEncoding(bytes.subarray(0, 4), undefined);
  const text = unlessThrown(() => new TextDecoder(encoding, { fatal: true }).decode(bytes));
  if (text === undefined) throw new Failure(`--where: ${safe(path)} is not text in UTF-8 or UTF-16.`);
  // Spaces around a line are more often an accident than a part of the value, so both readings count.
  const bare = new Set(text.split(/[\r\n]+/).flatMap((line) => (line.trim() === "" ? [] : [line, line.trim()])));
  if (bare.size === 0) warn(`decant: warning: --where: ${safe(path)} lists no values.`);
  return { bare, quoted: new Set() };
}
