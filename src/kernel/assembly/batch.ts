// What decoding and copying share: the limits of one call, bailing out, and stepping from one value to the next.
import { Byte } from "../../scan/bytes.js";
import { Address, Register } from "../../scan/memory-map.js";
import { Found, Separator } from "../abi.js";
import { skipString } from "./characters.js";
import { byteAt, setRegister } from "./memory.js";
import { skipLiteral, skipNumber } from "./scalars.js";
import { skippedAll, skipRest } from "./skip.js";
import { skipSpace } from "./space.js";
import { setLineFeed } from "./vectors.js";

export let keyBytes = 0;
export let numberBytes = 0;
export let stringBytes = 0;
export let objectKeys = 0;
export let lineFeed = 0;
/** No container is entered, and no item read, past this position. */
export let reach = 0;
let trial = 0;
/** How many levels `limits.depth` allows beyond the kernel's own maximum. Skipped values may use them. */
let spareLevels = 0;
let furthest = 0;
let openContainers = 0;

export function setLimits(feed: i32, key: i32, number: i32, string: i32, keys: i32): void {
  lineFeed = feed;
  keyBytes = key;
  numberBytes = number;
  stringBytes = string;
  objectKeys = keys;
}

export function beginBatch(start: i32, trialBytes: i32, spare: i32): void {
  setLineFeed(lineFeed);
  trial = trialBytes;
  reach = start + trial;
  spareLevels = spare;
  furthest = start;
  openContainers = 0;
}

export function endBatch(start: i32, stop: i32, extraWork: i32): void {
  setRegister(Register.OpenContainers, openContainers);
  setRegister(Register.Work, max(furthest, stop) - start + extraWork);
}

/** Bails out of a container. The loop will open it, and try the kernel on what is inside. */
export function bailOut(start: i32, reached: i32): i32 {
  store<i32>(4 * openContainers++, start, Address.OpenPath);
  furthest = max(furthest, reached);
  return 0;
}

/** Checks any value. `depthLeft` is how many more levels may be opened. */
export function skipValue(start: i32, depthLeft: i32): i32 {
  const byte = byteAt(start);
  if (byte === Byte.Quote) return skipString(start);
  if (byte <= Byte.Nine) {
    const end = skipNumber(start);
    return end - start > numberBytes ? 0 : end;
  }
  if ((byte | Byte.CaseBit) !== Byte.OpenBrace) return skipLiteral(start);
  if (depthLeft + spareLevels === 0) return 0;
  const first = skipSpace(start + 1);
  if (byteAt(first) === byte + 2) return first + 1;
  const stop = skipRest(first, byte + 2, depthLeft + spareLevels - 1, keyBytes, numberBytes);
  furthest = max(furthest, stop);
  return skippedAll(stop, byte + 2) ? stop + 1 : 0;
}

export function noteFound(index: i32, start: i32, end: i32, result: i32, resultEnd: i32): void {
  const found = Address.Found + 4 * Found.Size * index;
  store<i32>(found, start, 4 * Found.Start);
  store<i32>(found, end, 4 * Found.End);
  store<i32>(found, result, 4 * Found.Result);
  store<i32>(found, resultEnd, 4 * Found.ResultEnd);
}

/** The start of the value, or of its key, after the one that ends here; else 0. */
export function nextValue(end: i32, separator: Separator): i32 {
  if (separator === Separator.None) return 0;
  reach = end + trial;
  let position = skipSpace(end);
  if (separator <= Separator.Key) return byteAt(position) === Byte.Comma ? skipSpace(position + 1) : 0;
  const mark = separator === Separator.LineFeed ? Byte.LineFeed : Byte.RecordSeparator;
  if (separator === Separator.LineFeed && byteAt(position) !== mark) return 0;
  while (byteAt(position) === mark) position = skipSpace(position + 1);
  return position;
}
