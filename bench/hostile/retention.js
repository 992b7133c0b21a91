// Runs in a process of its own, with --expose-gc: what a reused decoder keeps of the keys that it has seen.
import { setImmediate } from "node:timers/promises";
import { decoder, s } from "../../dist/index.js";
import { checkEqual } from "../harness/agreement.js";

export const RETENTION_CASES = {
  "held-plain": { label: "plain data, in documents of 100 keys", keysEach: 100 },
  "held-one-object": { label: "plain data, in one document", keysEach: Infinity },
  "held-shape": { label: "a shape that drops them", keysEach: 100, shape: () => s.object({ id: s.number() }) },
};

async function memoryInUse() {
  // The memory of a dead ArrayBuffer is given back a moment after the collection that finds it.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await setImmediate();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function decodeKeys(reused, first, count, dropsKeys) {
  const members = Array.from({ length: count }, (_, index) => `"some_key_${first + index}":0`);
  const result = reused.decode(Buffer.from(`{"id":1,${members.join(",")}}`));
  checkEqual(Object.keys(result).length, dropsKeys ? 1 : count + 1);
}

export default async function measureRetention({ id, keys }) {
  const { keysEach, shape } = RETENTION_CASES[id];
  const before = await memoryInUse();
  const reused = decoder({ keys: "camel", ...(shape && { as: shape() }) });
  const count = Math.min(keysEach, keys);
  for (let first = 0; first < keys; first += count) decodeKeys(reused, first, count, shape);
  const held = (await memoryInUse()) - before;
  // Used once more, so that it was alive while the memory was counted.
  checkEqual(reused.decode('{"id":1}'), { id: 1 });
  return { held };
}
