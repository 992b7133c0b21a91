import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";

export const MIB = 2 ** 20;

/** The most resident memory that a running process has held, in bytes. Only Linux tells. */
export function peakMemoryOf(pid: number | "self" | undefined): number | undefined {
  try {
    const found = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
    return found ? Number(found[1]) * 1024 : undefined;
  } catch {
    return undefined;
  }
}

// On Linux maxRSS starts at the size of the parent, so it is only the fallback.
export const ownPeakMemory = (): number => peakMemoryOf("self") ?? process.resourceUsage().maxRSS * 1024;

/** Needs --expose-gc. */
export async function collectGarbage(): Promise<void> {
  // The memory of a dead ArrayBuffer is given back a moment after the collection that finds it.
  for (let pass = 0; pass < 3; pass++) {
    (globalThis.gc as () => void)();
    await setImmediate();
  }
}
