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

/** The characters from "#" to "z", by how often minified code has them. */
const LETTERS = "etn=ri.,)(solauhcf:d;&0?pgm1by][>+wv2k$_43x-6<j/85ON*SATECM9RIUPzqDBL7KFJ@QVGWHY^XZ'%#";

/**
 * As kernel/instance.ts reads it. Unlike base 64 it spells a byte the same way everywhere, and the commonest bytes with
 * the commonest letters, so it compresses well together with the code around it.
 */
function spell(binary) {
  const counts = new Array(256).fill(0);
  for (const byte of binary) counts[byte]++;
  const ranked = [...counts.keys()].sort((one, other) => counts[other] - counts[one]);
  const common = Array.from({ length: 88 }, (_, at) => ranked[LETTERS.indexOf(String.fromCharCode(35 + at))] ?? 0);
  const inFull = (byte) => String.fromCharCode(123 + Math.floor(byte / 88), 35 + (byte % 88));
  return [common, Array.from(binary, (byte) => LETTERS[ranked.indexOf(byte)] ?? inFull(byte)).join("")];
}

/** Of all that the output depends on. Compiling takes seconds, and most builds need not. */
function fingerprint() {
  const assembly = readdirSync(join(KERNEL, "assembly")).map((name) => `src/kernel/assembly/${name}`);
  const shared = ["src/kernel/format.ts", "src/scan/bytes.ts", "src/scan/memory-map.ts"];
  const hash = createHash("sha256");
  for (const path of [...assembly, ...shared, "scripts/build-kernel.js", "node_modules/assemblyscript/package.json"]) {
    hash.update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

export async function buildKernel() {
  let text = `// Generated from assembly/ by the build: ${fingerprint()}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(text)) return;
  for (const [constant, name] of Object.entries(MODULES)) {
    text += `export const ${constant}: [number[], string] = ${JSON.stringify(spell(await compile(name)))};\n`;
  }
  writeFileSync(OUTPUT, text);
}
