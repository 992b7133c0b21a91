// Runs one target under Jazzer.js, which is installed in checks/ on first use.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "rolldown";
import { install } from "../../scripts/packages.js";
import type { Case } from "../cases/case.ts";
import { keep } from "../fixtures.ts";
import { AUDIT_RUNS, judge, search, type TimedRequest, toFinding } from "../search.ts";
import { samplesFor, toBytes, toCase } from "./bytes.ts";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const CHECKS = here("../../checks");

const MAX_INPUT = 2048;

function demandAddon(): void {
  const { status, stderr } = spawnSync(process.execPath, ["-r", "@jazzer.js/fuzzer", "-e", ""], {
    cwd: CHECKS,
    encoding: "utf8",
  });
  if (status === 0) return;
  console.error(`Jazzer.js cannot load here. On Linux it needs glibc 2.38 or later.\n${/^Error: .*/m.exec(stderr)}`);
  process.exit(2);
}

function writeCorpus(folder: string, samples: readonly Case[]): void {
  mkdirSync(folder);
  for (const [index, bytes] of samples.map(toBytes).entries()) {
    if (bytes.length <= MAX_INPUT) writeFileSync(join(folder, `sample-${index}`), bytes);
  }
}

/** Jazzer loads only JavaScript. The library stays outside the bundle, where it alone is instrumented. */
async function bundleTarget(file: string): Promise<void> {
  const paths = { "decant-json": pathToFileURL(here("../../dist/index.js")).href };
  await build({ input: here("target.ts"), platform: "node", external: Object.keys(paths), output: { file, paths } });
}

/** Returns whether the target passed. */
export async function searchByCoverage(target: string, { seconds, seed }: TimedRequest): Promise<boolean> {
  install(CHECKS);
  demandAddon();
  // Jazzer runs no audit.
  await search(target, { seed, runs: AUDIT_RUNS });
  const folder = mkdtempSync(join(tmpdir(), "decant-fuzz-"));
  const samples = samplesFor(target, seed);
  writeCorpus(join(folder, "corpus"), samples);
  await bundleTarget(join(folder, "target.mjs"));
  const jazzer = [join(CHECKS, "node_modules/@jazzer.js/core/dist/cli.js"), join(folder, "target.mjs"), "corpus"];
  const scope = ["--includes", here("../../dist/"), "--excludes", "node_modules"];
  const engine = [`-max_total_time=${seconds}`, `-seed=${seed}`, `-max_len=${MAX_INPUT}`];
  const { status } = spawnSync(process.execPath, [...jazzer, ...scope, "--timeout", "60000", "--", ...engine], {
    cwd: folder,
    env: { ...process.env, FUZZ_TARGET: target, FUZZ_SEED: String(seed) },
    stdio: "inherit",
  });
  const crash = readdirSync(folder).find((name) => name.startsWith("crash-"));
  const given = crash === undefined ? undefined : toCase(readFileSync(join(folder, crash)), samples);
  const { error } = given ? await judge(target, given) : {};
  if (given && error) console.log(keep(target, await toFinding(target, given, error)));
  if (error || status === 0) rmSync(folder, { recursive: true });
  else console.log(`Jazzer.js stopped, and no input fails by itself. Its files are in ${folder}.`);
  return status === 0;
}
