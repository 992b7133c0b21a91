import { spawnSync } from "node:child_process";
import { join } from "node:path";

/** The path of a command that this package installs. */
export const tool = (name) => join(import.meta.dirname, "node_modules/.bin", name);

/** Runs a command and gives what it printed. If it fails, the error holds all that it said. */
export function run(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: "utf8",
    timeout: 300_000,
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}
