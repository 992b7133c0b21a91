// Reads one endless input, under a small heap, until it is refused.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DecodeError, decodeAsync, type Options } from "../../dist/index.js";
import { MIB, ownPeakMemory } from "../harness/memory.ts";
import { ENDLESS_CASES, type EndlessCase } from "./endless-cases.ts";

interface Request {
  id: string;
  quick: boolean;
  scratch: string;
}

interface Refusal {
  value: number;
  isSet: boolean;
  totalMs: number;
  /** The time from passing the limit to the refusal. */
  delayMs: number;
  peakMemory: number;
}

interface Clock {
  passed?: number;
}

const MAX_EXCESS_BYTES = 64 * MIB;

/** Yields the case's input, and notes the time at which it hands over the chunk that passes the limit. */
async function* endless(
  { prefix = "", piece, countsPieces }: EndlessCase,
  value: number,
  clock: Clock,
): AsyncGenerator<Uint8Array> {
  yield Buffer.from(prefix);
  let text: string | undefined;
  let chunk = Buffer.alloc(0);
  for (let index = 0, sent = 0, excess = 0; piece && excess < MAX_EXCESS_BYTES; index++) {
    const next = piece(index);
    if (next !== text) [text, chunk] = [next, Buffer.from(next)];
    sent += chunk.length;
    if (countsPieces ? index >= value : prefix.length + sent > value) {
      clock.passed ??= performance.now();
      excess += chunk.length;
    }
    yield chunk;
  }
  throw new Error(`was still reading ${MAX_EXCESS_BYTES / MIB} MiB past the limit`);
}

async function prepareBomb(scratch: string, limits: Options["limits"]): Promise<() => Promise<unknown>> {
  const { decodeFile } = await import("../../dist/node.js");
  const path = join(scratch, "bomb.json.gz");
  const member = gzipSync(Buffer.alloc(4 * MIB, " "));
  writeFileSync(path, Buffer.concat([gzipSync("["), ...Array(1024).fill(member)]));
  return () => decodeFile(path, { limits })[Symbol.asyncIterator]().next();
}

export default async function measureRefusal({ id, quick, scratch }: Request): Promise<Refusal> {
  const endlessCase = ENDLESS_CASES[id];
  const value = quick ? Math.min(endlessCase.value, 2 * MIB) : endlessCase.value;
  const isSet = endlessCase.isSet || value !== endlessCase.value;
  const limits = isSet ? { [endlessCase.limit]: value } : {};
  const clock: Clock = {};
  const read = endlessCase.piece
    ? () => decodeAsync<Options>(endless(endlessCase, value, clock), { ...endlessCase.options?.(), limits })
    : await prepareBomb(scratch, limits);

  const started = performance.now();
  const error = await read().then(
    () => new Error("accepted the input"),
    (thrown: unknown) => thrown,
  );
  const ended = performance.now();
  if (!(error instanceof DecodeError) || error.limit !== endlessCase.limit) throw error;
  if (endlessCase.piece && clock.passed === undefined) throw new Error(`refused before the limit: ${error.message}`);
  // When the bomb passes its limit cannot be seen from outside, so it is charged the whole time.
  return {
    value,
    isSet,
    totalMs: ended - started,
    delayMs: ended - (clock.passed ?? started),
    peakMemory: ownPeakMemory(),
  };
}
