import { existsSync } from "node:fs";
import { join } from "node:path";
import { install, npm } from "../../scripts/packages.js";
import { ROOT, UsageError } from "./settings.js";

/** Takes a fresh clone to a built package with the peers beside it. */
export function prepare({ build, list }) {
  const isBuilt = existsSync(join(ROOT, "dist/index.js"));
  if (!build && !isBuilt) throw new UsageError("There is no dist/ yet. Leave out --no-build.");
  install(join(ROOT, "bench"));
  if (!build || (list && isBuilt)) return;
  install(ROOT);
  npm(ROOT, "run", "--silent", "build");
}
