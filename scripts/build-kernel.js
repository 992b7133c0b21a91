// Compiles the kernel's AssemblyScript into modules that the TypeScript imports.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./entries.js";

const KERNEL = join(ROOT, "src/kernel");
const OUTPUT = join(KERNEL, "binaries.ts");
const MODULES = { DECODER_BINARY: "decoder", COPIER_BINARY: "copier" };
const FLAGS = "-O3 --shrinkLevel 0 --noAssert --runtime stub --enable simd --importMemory --noExportMemory".split(" ");

/** The source marks a function with a comment, since TypeScript's tools take no decorator there. */
function toAssemblyScript(source) {
  return source
    .replace(/\/\*\* @inline.*?\*\//gs, "@inline")
    .replaceAll("import type {", "import {")
    .replace(/(?<=[{,]\s+)type (?=\w+[, ])/g, "")
    .replaceAll('.js";', '";');
}

async function compile(name) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main([`src/kernel/assembly/${name}.ts`, "-o", "out.wasm", ...FLAGS], {
    readFile: (path) =>
      existsSync(join(ROOT, path)) ? toAssemblyScript(readFileSync(join(ROOT, path), "utf8")) : null,
    writeFile(_path, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernel does not compile.\n${stderr}`);
  return binary;
}

/** Of all that the output depends on. Compiling takes seconds, and most builds need not. */
function fingerprint() {
  const assembly = readdirSync(join(KERNEL, "assembly")).map((name) => `src/kernel/assembly/${name}`);
  const shared = ["src/kernel/abi.ts", "src/scan/bytes.ts", "src/scan/memory-map.ts"];
  const tools = ["scripts/build-kernel.js", "node_modules/assemblyscript/package.json"];
  const hash = createHash("sha256");
  for (const path of [...assembly, ...shared, ...tools]) {
    hash.update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

export async function buildKernel() {
  let text = `// Generated from assembly/ by the build: ${fingerprint()}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(text)) return;
  for (const [constant, name] of Object.entries(MODULES)) {
    text += `export const ${constant}: string = "${Buffer.from(await compile(name)).toString("hex")}";\n`;
  }
  writeFileSync(OUTPUT, text);
}
