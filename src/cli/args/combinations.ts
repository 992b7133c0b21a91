// Which flags go together. None is accepted and then ignored in silence.

import { quote } from "../../errors.js";
import { hasManyDocuments } from "../../options/formats.js";
import { STANDARD } from "../io/destination.js";
import { Failure } from "../messages/failure.js";
import { addedNamesOf, isAbout } from "./selection-flags.js";
import type { Task } from "./task.js";

const LAYOUTS = ["to", "pretty", "compact-output", "raw-output"];
const CHANGES = ["pick", "omit", "keep-envelope"];
const ADDITIONS = ["with", "with-key", "with-file"];

/** A flag, those that it cannot have beside it, and why. */
const CLASHES: [flag: string, others: readonly string[], reason: string][] = [
  ["check", ["count", "outline", "infer", "omit", "keep-envelope"], "prints nothing"],
  ["check", ["head"], "reads all the input"],
  ["count", ["outline", "infer", ...CHANGES, ...LAYOUTS], "prints only a number"],
  ["outline", ["infer", "as", ...CHANGES, ...ADDITIONS, ...LAYOUTS], "prints a table of the input as it is"],
  ["infer", ["as", ...CHANGES, ...ADDITIONS, ...LAYOUTS], "prints a module for the input as it is"],
  ["infer", ["verbatim"], "finds for itself the objects whose keys are data"],
  ["pretty", ["compact-output"], "indents"],
  ["keep-envelope", ["raw-output"], "prints whole documents"],
];

const SHORT: Record<string, string> = { "compact-output": "-c", "raw-output": "-r" };

const flagOf = (name: string): string => (Object.hasOwn(SHORT, name) ? SHORT[name] : `--${name}`);

/** Refuses flags that contradict each other. `to` may come from the ending of `-o`. */
export function checkClashes(values: Record<string, unknown>, to: Task["to"]): void {
  for (const [flag, others, reason] of CLASHES) {
    const other = others.find((name) => values[name] !== undefined);
    if (values[flag] && other) throw new Failure(`--${flag} ${reason}, so it takes no ${flagOf(other)}.`);
  }
  if (to === "pretty" && values["compact-output"]) throw new Failure("--to pretty indents, so it takes no -c.");
  if (to === "ndjson" && values.pretty)
    throw new Failure("--to ndjson prints a result a line, so it takes no --pretty.");
  const other = ["pretty", "compact-output", "keep-envelope"].find((name) => values[name]);
  if ((to === "csv" || to === "tsv") && other) {
    const cause = values.to === undefined ? `A name that ends in .${to} means --to ${to}, which` : `--to ${to}`;
    throw new Failure(`${cause} prints a table, so it takes no ${flagOf(other)}.`);
  }
}

/** Refuses what is wrong whatever the input. */
export function checkTask({ files, output, settings, shard, action, flags, shapeModule }: Task): void {
  const isNdjson = settings.format === "ndjson";
  if (files.indexOf(STANDARD) !== files.lastIndexOf(STANDARD)) throw new Failure("- may be given only once.");
  if (output === "") throw new Failure("-o needs the name of a file.");
  if (action === "check" && output !== STANDARD) throw new Failure("--check prints nothing, so it takes no -o.");
  if (shard && !isNdjson) throw new Failure("--shard splits at line ends, so the input must be --from ndjson.");
  if (shard && files.includes(STANDARD)) throw new Failure("--shard needs a file: it cannot seek in standard input.");
  if (action === "check" && shapeModule === undefined && flags.conditions.length > 0) {
    throw new Failure("--check checks all of the input as JSON, so --where has an effect only with --as.");
  }
  const unused = addedNamesOf(flags).find((name) => !flags.conditions.some((condition) => isAbout(condition, name)));
  if (action !== "print" && unused !== undefined) {
    throw new Failure(`--${action} prints no results, and no --where names the added member ${quote(unused)}.`);
  }
}

/** Refuses flags that do not suit an input's format, which its name may decide, or the options of `--as`. */
export function checkInput(task: Task): void {
  const { action, settings, shapeModule, skipsBad, head, isRaw, isMany, joinsResults, flags } = task;
  const hasPath = settings.at !== undefined && settings.at.length > 0;
  if (skipsBad && !hasManyDocuments(settings) && !(shapeModule !== undefined && isMany)) {
    throw new Failure("--skip-bad needs lines or items to skip: add --from ndjson, or --as and an --at with [*].");
  }
  const chooser = head < Infinity ? "--head" : flags.conditions.length > 0 && "--where";
  if ((action === "outline" || action === "infer") && chooser && !isMany) {
    throw new Failure(`--${action} with ${chooser} needs many results: add an --at with [*], or --from ndjson.`);
  }
  if (isRaw && joinsResults) throw new Failure("-r cannot take the quotes off strings in an array. Leave out --to.");
  if (flags.keepsEnvelope && !hasPath) throw new Failure("--keep-envelope needs --at, to say where the results are.");
  if (flags.keyName !== undefined && !hasPath) {
    throw new Failure("--with-key needs an --at that leads into a map or an array, such as '*' or 'users.*'.");
  }
}

/** The limits that bound what is built, and so mean nothing while values are only copied. */
const LIMITS_OF_SHAPES = ["stringBytes", "objectKeys"];

/** Warnings about flags that can have no effect. They are no errors, because scripts have long passed them. */
export function describeIneffective({ action, options, settings, shapeModule, given }: Task): string[] {
  const isPlain = shapeModule === undefined;
  const reasons: [flags: string[], holds: boolean, reason: string][] = [
    [["pick", ...LAYOUTS], action === "check", "with --check, which prints nothing"],
    [["keys", "rename", "verbatim"], action === "count" && isPlain, "with --count"],
    [["keys", "rename", "verbatim"], action === "outline", "with --outline, which shows keys as they are written"],
    [["verbatim"], settings.convert === null, "without --keys or --rename"],
    [["if-absent"], settings.at === undefined, "without --at"],
  ];
  const warnings = new Map<string, string>();
  for (const [names, holds, reason] of reasons) {
    for (const name of holds ? names : []) if (given.has(name)) warnings.set(flagOf(name), reason);
  }
  for (const name of isPlain ? Object.keys(options.limits ?? {}) : []) {
    if (LIMITS_OF_SHAPES.includes(name)) warnings.set(`--limit ${name}`, "without --as");
  }
  return [...warnings].map(([flag, reason]) => `${flag} has no effect ${reason}.`);
}
