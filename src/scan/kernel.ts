import { KERNEL_BINARY } from "./kernel-binary.js";
import { countLines } from "./lines.js";
import { skipContents } from "./skip.js";
import { decodeUnits } from "./units.js";
import { memory } from "./window.js";

/** The scanners that pass over long runs of bytes, in WebAssembly SIMD or in plain JavaScript. */
export interface Kernel {
  skipContents: typeof skipContents;
  countLines: typeof countLines;
  decodeUnits(from: number): number;
}

const PLAIN: Kernel = { skipContents, countLines, decodeUnits };

let fastest: Kernel | undefined;

function compile(): Kernel {
  try {
    const module = new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BINARY), (byte) => byte.charCodeAt(0)));
    const simd = new WebAssembly.Instance(module, { window: { memory } } as WebAssembly.Imports).exports;
    return { ...PLAIN, ...simd };
  } catch {
    // No WebAssembly, no SIMD, or a policy that forbids compiling.
    return PLAIN;
  }
}

export function chooseKernel(mayCompile: boolean): Kernel {
  if (!mayCompile) return PLAIN;
  fastest ??= compile();
  return fastest;
}
