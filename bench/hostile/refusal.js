// Runs in a process of its own, with a small heap: one endless input, until it is refused.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { decodeAsync } from "../../dist/index.js";
import { MIB, ownPeakMemory } from "../harness/memory.js";
import { ENDLESS_CASES } from "./endless-cases.js";

const PATIENCE_BYTES = 64 * MIB;

/** Yields the case's input, and notes the time at which it hands over the chunk that passes the limit. */
async function* endless({ opening, piece, countsPieces }, value, clock) {
  yield Buffer.from(opening);
  let text;
  let chunk;
  for (let index = 0, sent = 0, excess = 0; excess < PATIENCE_BYTES; index++) {
    const next = piece(index);
    if (next !== text) [text, chunk] = [next, Buffer.from(next)];
    sent += chunk.length;
    if (countsPieces ? index >= value : opening.length + sent > value) {
      clock.passed ??= performance.now();
      excess += chunk.length;
    }
    yield chunk;
  }
  throw new Error(`was still reading ${PATIENCE_BYTES / MIB} MiB past the limit`);
}

async function prepareBomb(scratch, limits) {
  const { decodeFile } = await import("../../dist/node.js");
  const path = join(scratch, "bomb.json.gz");
  const member = gzipSync(Buffer.alloc(4 * MIB, " "));
  writeFileSync(path, Buffer.concat([gzipSync("["), ...Array(1024).fill(member)]));
  return () => decodeFile(path, { limits })[Symbol.asyncIterator]().next();
}

export default async function measureRefusal({ id, quick, scratch }) {
  const attack = ENDLESS_CASES[id];
  const value = quick ? Math.min(attack.value, 2 * MIB) : attack.value;
  const isSet = attack.isSet || value !== attack.value;
  const limits = isSet ? { [attack.limit]: value } : {};
  const clock = {};
  const read = attack.piece
    ? () => decodeAsync(endless(attack, value, clock), { ...attack.options?.(), limits })
    : await prepareBomb(scratch, limits);

  const started = performance.now();
  const error = await read().then(
    () => new Error("accepted the input"),
    (thrown) => thrown,
  );
  const ended = performance.now();
  if (error.limit !== attack.limit) throw error;
  if (attack.piece && clock.passed === undefined) throw new Error(`refused before the limit: ${error.message}`);
  // When the bomb passes its limit cannot be seen from outside, so it is charged the whole time.
  return {
    value,
    isSet,
    totalMs: ended - started,
    lateMs: ended - (clock.passed ?? started),
    peakMemory: ownPeakMemory(),
  };
}
