// Finds the word for a key or a scalar: by prediction, then by a hash of its bytes, then by asking JavaScript.
import { Byte } from "../../scan/bytes.js";
import { Address, Capacity } from "../../scan/memory-map.js";
import { Word } from "../format.js";
import { skipString } from "./characters.js";
import { learnKey, learnValue } from "./host.js";
import { byteAt, copyBytes } from "./memory.js";
import { keyBytes, lineFeed } from "./run.js";
import { skipSpace } from "./space.js";
import { setLineFeed } from "./vectors.js";

/** A word further down its chain counts as unknown, so keys that are made to collide cost no more than new ones. */
const LONGEST_SEARCH = 8;

/** How many words have been learnt, ever. */
export let learnt = 0;

// No input is so long, so nothing matches this word.
store<i32>(Address.NoWord, i32.MAX_VALUE, Word.Length);
store<i32>(Address.NoWord, Address.NoWord, Word.Next);

/** @inline The zero after the window matches no word, so this never passes the end. */
export function matches(word: i32, position: i32): bool {
  const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(position), v128.load(word, Word.Bytes))));
  return same >= load<i32>(word, Word.Length) || (same === 16 && matchesRest(word, position));
}

function matchesRest(word: i32, position: i32): bool {
  const length = load<i32>(word, Word.Length);
  let done = 16;
  let same: i32;
  do {
    same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(position + done), v128.load(word + done, Word.Bytes))));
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

/** `previous` is 0 for a value. Gives 0 if the word is unknown and may not, or cannot, be learnt. */
function findWord(guide: i32, owner: i32, previous: i32, start: i32, length: i32, mayLearn: bool): i32 {
  if (length > Word.Longest) return 0;
  const bucket = bucketOf(owner, start, length);
  let word = load<i32>(bucket);
  for (let step = 0; word !== 0 && step < LONGEST_SEARCH; step++) {
    const isLike = load<i32>(word, Word.Owner) === owner && load<i32>(word, Word.Length) === length;
    if (isLike && matches(word, start)) return word;
    word = load<i32>(word, Word.Chain);
  }
  if (!mayLearn) return 0;
  word = previous === 0 ? learnValue(guide, start, length) : learnKey(guide, owner, start, length);
  // The program's own function for keys may have decoded something else.
  setLineFeed(lineFeed);
  if (word <= 0) return -word;
  learnt++;
  if (previous !== 0) store<i32>(previous, load<i32>(previous, Word.Room) - 1, Word.Room);
  store<i32>(word, Address.NoWord, Word.Next);
  store<i32>(word, length, Word.Length);
  store<i32>(word, owner, Word.Owner);
  store<i32>(word, load<i32>(bucket), Word.Chain);
  store<i32>(bucket, word);
  copyBytes(word + Word.Bytes, start, length);
  return word;
}

/** The position after a key's colon, or 0. */
export function skipKey(start: i32): i32 {
  if (byteAt(start) !== Byte.Quote) return 0;
  const end = skipString(start);
  if (end === 0 || end - start - 2 > keyBytes) return 0;
  const colon = skipSpace(end);
  return byteAt(colon) === Byte.Colon ? colon + 1 : 0;
}

/** The word of a key that was not the predicted one, or 0. It is predicted next time. */
export function findKey(guide: i32, owner: i32, previous: i32, start: i32, mayLearn: bool): i32 {
  const end = skipKey(start);
  if (end === 0) return 0;
  const word = findWord(guide, owner, previous, start, end - start, mayLearn && load<i32>(previous, Word.Room) > 0);
  if (word !== 0) store<i32>(previous, word, Word.Next);
  return word;
}

/** `guide` is negated for a tag. No key is spelt like a value, since a key has its colon. */
export function findValue(guide: i32, start: i32, end: i32): i32 {
  return findWord(guide, guide, 0, start, end - start, true);
}
