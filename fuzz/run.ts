// npm run fuzz -- [--time SECONDS] [--seed N] [--coverage] [target...]
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import * as build from "decant-json";
import { keep } from "./fixtures.ts";
import { useLibrary } from "./library.ts";
import { search } from "./search.ts";
import { TARGETS } from "./targets/index.ts";

const USAGE = `Usage: npm run fuzz -- [--time SECONDS] [--seed N] [--coverage] [target...]

  --time      seconds for each target (default 10)
  --seed      a whole number from 1; the same seed gives the same cases (default: random)
  --coverage  let Jazzer.js choose the inputs, guided by coverage

Targets: ${Object.keys(TARGETS).join(", ")} (default: all)`;

function readArguments() {
  const options = { time: { type: "string", default: "10" }, seed: { type: "string" } };
  const flags = { coverage: { type: "boolean" }, help: { type: "boolean" } };
  const { values, positionals } = parseArgs({ options: { ...options, ...flags }, allowPositionals: true });
  const wholeNumber = (name, text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) < 2 ** 31) return Number(text);
    throw new Error(`--${name} takes a whole number from 1 to ${2 ** 31 - 1}, not "${text}".`);
  };
  const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown !== undefined) throw new Error(`There is no target "${unknown}".`);
  return {
    ...values,
    seconds: wholeNumber("time", values.time),
    seed: wholeNumber("seed", values.seed ?? randomInt(1, 2 ** 31)),
    targets: positionals.length > 0 ? positionals : Object.keys(TARGETS),
  };
}

async function searchAtRandom(target, request) {
  const { cases, endings, finding } = await search(target, request);
  const tally = Object.entries(endings).sort(([, a], [, b]) => b - a);
  console.log(`  ${cases} cases: ${tally.map(([ending, count]) => `${count} ${ending}`).join(", ")}`);
  if (finding) console.log(keep(target, finding));
  return finding === undefined;
}

let request;
try {
  request = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}

if (request.help) console.log(USAGE);
else {
  useLibrary(build);
  const run = request.coverage ? (await import("./coverage/launch.js")).searchByCoverage : searchAtRandom;
  for (const target of request.targets) {
    console.log(`${target}: ${request.seconds} s, seed ${request.seed}`);
    if (!(await run(target, request))) process.exitCode = 1;
  }
}
