import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "./agreement.ts";
import type { Timing } from "./timing.ts";

export const ROOT = join(import.meta.dirname, "../..");

const SUITES = ["traffic", "server", "throughput", "cliffs", "startup", "streaming", "hostile"] as const;
const ENGINES = ["node26", "no-eval", "node20", "bun", "workerd", "chromium", "firefox"] as const;

export type SuiteName = (typeof SUITES)[number];
export type EngineId = (typeof ENGINES)[number];

export const HELP = `Usage: npm run bench -- [SUITE...] [OPTIONS]

Suites (all of them by default): ${SUITES.join(", ")}

  --rows A,B      only these rows; * stands for any text, as in "shape*"
  --data A,B      only these traffic sets or documents; * as above
  --engine NAME   run the rows on this engine: ${ENGINES.join(", ")}
  --list          name the rows and stop
  --no-corpus     leave the corpus out even when it is there
  --dir FOLDER    use the .json and .ndjson files in this folder; for traffic, each .ndjson file is a set
  --against DIR   also time the built checkout in DIR, in the same rounds
  --rounds N      rounds for each figure
  --time MS       time for each contender in a round
  --flag=FLAG     a flag for the Node processes that measure, as in --flag=--cpu-prof; may be repeated
  --quick         check every row's results on small inputs; the figures mean nothing
  --no-build      time dist/ as it stands
  --write         after measuring, write the saved figures into docs/performance.md, its chart and the README
  --write-only    the same, without measuring

Each row's latest figures are saved in bench/.results/, unless an option changes the data or the method.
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
  data: Pattern[];
  engine: EngineId | undefined;
  usesCorpus: boolean;
  folder: string | undefined;
  against: string | undefined;
  nodeFlags: string[];
  build: boolean;
  measures: boolean;
  /** Whether the data and the method are the published ones. */
  saves: boolean;
  writes: boolean;
  quick: boolean;
  rounds: number | undefined;
  milliseconds: number | undefined;
}

const text = { type: "string" } as const;
const flag = { type: "boolean", default: false } as const;
const OPTIONS = {
  rows: text,
  data: text,
  engine: text,
  dir: text,
  against: text,
  rounds: text,
  time: text,
  flag: { ...text, multiple: true },
  list: flag,
  "no-corpus": flag,
  quick: flag,
  write: flag,
  "write-only": flag,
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

const METHOD_OPTIONS = ["quick", "data", "engine", "no-corpus", "dir", "rounds", "time", "flag"] as const;

export function readSettings(args: string[]): Settings {
  const { values, positionals } = parse(args);
  if (values["no-corpus"] && values.dir) throw new UsageError("Give --no-corpus or --dir, not both.");
  const changed = METHOD_OPTIONS.find((name) => values[name]);
  const writes = values.write || values["write-only"];
  if (writes && changed) throw new UsageError(`--${changed} changes the method, so its figures cannot be written.`);
  if (values["write-only"] && (values.rows || values.against)) {
    throw new UsageError("--write-only measures nothing, so it takes neither --rows nor --against.");
  }
  return {
    help: values.help,
    list: values.list,
    suites: readNames("suite", SUITES, positionals),
    rows: readPatterns(values.rows),
    data: readPatterns(values.data),
    engine: values.engine === undefined ? undefined : readNames("engine", ENGINES, [values.engine])[0],
    usesCorpus: !values["no-corpus"],
    folder: typedPath(values.dir),
    against: typedPath(values.against),
    nodeFlags: values.flag ?? [],
    build: !values["no-build"] && !values["write-only"],
    measures: !values["write-only"],
    saves: !changed,
    writes,
    quick: values.quick,
    rounds: readCount("rounds", values.rounds),
    milliseconds: readCount("time", values.time),
  };
}

/** The items that `--data` names, or all of them. */
export function chooseData<Item extends { name: string }>(items: Item[], { data }: Settings): Item[] {
  const names = items.map(({ name }) => name);
  const unknown = data.find((pattern) => !names.some(pattern.matches));
  if (unknown) throw new UsageError(`No data is called "${unknown.text}". Choose from ${names.join(", ")}.`);
  return items.filter(({ name }) => data.length === 0 || data.some((pattern) => pattern.matches(name)));
}

export const timingOf = ({ rounds, milliseconds, quick }: Settings, usualRounds: number, usualMs = 30): Timing => ({
  rounds: rounds ?? (quick ? 1 : usualRounds),
  milliseconds: milliseconds ?? (quick ? 1 : usualMs),
  warmUp: !quick,
});
