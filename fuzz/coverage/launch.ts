// Runs one target under Jazzer.js, which is installed here on first use.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "../../scripts/packages.js";
import { keep } from "../fixtures.ts";
import { judge, toFinding } from "../search.ts";
import { samplesFor, toBytes, toCase } from "./bytes.ts";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const LONGEST_INPUT = 2048;

function demandAddon() {
  const { status, stderr } = spawnSync(process.execPath, ["-r", "@jazzer.js/fuzzer", "-e", ""], { cwd: here(".") });
  if (status === 0) return;
  console.error(`Jazzer.js cannot load here. On Linux it needs glibc 2.38 or later.\n${/^Error: .*/m.exec(stderr)}`);
  process.exit(2);
}

function writeCorpus(folder, samples) {
  mkdirSync(folder);
  for (const [index, bytes] of samples.map(toBytes).entries()) {
    if (bytes.length <= LONGEST_INPUT) writeFileSync(join(folder, `sample-${index}`), bytes);
  }
}

/** Returns whether the target held. */
export async function searchByCoverage(target, { seconds, seed }) {
  install(here("."));
  demandAddon();
  const folder = mkdtempSync(join(tmpdir(), "decant-fuzz-"));
  const samples = samplesFor(target, seed);
  writeCorpus(join(folder, "corpus"), samples);
  const jazzer = [here("node_modules/@jazzer.js/core/dist/cli.js"), here("target.js"), "corpus"];
  const scope = ["--includes", here("../../dist/"), "--excludes", "node_modules"];
  const engine = [`-max_total_time=${seconds}`, `-seed=${seed}`, `-max_len=${LONGEST_INPUT}`];
  const { status } = spawnSync(process.execPath, [...jazzer, ...scope, "--timeout", "60000", "--", ...engine], {
    cwd: folder,
    env: { ...process.env, FUZZ_TARGET: target, FUZZ_SEED: seed },
    stdio: "inherit",
  });
  const crash = readdirSync(folder).find((name) => name.startsWith("crash-"));
  const given = crash && toCase(readFileSync(join(folder, crash)), samples);
  const { error } = given ? await judge(target, given) : {};
  if (error) console.log(keep(target, await toFinding(target, given, error)));
  if (error || status === 0) rmSync(folder, { recursive: true });
  else console.log(`Jazzer.js stopped, and no input fails by itself. Its files are in ${folder}.`);
  return status === 0;
}
