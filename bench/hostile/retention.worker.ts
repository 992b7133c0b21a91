// Counts the memory that stays in use after one case's work. It needs --expose-gc.
import { setImmediate } from "node:timers/promises";
import { checkEqual } from "../harness/agreement.ts";
import { RETENTION_CASES } from "./retention-cases.ts";

interface Request {
  id: string;
  /** Of the case's own count. */
  share: number;
  /** The URL of the bundle of `web-assembly.worker.ts`, which the process has loaded first. */
  watcher: string;
}

/** In bytes. Buffers and the memory of WebAssembly are outside the heap. */
interface Held {
  heap: number;
  outsideHeap: number;
}

async function memoryInUse(webAssemblyBytes: () => number): Promise<Held> {
  // The memory of a dead ArrayBuffer is given back a moment after the collection that finds it.
  for (let pass = 0; pass < 3; pass++) {
    (globalThis.gc as () => void)();
    await setImmediate();
  }
  const { heapUsed, external, arrayBuffers } = process.memoryUsage();
  // Only in some versions of Node does `external` include WebAssembly.
  return { heap: heapUsed, outsideHeap: Math.max(external, arrayBuffers + webAssemblyBytes()) };
}

export default async function measureRetention({ id, share, watcher }: Request): Promise<Held> {
  const { webAssemblyBytes }: typeof import("./web-assembly.worker.ts") = await import(watcher);
  const { count, work } = RETENTION_CASES[id];
  const before = await memoryInUse(webAssemblyBytes);
  const decoders = work(count * share);
  const after = await memoryInUse(webAssemblyBytes);
  if (webAssemblyBytes() === 0) throw new Error("The kernel's memory was not seen, so it was not counted.");
  // Used once more, so that they were alive while the memory was counted.
  for (const kept of decoders) checkEqual(kept.decode('{"id":1}'), { id: 1 });
  return { heap: after.heap - before.heap, outsideHeap: after.outsideHeap - before.outsideHeap };
}
