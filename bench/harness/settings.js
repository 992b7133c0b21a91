import { join, resolve } from "node:path";
import { parseArgs } from "node:util";

export const ROOT = join(import.meta.dirname, "../..");

const SUITES = ["throughput", "streaming", "hostile", "runtimes"];

export const HELP = `Usage: npm run bench -- [SUITE...] [OPTIONS]

Suites (all of them by default): ${SUITES.join(", ")}

  --rows A,B     only these rows; * stands for any text, as in "shape*"
  --docs A,B     only these documents, by name without .json; * as above
  --list         name the rows and stop
  --generated    use the generated documents even when the corpus is there
  --dir FOLDER   use the .json and .ndjson files in this folder
  --rounds N     rounds for each figure (default 7)
  --time MS      time for each contender in a round (default 60)
  --quick        check every result and run one tiny round; the figures mean nothing
  --no-build     time dist/ as it stands
  --write        put a full run's tables and chart in docs/performance.md
  --page FILE    put any run's tables in a copy of that page, with the chart beside it

The corpus is the folder corpus/ in $DECANT_DATA (default ../shared).
Node's own flags reach the measuring processes: node --cpu-prof bench/run.js throughput --rows shape
Exit status: 0 done, even with targets missed; 1 a wrong result or a crash; 2 bad usage.`;

/** A mistake on the command line, shown without a stack. */
export class UsageError extends Error {}

const text = { type: "string" };
const flag = { type: "boolean" };
const OPTIONS = {
  rows: text,
  docs: text,
  dir: text,
  rounds: text,
  time: text,
  page: text,
  list: flag,
  generated: flag,
  quick: flag,
  write: flag,
  "no-build": flag,
  help: { ...flag, short: "h" },
};

function parse(args) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${error.message}\n\n${HELP}`);
  }
}

function readPatterns(list) {
  return (list?.split(",") ?? []).map((text) => {
    const pattern = new RegExp(`^${text.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`);
    return { text, matches: (name) => pattern.test(name) };
  });
}

function readCount(values, name) {
  if (values[name] === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(values[name])) {
    throw new UsageError(`--${name} takes a whole number above 0, not "${values[name]}".`);
  }
  return Number(values[name]);
}

// npm runs scripts in the package's folder, but a path means what it meant where it was typed.
const typedPath = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);

export function readSettings(args) {
  const { values, positionals } = parse(args);
  const unknown = positionals.find((name) => !SUITES.includes(name));
  if (unknown) throw new UsageError(`There is no suite "${unknown}". Choose from ${SUITES.join(", ")}.`);
  if (values.generated && values.dir) throw new UsageError("Give --generated or --dir, not both.");
  const partial = ["quick", "rows", "docs"].find((name) => values[name]);
  if (values.write && partial) {
    throw new UsageError(`--write publishes whole suites, so it does not go with --${partial}. Use --page FILE.`);
  }
  const { quick = false } = values;
  const rounds = readCount(values, "rounds");
  return {
    help: values.help,
    list: values.list,
    suites: SUITES.filter((name) => positionals.length === 0 || positionals.includes(name)),
    rows: readPatterns(values.rows),
    docs: readPatterns(values.docs),
    generated: values.generated,
    folder: typedPath(values.dir),
    build: !values["no-build"],
    page: typedPath(values.page) ?? (values.write ? join(ROOT, "docs/performance.md") : undefined),
    quick,
    timing: {
      rounds: rounds ?? (quick ? 1 : 7),
      milliseconds: readCount(values, "time") ?? (quick ? 1 : 60),
      warmUp: !quick,
    },
  };
}
