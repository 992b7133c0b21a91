import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { start } from "../harness/child.js";
import { peakMemoryOf } from "../harness/memory.js";
import { ROOT } from "../harness/settings.js";
import { Digest } from "./digest.js";

const MEMORY_POLL_MS = 10;

export const COMMANDS = {
  "decant-command": {
    label: "decant --keys camel",
    argv: [process.execPath, ...process.execArgv, join(ROOT, "dist/cli.js"), "--keys", "camel"],
    convertsKeys: true,
  },
  jq: { label: "jq -c .", argv: ["jq", "-c", "."] },
};

/** The version of jq on the PATH, if there is one. */
export const jqVersion = () => spawnSync("jq", ["--version"], { encoding: "utf8" }).stdout?.trim();

/** Runs a command over a file and drains its output. The times include the start of its process. */
export async function runCommand({ argv: [command, ...args] }, path, withDigest) {
  const output = [];
  let firstItemMs;
  let peakMemory;
  const started = performance.now();
  const { child, finished } = start(command, [...args, path], ["ignore", "pipe", "pipe"]);
  const noteMemory = () => {
    peakMemory = peakMemoryOf(child.pid) ?? peakMemory;
  };
  // Piped and not inherited: on a terminal decant would also draw its progress bar.
  child.stderr.pipe(process.stderr, { end: false });
  child.stdout.once("data", () => {
    firstItemMs = performance.now() - started;
    noteMemory();
  });
  child.stdout.on("data", (chunk) => withDigest && output.push(chunk));
  const polling = setInterval(noteMemory, MEMORY_POLL_MS);
  await finished.finally(() => clearInterval(polling));
  const measured = { totalMs: performance.now() - started, firstItemMs, peakMemory };
  if (!withDigest) return measured;
  const digest = new Digest();
  for (const item of JSON.parse(Buffer.concat(output).toString()).data) digest.add(JSON.stringify(item));
  return { ...measured, digest: digest.finish() };
}
