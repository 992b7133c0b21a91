// Has one reader read one file, once.
import { ownPeakMemory } from "../harness/memory.ts";
import { Digest } from "./digest.ts";
import { READERS, type ReaderId } from "./readers.ts";

interface Request {
  reader: ReaderId;
  path: string;
  withDigest: boolean;
}

export interface Reading {
  totalMs: number;
  /** In bytes, where the system tells. */
  peakMemory: number | undefined;
}

export default async function readFile({
  reader,
  path,
  withDigest,
}: Request): Promise<Reading & { count: number; digest?: string }> {
  const read = await READERS[reader].load();
  const digest = withDigest ? new Digest() : undefined;
  let count = 0;
  const started = performance.now();
  await read(path, (item) => {
    count++;
    digest?.add(JSON.stringify(item));
  });
  const totalMs = performance.now() - started;
  return { count, totalMs, peakMemory: ownPeakMemory(), digest: digest?.finish() };
}
