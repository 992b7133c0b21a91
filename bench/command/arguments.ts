// Reads the command line.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../harness/equality.ts";
import { ENGINE_IDS, type Pattern, type Settings, UsageError } from "../harness/settings.ts";
import { SUITE_NAMES, type SuiteName } from "../suites.ts";
import { HELP } from "./help.ts";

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

export function readSettings(args: string[]): Settings & { suites: SuiteName[] } {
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
    suites: readNames("suite", SUITE_NAMES, positionals),
    rows: readPatterns(values.rows),
    data: readPatterns(values.data),
    engine: values.engine === undefined ? undefined : readNames("engine", ENGINE_IDS, [values.engine])[0],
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
