import { countLines } from "./lines.js";
import { skipContents } from "./skip.js";
import { decodeUnits } from "./units.js";

/** The scanners that pass over long runs of bytes. The kernel has a twin of each in WebAssembly SIMD. */
export interface Scanners {
  skipContents: typeof skipContents;
  countLines: typeof countLines;
  decodeUnits(from: number): number;
}

export const PLAIN_SCANNERS: Scanners = { skipContents, countLines, decodeUnits };
