import { readFileSync } from "node:fs";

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
