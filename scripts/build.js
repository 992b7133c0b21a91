// Builds dist/: ES modules, CommonJS, and the type declarations.
import { chmodSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildKernel } from "./build-kernel.js";
import { buildTypes } from "./build-types.js";
import { bundle } from "./bundle.js";
import { ENTRIES, LITE_ENTRIES, ROOT, TOOL_ENTRIES, WORKERD_ENTRY } from "./entries.js";
import { liteStandIns } from "./plugins.js";

await buildKernel();
// Built aside and swapped in, so that a failed build leaves the last good one. Its source maps suit dist/ too.
const dir = mkdtempSync(join(ROOT, ".dist-"));
try {
  await bundle({ ...ENTRIES, ...TOOL_ENTRIES, ...WORKERD_ENTRY, cli: "cli/main" }, dir, "esm");
  await bundle(ENTRIES, dir, "cjs");
  await bundle(LITE_ENTRIES, join(dir, "lite"), "esm", [liteStandIns]);
  await bundle({ index: ENTRIES.index }, join(dir, "lite"), "cjs", [liteStandIns]);
  chmodSync(join(dir, "cli.js"), 0o755);
  buildTypes(dir);
  chmodSync(dir, 0o755);
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  renameSync(dir, join(ROOT, "dist"));
} finally {
  rmSync(dir, { recursive: true, force: true });
}
