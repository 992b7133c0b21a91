// Builds dist/: ES modules, CommonJS, and the type declarations.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rolldown } from "rolldown";
import { buildKernel } from "./build-kernel.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const at = (...parts) => join(root, ...parts);

const ENTRIES = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  access: "src/access/index.ts",
  "stream-json": "src/interop/index.ts",
  fuzz: "src/fuzz/index.ts",
  cli: "src/cli/main.ts",
};

await buildKernel();
const input = Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(at(path))));
const dir = mkdtempSync(at("node_modules", ".dist-"));
const bundle = await rolldown({
  cwd: root,
  input,
  platform: "neutral",
  external: [/^node:/, /^stream-json/, "fast-check"],
});
await bundle.write({ dir, format: "esm", chunkFileNames: "shared/[name]-[hash].js", topLevelVar: false });
try {
  const tsc = at("node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
  execFileSync(process.execPath, [tsc, "-p", root, ...flags, "--outDir", join(dir, "types")], { stdio: "inherit" });
} finally {
  rmSync(at("dist"), { recursive: true, force: true });
  renameSync(dir, at("dist"));
}
