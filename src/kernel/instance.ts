import { unlessThrown } from "../objects.js";
import { Address } from "../scan/memory-map.js";
import { PLAIN_SCANNERS, type Scanners } from "../scan/scanners.js";
import { asciiText } from "../scan/text.js";
import { memory, view } from "../scan/window.js";
import { DECODER_BINARY } from "./binaries.js";
import type { Separator } from "./format.js";
import { readBinary, type Spelt } from "./spelt.js";

/** Answers the kernel's questions about one plan. assembly/host.ts says what they mean. */
export interface Teacher {
  learnKey(guide: number, owner: number, start: number, length: number): number;
  learnValue(guide: number, start: number, length: number): number;
}

export type ReadRun = (start: number, guide: number, levels: number, separator: Separator, trial: number) => number;

export interface Limited {
  setLimits(lineFeed: number, keyBytes: number, numberBytes: number, stringBytes: number, objectKeys: number): void;
}

export interface DecodingKernel extends Scanners, Limited {
  readValues: ReadRun;
}

/** Holds the teacher only during a window, so that no plan is kept alive. */
export const host: { activeTeacher: Teacher | null } = { activeTeacher: null };

function learnPower(exponent: number): void {
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << 1200n) / power : power << 64n;
  view.setBigUint64(Address.Powers + 8 * (exponent + 400), scaled >> BigInt(scaled.toString(2).length - 64), true);
}

/** In the order of assembly/host.ts. */
const ANSWERS = [
  (guide: number, owner: number, start: number, length: number) =>
    (host.activeTeacher as Teacher).learnKey(guide, owner, start, length),
  (guide: number, start: number, length: number) => (host.activeTeacher as Teacher).learnValue(guide, start, length),
  learnPower,
  (start: number, end: number) => Number(asciiText(start, end)),
];

/**
 * Gives `link` a module's functions, in the order in which its source exports them. The result is `null` where there is
 * no WebAssembly, no SIMD, or a policy that forbids compiling.
 */
export function instantiate<Kernel>(spelt: Spelt, link: (...functions: never[]) => Kernel): Kernel | null {
  const imports: WebAssembly.Imports = { env: { memory: memory as WebAssembly.Memory }, host: ANSWERS as never };
  const instance = unlessThrown(() => new WebAssembly.Instance(new WebAssembly.Module(readBinary(spelt)), imports));
  return instance ? link(...(Object.values(instance.exports) as never[])) : null;
}

let decoding: DecodingKernel | null | undefined;

export function decodingKernel(): DecodingKernel | null {
  if (decoding === undefined) {
    decoding = instantiate<DecodingKernel>(
      DECODER_BINARY,
      (decodeUnits, countLines, setLimits, skipContents, readValues) => ({
        decodeUnits,
        countLines,
        setLimits,
        skipContents,
        readValues,
      }),
    );
  }
  return decoding;
}

export const chooseScanners = (mayCompile: boolean): Scanners => (mayCompile && decodingKernel()) || PLAIN_SCANNERS;
