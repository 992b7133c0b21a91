import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../scripts/entries.js";

/** The path of a command that this package installs. */
export const tool = (name) => join(import.meta.dirname, "node_modules/.bin", name);

/** The oldest TypeScript that is supported, and the root's. */
export const COMPILERS = { 5.9: tool("tsc"), 7: join(ROOT, "node_modules/.bin/tsc") };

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

/** Builds and packs the package into a folder. Gives the tarball's path and the paths in it. */
export function pack(folder) {
  const [{ filename, files }] = JSON.parse(run("npm", ["pack", "--json", "--pack-destination", folder], { cwd: ROOT }));
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}
