import { parseArgs } from "node:util";
import { quote } from "../errors.js";
import { type Settings, toSettings } from "../options/settings.js";
import { DECODE_OPTIONS } from "../options/table.js";
import type { Options } from "../options/types.js";
import { EVERY } from "../path/parse.js";
import { Failure, messageOf } from "./failure.js";
import { choose, FLAG_WORDING, OPTION_FLAG_TYPES, optionsFrom } from "./option-flags.js";
import { Picks } from "./picks.js";

const FLAGS = {
  ...OPTION_FLAG_TYPES,
  pick: { type: "string", multiple: true },
  as: { type: "string" },
  to: { type: "string" },
  "skip-bad": { type: "boolean" },
  check: { type: "boolean" },
  shard: { type: "string" },
  output: { type: "string", short: "o" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

const CONFIG = { options: FLAGS, allowPositionals: true, tokens: true } as const;

/** The name that stands for standard input or output. */
export const STANDARD = "-";

export type Arguments = ReturnType<typeof parseArgs<typeof CONFIG>>;

/** What the command was asked to do, checked. */
export interface Task {
  files: string[];
  output: string;
  settings: Settings;
  shapeModule: string | undefined;
  pick: Picks | null;
  shard: [index: number, count: number] | undefined;
  skipsBad: boolean;
  onlyChecks: boolean;
  isPretty: boolean;
  /** The results are printed as the items of one array. */
  joinsResults: boolean;
  /** A result that is an array is printed an item a line. */
  splitsArray: boolean;
  /** One input may give any number of results. */
  isMany: boolean;
}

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
  const files = positionals.length > 0 ? positionals : [STANDARD];
  const to = choose("--to", values.to, ["json", "ndjson", "pretty"]);
  const shard = values.shard === undefined ? undefined : toShard(values.shard);
  const options = optionsFrom(values);
  const settings = checkOptions({
    ...options,
    format: options.format ?? (shard ? "ndjson" : "json"),
    // Only --as builds numbers, and it must not round an id.
    numbers: "bigint",
  });
  const isMany = settings.format !== "json" || settings.at?.includes(EVERY) === true;
  const task: Task = {
    files,
    output: values.output ?? STANDARD,
    settings,
    shapeModule: values.as,
    pick: values.pick === undefined ? null : toPicks(values.pick),
    shard,
    skipsBad: values["skip-bad"] === true,
    onlyChecks: values.check === true,
    isPretty: to === "pretty",
    joinsResults: (to === "json" || to === "pretty") && (isMany || files.length > 1),
    splitsArray: to === "ndjson" && !isMany,
    isMany,
  };
  checkCombination(task);
  return task;
}

function checkCombination({ files, output, settings, shapeModule, shard, skipsBad, onlyChecks, isMany }: Task): void {
  const isNdjson = settings.format === "ndjson";
  if (files.indexOf(STANDARD) !== files.lastIndexOf(STANDARD)) throw new Failure("- may be given only once.");
  if (output === "") throw new Failure("-o needs the name of a file.");
  if (output.endsWith(".gz")) throw new Failure("The output is not compressed. For a .gz file, pipe it to gzip.");
  if (onlyChecks && output !== STANDARD) throw new Failure("--check prints nothing, so it takes no -o.");
  if (shard && !isNdjson) throw new Failure("--shard splits at line ends, so the input must be --from ndjson.");
  if (shard && files.includes(STANDARD)) throw new Failure("--shard needs a file: it cannot seek in standard input.");
  if (skipsBad && settings.format === "json" && !(shapeModule !== undefined && isMany)) {
    throw new Failure("--skip-bad needs lines or items to skip: add --from ndjson, or --as and an --at with [*].");
  }
}

function checkOptions(options: Options): Settings {
  try {
    return toSettings(options, DECODE_OPTIONS, FLAG_WORDING);
  } catch (error) {
    throw new Failure(messageOf(error));
  }
}

function toPicks(lists: string[]): Picks {
  const names = lists.flatMap((list) => list.split(",")).map((name) => name.trim());
  if (names.includes("")) throw new Failure("--pick takes keys with commas between them, as in id,name.");
  return Picks.of(names);
}

function toShard(text: string): [number, number] {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (index < count) return [index, count];
  throw new Failure(`--shard takes I/N, where I runs from 0 to N-1, not ${quote(text)}.`);
}
