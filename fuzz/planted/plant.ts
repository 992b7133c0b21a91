// Mutation testing: puts each bug into a copy of the source, builds it, and checks that the bug's fuzz target fails.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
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
import { ROOT } from "../../scripts/entries.js";
import { allFixtures } from "../fixtures.ts";
import { AUDIT_RUNS, judge, search, type TimedRequest } from "../search.ts";
import type { Bug } from "./bugs.ts";

/** The source with the bug in it. Throws if the table has fallen behind the source. */
export function withBug(source: string, { name, file, right, wrong }: Bug): string {
  const parts = source.split(right);
  if (parts.length === 2) return parts.join(wrong);
  throw new Error(
    `"${name}" needs ${JSON.stringify(right)} once in ${file}, and it is there ${parts.length - 1} times.`,
  );
}

function copyProject(folder: string): void {
  const settings = readdirSync(ROOT).filter((name) => name.endsWith(".json"));
  for (const name of ["src", "scripts", "fuzz", ...settings])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  // The build writes in node_modules, so that is a real folder of links.
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules"))) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
}

/** What caught the bug, or `undefined`. A failure counts only if the real build passes the same test. */
async function hunt(bug: Bug, folder: string, { seconds, seed }: TimedRequest): Promise<string | undefined> {
  const run = (...parameters: string[]) => spawnSync(process.execPath, parameters, { cwd: folder, encoding: "utf8" });
  writeFileSync(join(folder, bug.file), withBug(readFileSync(join(ROOT, bug.file), "utf8"), bug));
  const build = run("scripts/build.js");
  if (build.status !== 0) throw new Error(`"${bug.name}" does not build.\n${build.stdout}${build.stderr}`);

  const { status, stdout, stderr } = run(
    "--import",
    "tsx",
    "fuzz/run.ts",
    `--time=${seconds}`,
    `--seed=${seed}`,
    bug.target,
  );
  if (status === 0) return undefined;
  const findings = join(folder, "fixtures/fuzz");
  const [finding] = existsSync(findings) ? allFixtures(findings) : [];
  const claim = /^Untrue: .*/m.exec(stdout)?.[0];
  if (!finding && !claim) throw new Error(`The search for "${bug.name}" broke down.\n${stdout}${stderr}`);

  const real = finding
    ? await judge(bug.target, finding.given)
    : (await search(bug.target, { seed, runs: AUDIT_RUNS })).finding;
  if (real?.error)
    throw new Error(`${bug.target} fails without "${bug.name}" too. Run it by itself with --seed ${seed}.`);
  return finding ? `after ${/\d+ cases/.exec(stdout)}. ${claim ?? "It crashed."}` : `by the audit. ${claim}`;
}

/** Returns whether the bug was caught. */
export async function plant(bug: Bug, request: TimedRequest): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), "decant-planted-"));
  try {
    copyProject(folder);
    const verdict = await hunt(bug, folder, request);
    console.log(verdict === undefined ? `  MISSED in ${request.seconds} s` : `  caught ${verdict}`);
    return verdict !== undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
