// Prints the bytes that the ids of many records keep alive. Node needs --expose-gc.
import { keepIds } from "./kept-ids.js";

const jsc = globalThis.Bun && (await import("bun:jsc"));

async function bytesInUse() {
  for (let pass = 0; pass < 3; pass++) {
    await new Promise((resolve) => setTimeout(resolve));
    (jsc?.fullGC ?? globalThis.gc)();
  }
  return jsc ? jsc.heapStats().heapSize : process.memoryUsage().heapUsed;
}

const before = await bytesInUse();
globalThis.ids = keepIds(process.argv[2]);
console.log((await bytesInUse()) - before);
