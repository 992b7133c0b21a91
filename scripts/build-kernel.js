import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const inScan = (name) => new URL(`../src/scan/${name}`, import.meta.url);

/** Assembles the SIMD kernel into a module that the source imports. */
export async function buildKernel() {
  const wabt = await loadWabt();
  const module = wabt.parseWat("kernel.wat", readFileSync(inScan("kernel.wat"), "utf8"), { simd: true });
  module.validate();
  const base64 = Buffer.from(module.toBinary({}).buffer).toString("base64");
  writeFileSync(
    inScan("kernel-binary.ts"),
    `// Generated from kernel.wat by the build.\nexport const KERNEL_BINARY: string = "${base64}";\n`,
  );
}
