import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect } from "vitest";

/** Runs the TypeScript compiler on the project in a folder, and demands that it has nothing to say. */
export function expectToCompile(folder) {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve("typescript/package.json");
  const compiler = join(dirname(manifest), require(manifest).bin.tsc);
  const { status, stdout } = spawnSync(process.execPath, [compiler, "-p", folder], { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
}
