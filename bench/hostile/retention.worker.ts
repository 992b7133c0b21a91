// Counts the memory that stays in use after one case's work. It needs --expose-gc.
import { checkEqual } from "../harness/equality.ts";
import { collectGarbage } from "../harness/memory.ts";
import { RETENTION_CASES } from "./retention-cases.ts";

interface Request {
  id: string;
  /** Of the case's own count. */
  share: number;
  /** The URL of the bundle of `web-assembly.worker.ts`, which the process has loaded first. */
  watcher: string;
}

/** In bytes. Buffers and the memory of WebAssembly are outside the heap. */
interface Retained {
  heap: number;
  outsideHeap: number;
}

async function memoryInUse(webAssemblyBytes: () => number): Promise<Retained> {
  await collectGarbage();
  const { heapUsed, external, arrayBuffers } = process.memoryUsage();
  // Only in some versions of Node does `external` include WebAssembly.
  return { heap: heapUsed, outsideHeap: Math.max(external, arrayBuffers + webAssemblyBytes()) };
}

export default async function measureRetention({ id, share, watcher }: Request): Promise<Retained> {
  const { webAssemblyBytes }: typeof import("./web-assembly.worker.ts") = await import(watcher);
  const { count, work } = RETENTION_CASES[id];
  const before = await memoryInUse(webAssemblyBytes);
  const kept = work(Math.ceil(count * share));
  const after = await memoryInUse(webAssemblyBytes);
  if (webAssemblyBytes() === 0) throw new Error("The kernel's memory was not seen, so it was not counted.");
  // Used once more, so that they were alive while the memory was counted.
  for (const { decode } of kept.decoders) checkEqual(decode('{"id":1}'), { id: 1 });
  return { heap: after.heap - before.heap, outsideHeap: after.outsideHeap - before.outsideHeap };
}
