// Builds dist/: ES modules, CommonJS, and the type declarations. `--readable` keeps the source's names and order.
import { chmodSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildKernel } from "./build-kernel.js";
import { buildTypes } from "./build-types.js";
import { bundle, TABLES } from "./bundle.js";
import { ENTRIES, ROOT, TOOL_ENTRIES } from "./entries.js";

const { values } = parseArgs({ options: { readable: { type: "boolean" } } });
const tables = values.readable ? { names: {}, order: {} } : TABLES;

await buildKernel();
// Built aside and swapped in, so that a failed build leaves the last good one.
const dir = mkdtempSync(join(ROOT, "node_modules", ".dist-"));
try {
  await bundle({ ...ENTRIES, ...TOOL_ENTRIES, cli: "cli/main" }, dir, "esm", tables);
  await bundle(ENTRIES, dir, "cjs", tables);
  chmodSync(join(dir, "cli.js"), 0o755);
  buildTypes(dir);
  chmodSync(dir, 0o755);
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  renameSync(dir, join(ROOT, "dist"));
} finally {
  rmSync(dir, { recursive: true, force: true });
}
