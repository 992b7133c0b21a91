// Tests an item against `where`, and checks it as JSON, without writing to the tape. It is the twin of
// plan/select/filter.ts. Each function returns the end of its value, or 0 to bail out.
import { Byte } from "../../scan/bytes.js";
import { Filter, FilterStep, Fnv } from "../abi.js";
import { keyBytes, skipValue, stringBytes } from "./batch.js";
import { skipString } from "./characters.js";
import { findStep, testScalar } from "./host.js";
import { byteAt } from "./memory.js";
import { isDigit, opens } from "./scalars.js";
import { skipSpace } from "./space.js";
import { Splat, splat } from "./vectors.js";

/** The bits of the paths that held one of their values in the last item. */
export let metBits = 0;

export function testItem(start: i32, filter: i32, depthLeft: i32): i32 {
  metBits = 0;
  return testValue(start, filter, depthLeft);
}

function testValue(start: i32, filter: i32, depthLeft: i32): i32 {
  if (!opens(start)) {
    const end = skipValue(start, 0);
    if (end === 0 || end - start - 2 > stringBytes) return 0;
    if (mayBeWanted(start, end, filter)) metBits |= testScalar(load<i32>(filter, Filter.Id), start, end);
    return end;
  }
  const hasWildcard = load<i32>(filter, Filter.Others) !== 0;
  if (!hasWildcard && load<i32>(filter, Filter.StepCount) === 0) return skipValue(start, depthLeft);
  if (depthLeft === 0) return 0;
  if (byteAt(start) === Byte.OpenBracket) return testItems(start, filter, depthLeft - 1);
  // Under a wildcard, any key may be repeated.
  return hasWildcard ? 0 : testMembers(start, filter, depthLeft - 1);
}

/** Most scalars are ruled out by their hash. One that has other spellings, with an escape or a fraction, never is. */
function mayBeWanted(start: i32, end: i32, filter: i32): bool {
  const hashes = load<i32>(filter, Filter.Hashes);
  if (hashes === 0) return false;
  const first = byteAt(start);
  const quotes = <i32>(first === Byte.Quote);
  const isNumber = quotes === 0 && first <= Byte.Nine;
  if (first === Byte.Minus && byteAt(start + 1) === Byte.Zero) return true;
  let hash: i32 = Fnv.Basis;
  for (let position = start + quotes; position < end - quotes; position++) {
    const byte = byteAt(position);
    if (isNumber ? !isDigit(byte) && position > start : byte === Byte.Backslash) return true;
    hash = (hash ^ byte) * Fnv.Prime;
  }
  const bit = (hash ^ (hash >>> 16)) & load<i32>(filter, Filter.HashMask);
  return ((byteAt(hashes + (bit >> 3)) >> (bit & 7)) & 1) !== 0;
}

/** @inline */
function stepOf(filter: i32, index: i32): i32 {
  return filter + Filter.Steps + FilterStep.Size * index;
}

function testItems(start: i32, filter: i32, depthLeft: i32): i32 {
  let position = skipSpace(start + 1);
  if (byteAt(position) === Byte.CloseBracket) return position + 1;
  for (let count = 0; ; count++) {
    let below = load<i32>(filter, Filter.Others);
    for (let index = load<i32>(filter, Filter.StepCount) - 1; index >= 0; index--) {
      const step = stepOf(filter, index);
      if (load<i32>(step, FilterStep.Index) === count) below = load<i32>(step, FilterStep.Filter);
    }
    const end = below === 0 ? skipValue(position, depthLeft) : testValue(position, below, depthLeft);
    if (end === 0) return 0;
    position = skipSpace(end);
    if (byteAt(position) !== Byte.Comma) break;
    position = skipSpace(position + 1);
  }
  return byteAt(position) === Byte.CloseBracket ? position + 1 : 0;
}

function testMembers(start: i32, filter: i32, depthLeft: i32): i32 {
  let position = skipSpace(start + 1);
  if (byteAt(position) === Byte.CloseBrace) return position + 1;
  let seenSteps = 0;
  while (true) {
    const keyEnd = byteAt(position) === Byte.Quote ? skipString(position) : 0;
    if (keyEnd === 0 || keyEnd - position - 2 > keyBytes) return 0;
    const index = stepFor(position + 1, keyEnd - position - 2, filter);
    position = skipSpace(keyEnd);
    if (byteAt(position) !== Byte.Colon) return 0;
    position = skipSpace(position + 1);
    let end: i32;
    if (index < 0) end = byteAt(position) === Byte.Quote ? skipString(position) : skipValue(position, depthLeft);
    else {
      if (seenSteps & (1 << index)) return 0;
      seenSteps |= 1 << index;
      end = testValue(position, load<i32>(stepOf(filter, index), FilterStep.Filter), depthLeft);
    }
    if (end === 0) return 0;
    position = skipSpace(end);
    if (byteAt(position) !== Byte.Comma) break;
    position = skipSpace(position + 1);
  }
  return byteAt(position) === Byte.CloseBrace ? position + 1 : 0;
}

/** @inline Which of the filter's steps a key is, or -1. */
function stepFor(key: i32, length: i32, filter: i32): i32 {
  if (hasEscape(key, length)) return findStep(load<i32>(filter, Filter.Id), key - 1);
  let index = load<i32>(filter, Filter.StepCount) - 1;
  for (; index >= 0; index--) {
    const step = stepOf(filter, index);
    if (load<i32>(step, FilterStep.Length) === length && areEqual(key, load<i32>(step, FilterStep.Key), length)) break;
  }
  return index;
}

/** @inline */
function hasEscape(start: i32, length: i32): bool {
  let done = 0;
  let plain: i32;
  do {
    plain = ctz(i8x16.bitmask(i8x16.eq(v128.load(start + done), splat(Splat.Backslash))) | 0x10000);
    done += plain;
  } while (plain === 16 && done < length);
  return done < length;
}

function areEqual(one: i32, other: i32, length: i32): bool {
  let done = 0;
  let same: i32;
  do {
    same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(one + done), v128.load(other + done))));
    done += same;
  } while (same === 16 && done < length);
  return done >= length;
}
