import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { install, npm } from "../../scripts/packages.js";
import { ROOT, type Settings, UsageError } from "../harness/settings.ts";

const isBuilt = (checkout: string) => existsSync(join(checkout, "dist/index.js"));

/** Takes a fresh clone to a built package with the peers beside it. */
export function prepare({ build, list, against }: Settings): void {
  if (!build && !isBuilt(ROOT)) throw new UsageError("There is no dist/ yet. Leave out --no-build.");
  if (against && !isBuilt(against)) throw new UsageError(`${against} has no dist/index.js. Build it first.`);
  install(join(ROOT, "bench"));
  if (build && !(list && isBuilt(ROOT))) npm(ROOT, "run", "--silent", "build");
}

/** Makes a folder that is removed however the benchmark ends. */
export function makeScratch(): string {
  const scratch = mkdtempSync(join(tmpdir(), "decant-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  process.on("SIGTERM", () => process.exit(143));
  return scratch;
}
