import { Failure } from "../messages/failure.js";

/** Each of these decides what is printed, so only one may be given. */
export const ACTIONS = ["check", "count", "outline", "infer"] as const;

const LAYOUTS = ["to", "pretty", "compact-output", "raw-output"];

/** A flag, those that it cannot have beside it, and why. `--check` has always let `--to` and `--pick` pass. */
const CLASHES: [flag: string, others: readonly string[], reason: string][] = [
  ["check", ["count", "outline", "infer"], "prints nothing"],
  ["check", ["head"], "reads all the input"],
  ["count", ["outline", "infer", "pick", ...LAYOUTS], "prints only a number"],
  ["outline", ["infer", "as", "pick", ...LAYOUTS], "prints a table of the input as it is"],
  ["infer", ["as", "pick", ...LAYOUTS], "prints a module for the input as it is"],
  ["infer", ["verbatim"], "finds for itself the objects whose keys are data"],
  ["pretty", ["compact-output"], "indents"],
];

const SHORT: Record<string, string> = { "compact-output": "-c", "raw-output": "-r" };

/** Refuses flags that contradict each other. */
export function checkClashes(values: Record<string, unknown>): void {
  for (const [flag, others, reason] of CLASHES) {
    const other = others.find((name) => values[name] !== undefined);
    if (values[flag] && other)
      throw new Failure(`--${flag} ${reason}, so it takes no ${SHORT[other] ?? `--${other}`}.`);
  }
  if (values.to === "pretty" && values["compact-output"]) throw new Failure("--to pretty indents, so it takes no -c.");
  if (values.to === "ndjson" && values.pretty)
    throw new Failure("--to ndjson prints a result a line, so it takes no --pretty.");
}
