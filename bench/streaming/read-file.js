// Runs in a process of its own: one reader, one file, once.
import { ownPeakMemory } from "../harness/memory.js";
import { READERS } from "./readers.js";

export default async function readFile({ reader, path, withDigest }) {
  const read = await READERS[reader].load();
  const digest = withDigest && new (await import("./digest.js")).Digest();
  let count = 0;
  let firstItemMs;
  const started = performance.now();
  await read(path, (item) => {
    if (count++ === 0) firstItemMs = performance.now() - started;
    if (digest) digest.add(JSON.stringify(item));
  });
  const totalMs = performance.now() - started;
  return { count, totalMs, firstItemMs, peakMemory: ownPeakMemory(), digest: digest ? digest.finish() : undefined };
}
