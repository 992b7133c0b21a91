import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "./agreement.ts";
import type { Timing } from "./timing.ts";

export const ROOT = join(import.meta.dirname, "../..");

const SUITES = ["throughput", "startup", "streaming", "hostile"] as const;
const ENGINES = ["node26", "node20", "chromium", "bun"] as const;

export type SuiteName = (typeof SUITES)[number];
export type EngineId = (typeof ENGINES)[number];

export const HELP = `Usage: npm run bench -- [SUITE...] [OPTIONS]

Suites (all of them by default): ${SUITES.join(", ")}

  --rows A,B      only these rows; * stands for any text, as in "shape*"
  --docs A,B      only these documents, by name without .json; * as above
  --engines A,B   from ${ENGINES.join(", ")}; by default all, or node26 with --rows
  --list          name the rows and stop
  --generated     use the generated documents even when the corpus is there
  --dir FOLDER    use the .json and .ndjson files in this folder
  --against DIR   also time the built checkout in DIR, in the same rounds (not in the hostile suite)
  --rounds N      rounds for each figure (default 7; 21 for startup; 3 for streaming and hostile)
  --time MS       time for each contender in a round (default 30)
  --flag=FLAG     a flag for the Node processes that measure, as in --flag=--cpu-prof; may be repeated
  --quick         check every row's results on small inputs; the figures mean nothing
  --no-build      time dist/ as it stands
  --write         put whole suites' tables and the chart in docs/performance.md
  --page FILE     put any run's tables in a copy of that page, with the chart beside it

The corpus is the folder corpus/ in $DECANT_DATA (default ../shared).
Exit status: 0 done, even with targets missed; 1 a wrong result or a crash; 2 bad usage.`;

/** A mistake on the command line, shown without a stack. */
export class UsageError extends Error {}

interface Pattern {
  text: string;
  matches(name: string): boolean;
}

export interface Settings {
  help: boolean;
  list: boolean;
  suites: SuiteName[];
  rows: Pattern[];
  docs: Pattern[];
  engines: EngineId[];
  generated: boolean;
  folder: string | undefined;
  against: string | undefined;
  nodeFlags: string[];
  build: boolean;
  page: string | undefined;
  quick: boolean;
  rounds: number | undefined;
  milliseconds: number | undefined;
}

const text = { type: "string" } as const;
const flag = { type: "boolean", default: false } as const;
const OPTIONS = {
  rows: text,
  docs: text,
  engines: text,
  dir: text,
  against: text,
  rounds: text,
  time: text,
  page: text,
  flag: { ...text, multiple: true },
  list: flag,
  generated: flag,
  quick: flag,
  write: flag,
  "no-build": flag,
  help: { ...flag, short: "h" },
} as const;

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${messageOf(error)}\n\n${HELP}`);
  }
}

function readPatterns(list: string | undefined): Pattern[] {
  return (list?.split(",") ?? []).map((text) => {
    const pattern = new RegExp(`^${text.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`);
    return { text, matches: (name) => pattern.test(name) };
  });
}

/** The given names in their usual order, or all when none is given. */
function readNames<Name extends string>(noun: string, known: readonly Name[], given: string[]): Name[] {
  const unknown = given.find((name) => !known.includes(name as Name));
  if (unknown !== undefined) throw new UsageError(`There is no ${noun} "${unknown}". Choose from ${known.join(", ")}.`);
  return known.filter((name) => given.length === 0 || given.includes(name));
}

function readCount(name: string, value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(value)) throw new UsageError(`--${name} takes a whole number above 0, not "${value}".`);
  return Number(value);
}

// npm runs scripts in the package's folder, but a path means what it meant where it was typed.
const typedPath = (path: string | undefined) => path && resolve(process.env.INIT_CWD ?? ".", path);

export function readSettings(args: string[]): Settings {
  const { values, positionals } = parse(args);
  if (values.generated && values.dir) throw new UsageError("Give --generated or --dir, not both.");
  const partial = (["quick", "rows", "docs", "engines", "against"] as const).find((name) => values[name]);
  if (values.write && partial) {
    throw new UsageError(`--write publishes whole suites, so it does not go with --${partial}. Use --page FILE.`);
  }
  return {
    help: values.help,
    list: values.list,
    suites: readNames("suite", SUITES, positionals),
    rows: readPatterns(values.rows),
    docs: readPatterns(values.docs),
    engines: readNames("engine", ENGINES, values.engines?.split(",") ?? (values.rows ? ["node26"] : [])),
    generated: values.generated,
    folder: typedPath(values.dir),
    against: typedPath(values.against),
    nodeFlags: values.flag ?? [],
    build: !values["no-build"],
    page: typedPath(values.page) ?? (values.write ? join(ROOT, "docs/performance.md") : undefined),
    quick: values.quick,
    rounds: readCount("rounds", values.rounds),
    milliseconds: readCount("time", values.time),
  };
}

export const timingOf = ({ rounds, milliseconds, quick }: Settings, usualRounds: number): Timing => ({
  rounds: rounds ?? (quick ? 1 : usualRounds),
  milliseconds: milliseconds ?? (quick ? 1 : 30),
  warmUp: !quick,
});
