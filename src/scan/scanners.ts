import { countLines } from "./lines.js";
import { skipContents } from "./skip.js";
import { decodeUnits } from "./units.js";

/** The scanners that pass over long runs of bytes. The kernel has a SIMD version of each. */
export interface Scanners {
  skipContents: typeof skipContents;
  countLines: typeof countLines;
  decodeUnits(from: number): number;
}

export const PLAIN_SCANNERS: Scanners = { skipContents, countLines, decodeUnits };
