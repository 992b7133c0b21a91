import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

export function installedVersion(folder, name) {
  const manifest = join(folder, "node_modules", name, "package.json");
  return existsSync(manifest) ? readJson(manifest).version : undefined;
}

export function npm(folder, ...args) {
  console.error(`Running npm ${args.join(" ")} in ${folder}`);
  const { status } = spawnSync("npm", args, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error(`npm ${args.join(" ")} failed in ${folder}.`);
}

/** Installs a package's dependencies, unless those it names are there at the versions in its lockfile. */
export function install(folder) {
  const { packages } = readJson(folder, "package-lock.json");
  const names = Object.keys({ ...packages[""].dependencies, ...packages[""].devDependencies });
  // A link has no version of its own: the lockfile lists it under the folder that it leads to.
  const locked = (entry) => (entry.link ? packages[entry.resolved] : entry).version;
  if (names.every((name) => installedVersion(folder, name) === locked(packages[`node_modules/${name}`]))) return;
  npm(folder, "ci", "--include=dev", "--no-audit", "--no-fund");
}
