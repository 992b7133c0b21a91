// Finds the `Interned` of a key or a scalar: by prediction, then by a hash of its bytes, then by asking JavaScript.
import { Byte } from "../../scan/bytes.js";
import { Address, Capacity } from "../../scan/memory-map.js";
import { Interned } from "../abi.js";
import { keyBytes, lineFeed } from "./batch.js";
import { skipString } from "./characters.js";
import { internKey, internValue } from "./host.js";
import { byteAt, copyBytes } from "./memory.js";
import { skipSpace } from "./space.js";
import { setLineFeed } from "./vectors.js";

/** An entry further down its hash chain counts as unknown, so keys crafted to collide cost no more than new ones. */
const MAX_SEARCH = 8;

/** How many keys and scalars have ever been interned. */
export let internedCount = 0;

// No input is this long, so nothing matches the placeholder.
store<i32>(Address.NoInterned, i32.MAX_VALUE, Interned.Length);
store<i32>(Address.NoInterned, Address.NoInterned, Interned.Next);

/** @inline The zero sentinel after the window matches nothing, so this never passes the end. */
export function matches(interned: i32, position: i32): bool {
  const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(position), v128.load(interned, Interned.Bytes))));
  return same >= load<i32>(interned, Interned.Length) || (same === 16 && matchesRest(interned, position));
}

function matchesRest(interned: i32, position: i32): bool {
  const length = load<i32>(interned, Interned.Length);
  let done = 16;
  let same: i32;
  do {
    same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(position + done), v128.load(interned + done, Interned.Bytes))));
    done += same;
  } while (same === 16 && done < length);
  return done >= length;
}

function bucketOf(owner: i32, start: i32, length: i32): i32 {
  let hash = <u64>owner;
  for (let done = 0; done < length; done += 8) {
    const surplus = <u64>(max(done + 8 - length, 0) << 3);
    hash = (rotl<u64>(hash, 29) ^ (load<u64>(start + done) << surplus)) * 0x9e3779b9_7f4a7c15;
  }
  return Address.Buckets + 4 * (<i32>(hash >> 50) & (Capacity.Buckets - 1));
}

/** `previous` is 0 for a value. Gives 0 if the bytes are unknown and may not, or cannot, be interned. */
function findInterned(descriptor: i32, owner: i32, previous: i32, start: i32, length: i32, mayIntern: bool): i32 {
  if (length > Interned.MaxLength) return 0;
  const bucket = bucketOf(owner, start, length);
  let interned = load<i32>(bucket);
  for (let step = 0; interned !== 0 && step < MAX_SEARCH; step++) {
    const isLike = load<i32>(interned, Interned.Owner) === owner && load<i32>(interned, Interned.Length) === length;
    if (isLike && matches(interned, start)) return interned;
    interned = load<i32>(interned, Interned.Chain);
  }
  if (!mayIntern) return 0;
  interned = previous === 0 ? internValue(descriptor, start, length) : internKey(descriptor, owner, start, length);
  // The program's own function for keys may have decoded something else.
  setLineFeed(lineFeed);
  if (interned <= 0) return -interned;
  internedCount++;
  if (previous !== 0) store<i32>(previous, load<i32>(previous, Interned.Capacity) - 1, Interned.Capacity);
  store<i32>(interned, Address.NoInterned, Interned.Next);
  store<i32>(interned, length, Interned.Length);
  store<i32>(interned, owner, Interned.Owner);
  store<i32>(interned, load<i32>(bucket), Interned.Chain);
  store<i32>(bucket, interned);
  copyBytes(interned + Interned.Bytes, start, length);
  return interned;
}

/** The position after a key's colon, or 0. */
export function skipKey(start: i32): i32 {
  if (byteAt(start) !== Byte.Quote) return 0;
  const end = skipString(start);
  if (end === 0 || end - start - 2 > keyBytes) return 0;
  const colon = skipSpace(end);
  return byteAt(colon) === Byte.Colon ? colon + 1 : 0;
}

/** The `Interned` of a key that was mispredicted, or 0. It becomes the prediction for next time. */
export function findKey(descriptor: i32, owner: i32, previous: i32, start: i32, mayIntern: bool): i32 {
  const end = skipKey(start);
  if (end === 0) return 0;
  const interned = findInterned(
    descriptor,
    owner,
    previous,
    start,
    end - start,
    mayIntern && load<i32>(previous, Interned.Capacity) > 0,
  );
  if (interned !== 0) store<i32>(previous, interned, Interned.Next);
  return interned;
}

/** `descriptor` is negated for a tag. No key is spelt like a value, since a key has its colon. */
export function findValue(descriptor: i32, start: i32, end: i32): i32 {
  return findInterned(descriptor, descriptor, 0, start, end - start, true);
}
