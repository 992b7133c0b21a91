import { deepStrictEqual } from "node:assert";
import { kernelStats } from "../../src/kernel/stats.js";
import { portrait } from "../support/ways.js";

/** Runs `work` with the kernel as programs have it, or eager, and gives how many bytes it built and copied. */
export async function bytesTaken(work, { isEager = false } = {}) {
  const before = { ...kernelStats };
  kernelStats.isEager = isEager;
  try {
    await work();
  } finally {
    kernelStats.isEager = before.isEager;
  }
  return { built: kernelStats.builtBytes - before.builtBytes, copied: kernelStats.copiedBytes - before.copiedBytes };
}

/** Demands the same value with the kernel and without, and gives the share of the text that the kernel built. */
export async function shareBuilt(text, run) {
  const expected = portrait(await run({ codegen: false }));
  const { built } = await bytesTaken(async () => deepStrictEqual(portrait(await run({})), expected));
  return built / Buffer.byteLength(text);
}

export const listOf = (count, item) => Array.from({ length: count }, (_, index) => item(index));

export function inChunks(text, size) {
  const bytes = Buffer.from(text);
  return listOf(Math.ceil(bytes.length / size), (index) => bytes.subarray(index * size, (index + 1) * size));
}
