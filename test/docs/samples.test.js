import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { ROOT } from "../../scripts/entries.js";
import { falseClaims, withProbes } from "./claims.js";
import { pages, samplesOf } from "./pages.js";

const samples = pages.flatMap(samplesOf);

const flawed = [
  ["a wrong result", 'console.log(decode("[1]")); // [2]', "prints [1], and says [2]"],
  ["a wrong result on the next line", 'console.log(decode("12"));\n// 1', "prints 12, and says 1"],
  ["a result left out", "for (const n of [1, 2]) console.log(n); // 1", "prints 1, then 2, and says 1"],
  ["no stated result", "console.log(1);", "prints 1, and says nothing"],
  ["a line that never prints", 'if (decode("0")) console.log(1); // 1', "prints nothing"],
  ["a wrong stated type", "const n = s.int();\ntype N = Infer<typeof n>; // string", "does not satisfy"],
  ["a vague constant", 'const rows = decode("[]", {\n  as: [s.int() as Shape],\n});', "any or unknown"],
  ["a vague printed value", 'console.log(decode("1", { as: s.int() as Shape })); // 1', "any or unknown"],
  ["a type error", "decode(1);", "TS2345"],
  ["a throw", 'decode("[");', "DecodeError"],
].map(([place, code, fault]) => ({
  place,
  code: `import { decode, type Infer, type Shape, s } from "decant-json";\n${code}\n`,
  fault,
}));

let project;
let complaints;

const folderOf = ({ place }) => place.replace(/\W/g, "-");
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: 100_000 });
const isAbout = (sample, complaint) => complaint.startsWith(`${folderOf(sample)}/`);

// A project of a user's, with the built package and this one's development dependencies installed.
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "decant-docs-"));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/decant-json"), "junction");
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !name.startsWith("."))) {
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  }
  copyFileSync(join(import.meta.dirname, "probes.mts"), join(project, "probes.mts"));
  const all = [...samples, ...flawed];
  for (const sample of all) {
    mkdirSync(join(project, folderOf(sample)));
    writeFileSync(join(project, folderOf(sample), "sample.mts"), withProbes(sample.code));
    writeFileSync(join(project, folderOf(sample), "printed.log"), "");
  }
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const { stdout, stderr } = node(project, "node_modules/typescript/bin/tsc", "--pretty", "false");
  complaints = stdout.split(/\n(?! )/).filter(Boolean);
  const isOfASample = (complaint) => all.some((sample) => isAbout(sample, complaint));
  if (complaints.length === 0 || !complaints.every(isOfASample)) throw new Error(stdout + stderr);
}, 120_000);

afterAll(() => rmSync(project, { recursive: true, force: true }));

function faultsOf(sample) {
  const typeErrors = complaints.filter((complaint) => isAbout(sample, complaint));
  if (typeErrors.length > 0) return typeErrors;
  const folder = join(project, folderOf(sample));
  const { status, stderr } = node(folder, "sample.mjs");
  if (status !== 0) return [`It ended with status ${status}. ${stderr}`];
  const printed = readFileSync(join(folder, "printed.log"), "utf8").split("\n").filter(Boolean);
  return falseClaims(
    sample.code,
    printed.map((line) => JSON.parse(line)),
  );
}

it.for(samples)("the sample at $place has its types, runs, and prints what it says", (sample) => {
  expect(faultsOf(sample)).toEqual([]);
});

it.for(flawed)("a sample fails for $place", (sample) => {
  expect(faultsOf(sample)).toEqual([expect.stringContaining(sample.fault)]);
});
