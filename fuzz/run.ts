// npm run fuzz -- [--time SECONDS] [--seed N] [--coverage | --planted] [target...]
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { keep } from "./fixtures.ts";
import { useLibrary } from "./library.ts";
import { Disagreement } from "./outcome.ts";
import { BUGS } from "./planted/bugs.ts";
import { plant } from "./planted/plant.ts";
import { search, type TimedRequest } from "./search.ts";
import { TARGETS } from "./targets/index.ts";

const USAGE = `Usage: npm run fuzz -- [--time SECONDS] [--seed N] [--coverage | --planted] [target...]

  --time      seconds for each target or planted bug (default 10)
  --seed      a whole number from 1; the same seed gives the same cases (default: random)
  --coverage  let Jazzer.js choose the inputs, guided by coverage
  --planted   put each bug of fuzz/planted/bugs.ts into a copy of the source, and demand that its target finds it
  --only      with --planted, only the bugs whose names contain this text

Targets: ${Object.keys(TARGETS).join(", ")} (default: all)`;

interface Request extends TimedRequest {
  targets: string[];
  coverage?: boolean;
  planted?: boolean;
  only?: string;
  help?: boolean;
}

function wholeNumber(name: string, text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) < 2 ** 31) return Number(text);
  throw new Error(`--${name} takes a whole number from 1 to ${2 ** 31 - 1}, not "${text}".`);
}

function readArguments(): Request {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = { time: text, seed: text, coverage: flag, planted: flag, only: text, help: flag };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown !== undefined) throw new Error(`There is no target "${unknown}".`);
  if (values.coverage && values.planted) throw new Error("--coverage and --planted do not go together.");
  if (values.only !== undefined && !values.planted) throw new Error("--only goes with --planted.");
  return {
    ...values,
    seconds: wholeNumber("time", values.time ?? "10"),
    seed: wholeNumber("seed", values.seed ?? String(randomInt(1, 2 ** 31))),
    targets: positionals.length > 0 ? positionals : Object.keys(TARGETS),
  };
}

async function searchAtRandom(target: string, request: TimedRequest): Promise<boolean> {
  const { cases, endings, finding } = await search(target, request);
  const tally = Object.entries(endings).sort(([, a], [, b]) => b - a);
  console.log(`  ${cases} cases: ${tally.map(([ending, count]) => `${count} ${ending}`).join(", ")}`);
  if (finding) console.log(keep(target, finding));
  return finding === undefined;
}

async function searchTargets(request: Request): Promise<void> {
  const run = request.coverage ? (await import("./coverage/launch.ts")).searchByCoverage : searchAtRandom;
  for (const target of request.targets) {
    console.log(`${target}: ${request.seconds} s, seed ${request.seed}`);
    try {
      if (!(await run(target, request))) process.exitCode = 1;
    } catch (error) {
      // An audit has failed, which leaves no case to keep.
      if (!(error instanceof Disagreement)) throw error;
      console.log(error.message);
      process.exitCode = 1;
    }
  }
}

async function plantBugs(request: Request): Promise<void> {
  const bugs = BUGS.filter(({ target, name }) => request.targets.includes(target) && name.includes(request.only ?? ""));
  if (bugs.length === 0) throw new Error("No planted bug matches those targets and that name.");
  for (const bug of bugs) {
    console.log(`${bug.name}: ${bug.target}, seed ${request.seed}`);
    if (!(await plant(bug, request))) process.exitCode = 1;
  }
}

function stop(error: unknown, ...more: string[]): never {
  console.error([error instanceof Error ? error.message : error, ...more].join("\n\n"));
  process.exit(2);
}

let request: Request;
try {
  request = readArguments();
} catch (error) {
  stop(error, USAGE);
}

if (request.help) console.log(USAGE);
else {
  // Loaded after kernel-proof.ts, which watches it make its WebAssembly instance.
  useLibrary(await import("decant-json"));
  await (request.planted ? plantBugs(request).catch(stop) : searchTargets(request));
}
