import { isatty } from "node:tty";
import { parseArgs } from "node:util";
import { quote } from "../../errors.js";
import { hasManyDocuments } from "../../options/formats.js";
import { type Settings, toSettings } from "../../options/settings.js";
import { DECODE_OPTIONS } from "../../options/table.js";
import type { Options } from "../../options/types.js";
import { isWildcard } from "../../path/parse.js";
import { STANDARD } from "../io/destination.js";
import { Failure, messageOf } from "../messages/failure.js";
import { UnmetNames } from "../unmet-names.js";
import { checkClashes, checkTask } from "./combinations.js";
import { choose, FLAG_WORDING, OPTION_FLAG_TYPES, optionsFrom } from "./option-flags.js";
import { needsSelector, SELECTION_FLAG_TYPES, selectionFlagsFrom, unmatchedOf } from "./selection-flags.js";
import { ACTIONS, type CommonTask, OUTPUT_FORMATS, type Task } from "./task.js";

const FLAGS = {
  ...OPTION_FLAG_TYPES,
  ...SELECTION_FLAG_TYPES,
  as: { type: "string" },
  to: { type: "string" },
  "skip-bad": { type: "boolean" },
  "keep-going": { type: "boolean" },
  check: { type: "boolean" },
  count: { type: "boolean" },
  outline: { type: "boolean" },
  infer: { type: "boolean" },
  head: { type: "string" },
  pretty: { type: "boolean" },
  "compact-output": { type: "boolean", short: "c" },
  "raw-output": { type: "boolean", short: "r" },
  shard: { type: "string" },
  output: { type: "string", short: "o" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

const CONFIG = { options: FLAGS, allowPositionals: true, tokens: true } as const;

export type Arguments = ReturnType<typeof parseArgs<typeof CONFIG>>;

/** For a terminal that does not tell its width. */
const USUAL_COLUMNS = 80;

export function readArguments(args: string[]): Arguments {
  const { tokens } = parseArgs({ ...CONFIG, args, strict: false });
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName } = token;
    if (!Object.hasOwn(FLAGS, name)) throw new Failure(`Unknown option ${quote(rawName)}. See decant --help.`);
    const flag: { type: string; multiple?: boolean } = FLAGS[name as keyof typeof FLAGS];
    if (token.value === undefined || flag.multiple) continue;
    if (seen.has(name)) throw new Failure(`${rawName} may be given only once.`);
    seen.add(name);
  }
  try {
    return parseArgs({ ...CONFIG, args });
  } catch (error) {
    throw new Failure(messageOf((error as Error).message.replaceAll("\n", " ")));
  }
}

export function toTask({ values, positionals }: Arguments): Task {
  const output = values.output ?? STANDARD;
  const action = ACTIONS.find((name) => values[name]) ?? "print";
  const ending = action === "print" ? /\.([ct]sv)(?:\.gz|\.zst)?$/i.exec(output)?.[1].toLowerCase() : undefined;
  const to = choose("--to", values.to ?? ending, OUTPUT_FORMATS);
  checkClashes(values, to);
  const shard = values.shard === undefined ? undefined : toShard(values.shard);
  const flags = selectionFlagsFrom(values);
  const isTerminal = output === STANDARD && isatty(1);
  const hasLayout = to !== undefined || values["compact-output"];
  const { format = shard && "ndjson", ...options } = optionsFrom(values);
  const common: CommonTask = {
    action,
    files: positionals.length > 0 ? positionals : [STANDARD],
    output,
    options: { ...options, format },
    shapeModule: values.as,
    shapePlan: null,
    given: new Set(Object.keys(values)),
    flags,
    unmatched: unmatchedOf(flags),
    head: values.head === undefined ? Infinity : toCount(values.head),
    shard,
    skipsBad: values["skip-bad"] === true,
    keepsGoing: values["keep-going"] === true,
    to,
    table: to === "csv" || to === "tsv" ? to : null,
    isPretty: to === "pretty" || values.pretty === true || (isTerminal && action === "print" && !hasLayout),
    isRaw: values["raw-output"] === true,
    hasColour: isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb",
    columns: isTerminal ? process.stdout.columns || USUAL_COLUMNS : Infinity,
  };
  const task = withOptions(common, {});
  checkTask(task);
  return task;
}

/** The task for an input that has more options than the flags give. */
export function withOptions(task: CommonTask & Partial<Task>, added: Options): Task {
  const { action, files, to, table, head, flags } = task;
  const options = { ...task.options, ...added };
  // Only --as builds numbers, and it must not round an id.
  const settings = checkOptions({ ...options, numbers: "bigint" });
  const verbatimWatcher = task.settings?.verbatimWatcher ?? new UnmetNames(settings);
  const isMany = hasManyDocuments(settings) || settings.at?.some(isWildcard) === true;
  const wantsItems = to === "ndjson" || table !== null || action === "count" || head < Infinity || needsSelector(flags);
  const splitsArray = !isMany && wantsItems;
  const hasManyTexts = files.length > 1 || (flags.keepsEnvelope ? hasManyDocuments(settings) : isMany || splitsArray);
  const joinsResults = (to === "json" || to === "pretty") && hasManyTexts;
  return { ...task, options, settings: { ...settings, verbatimWatcher }, joinsResults, splitsArray, isMany };
}

function toCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new Failure(`--head takes a whole number, not ${quote(text)}.`);
}

function checkOptions(options: Options): Settings {
  try {
    return toSettings(options, DECODE_OPTIONS, FLAG_WORDING);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
}

function toShard(text: string): [number, number] {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (index < count) return [index, count];
  throw new Failure(`--shard takes I/N, where I runs from 0 to N-1, not ${quote(text)}.`);
}
