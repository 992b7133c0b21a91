// Builds dist/: ES modules, CommonJS, and the type declarations.
import { chmodSync, existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { buildKernel } from "./build-kernel.js";
import { buildTypes } from "./build-types.js";
import { COMMAND, ENTRIES, ROOT } from "./entries.js";

// V8 folds a top-level `const` of the same file into the code that reads it, but not a `var` or an import.
const CORE = { name: "core", test: /[\\/]src[\\/](scan|parse|plan|decode)[\\/][^\\/]+$/ };

function bundle(entries, output) {
  const input = Object.fromEntries(
    Object.entries(entries)
      .filter(([, path]) => existsSync(join(ROOT, "src", `${path}.ts`)))
      .map(([name, path]) => [name, `src/${path}.ts`]),
  );
  const extension = output.format === "cjs" ? "cjs" : "js";
  return build({
    cwd: ROOT,
    input,
    platform: "neutral",
    external: [/^node:/, /^stream-json/, /^fast-check$/],
    output: {
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared/[name].${extension}`,
      topLevelVar: false,
      strict: true,
      minifyInternalExports: false,
      ...output,
    },
  });
}

await buildKernel();
// Built aside and swapped in, so that a failed build leaves the last good one.
const dir = mkdtempSync(join(ROOT, "node_modules", ".dist-"));
try {
  // The access helpers stand alone, so that using them does not load the decoder.
  const { access, ...decoders } = ENTRIES;
  const codeSplitting = { groups: [CORE] };
  await Promise.all([
    bundle({ ...decoders, cli: COMMAND }, { dir, format: "esm", codeSplitting }),
    bundle(decoders, { dir, format: "cjs", codeSplitting }),
    bundle({ access }, { dir, format: "esm" }),
    bundle({ access }, { dir, format: "cjs" }),
  ]);
  if (existsSync(join(dir, "cli.js"))) chmodSync(join(dir, "cli.js"), 0o755);
  buildTypes(dir);
  chmodSync(dir, 0o755);
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  renameSync(dir, join(ROOT, "dist"));
} finally {
  rmSync(dir, { recursive: true, force: true });
}
