import { isStackOverflow } from "../objects.js";
import { memory } from "../scan/memory.js";
import { Address } from "../scan/memory-map.js";
import { PLAIN_SCANNERS, type Scanners } from "../scan/scanners.js";
import { asciiText } from "../scan/text.js";
import { view } from "../scan/window.js";
import type { Separator } from "./abi.js";
import { DECODER_BINARY } from "./binaries.js";
import { type HostCallbacks, kernelContext, type TapePlan } from "./context.js";

export type ReadBatch = (
  start: number,
  descriptor: number,
  levels: number,
  separator: Separator,
  trial: number,
) => number;

export interface HasLimits {
  setLimits(lineFeed: number, keyBytes: number, numberBytes: number, stringBytes: number, objectKeys: number): void;
}

export interface DecodingKernel extends Scanners, HasLimits {
  readValues(...batch: [...Parameters<ReadBatch>, filter: number, wantedBits: number]): number;
}

function computePower(exponent: number): void {
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << 1200n) / power : power << 64n;
  view.setBigUint64(Address.Powers + 8 * (exponent + 400), scaled >> BigInt(scaled.toString(2).length - 64), true);
}

const IMPORTS = {
  internKey: (descriptor: number, owner: number, start: number, length: number) =>
    (kernelContext.host as HostCallbacks).internKey(descriptor, owner, start, length),
  internValue: (descriptor: number, start: number, length: number) =>
    (kernelContext.host as HostCallbacks).internValue(descriptor, start, length),
  testScalar: (id: number, start: number, end: number) =>
    (kernelContext.plan as TapePlan).filters.testScalar(id, start, end),
  findStep: (id: number, start: number) => (kernelContext.plan as TapePlan).filters.findStep(id, start),
  computePower,
  parseNumber: (start: number, end: number) => Number(asciiText(start, end)),
};

function fromHex(hex: string): Uint8Array<ArrayBuffer> {
  const digitAt = (index: number): number => (hex.charCodeAt(index) & 15) + (hex.charCodeAt(index) >> 6) * 9;
  const binary = new Uint8Array(hex.length / 2);
  for (let index = 0; index < binary.length; index++) binary[index] = 16 * digitAt(2 * index) + digitAt(2 * index + 1);
  return binary;
}

/** A module's exports, or `null` where there is no WebAssembly, no SIMD, or a policy that forbids compiling. */
export function instantiate<Kernel>(hex: string): Kernel | null {
  const imports = { env: { memory: memory as WebAssembly.Memory }, host: IMPORTS };
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(fromHex(hex)), imports).exports as Kernel;
  } catch (error) {
    // Callers remember `null`, and a full stack says nothing about the next try.
    if (isStackOverflow(error)) throw error;
    return null;
  }
}

let decoding: DecodingKernel | null | undefined;

export function decodingKernel(): DecodingKernel | null {
  if (decoding === undefined) decoding = instantiate<DecodingKernel>(DECODER_BINARY);
  return decoding;
}

export const chooseScanners = (mayCompile: boolean): Scanners => (mayCompile && decodingKernel()) || PLAIN_SCANNERS;
