import { countLines } from "./lines.js";
import { skipContents } from "./skip.js";

/** The scanners that pass over long runs of bytes. */
export interface Kernel {
  skipContents: typeof skipContents;
  countLines: typeof countLines;
}

const PLAIN: Kernel = { skipContents, countLines };

export function chooseKernel(_mayCompile: boolean): Kernel {
  return PLAIN;
}
