// Objects of one kind tend to have their keys in one order. Each key remembers its own bytes and the key that came
// after it, so the usual key costs two comparisons, and no string is made, hashed or converted.
import { MAX_CACHED_KEY } from "../handlers/key-table.js";
import type { Frame, Key } from "../model/model.js";
import { Byte } from "../scan/bytes.js";
import { Register } from "../scan/memory-map.js";
import { readCharacters } from "../scan/strings.js";
import { bytes, registers, view } from "../scan/window.js";
import type { Cursor } from "./cursor.js";

/** The longest pattern: a key with its quotes and colon. Reads past the window's end hit padding, and never match. */
const MAX_PATTERN: number = MAX_CACHED_KEY + 3;

/** Eight bytes are compared as a double. Bytes that read as NaN never match, which only costs time. */
export function matchesPattern(key: Key, position: number): boolean {
  const { patternSize } = key;
  if (patternSize <= 8) {
    return (
      view.getInt32(position, true) === key.narrowHead &&
      view.getInt32(position + patternSize - 4, true) === key.narrowTail
    );
  }
  return (
    view.getFloat64(position, true) === key.wideHead &&
    view.getFloat64(position + patternSize - 8, true) === key.wideTail &&
    (patternSize <= 16 || matchesMiddle(key.middle as number[], position))
  );
}

function matchesMiddle(middle: number[], position: number): boolean {
  for (let index = 0; index < middle.length; index++) {
    if (view.getFloat64(position + 8 + 8 * index, true) !== middle[index]) return false;
  }
  return true;
}

export function recordPattern(key: Key, position: number, size: number): void {
  if (size < 4 || size > MAX_PATTERN) return;
  key.patternSize = size;
  if (size <= 8) {
    key.narrowHead = view.getInt32(position, true);
    key.narrowTail = view.getInt32(position + size - 4, true);
    return;
  }
  key.wideHead = view.getFloat64(position, true);
  key.wideTail = view.getFloat64(position + size - 8, true);
  key.middle = [];
  for (let from = 8; from < size - 8; from += 8) key.middle.push(view.getFloat64(position + from, true));
}

/** Unseeded, because a collision costs no more than a miss: the key is then found by its text. */
function hashKey(start: number): number {
  let hash = 0;
  for (let position = start + 1; position < start + MAX_PATTERN; position++) {
    const byte = bytes[position];
    if (byte === Byte.Quote || byte === 0) break;
    hash = (Math.imul(hash, 31) + byte) | 0;
  }
  return hash ^ (hash >>> 11);
}

/**
 * Reads a key that was not the predicted one, and leaves its end in `Register.Stop`. Gives `null` for a key that
 * is cut, malformed or too long.
 */
export function readKey(cursor: Cursor, frame: Frame, start: number): Key | null {
  const previous = frame.currentKey;
  const { keyTable } = frame;
  let key = previous.alternative;
  let end = start + key.patternSize - 1;
  if (key.keyTable !== keyTable || !matchesPattern(key, start)) {
    const hash = hashKey(start);
    key = keyTable.buckets[hash & (keyTable.buckets.length - 1)];
    end = start + key.patternSize - 1;
    if (!matchesPattern(key, start)) {
      const wire = readCharacters(start + 1, cursor.scanners);
      end = registers[Register.Stop] + 1;
      if (bytes[end - 1] !== Byte.Quote || end - start - 2 > cursor.settings.limits.keyBytes) return null;
      cursor.tokenStart = start;
      key = cursor.context.findKey(wire);
      if (key.isCached && bytes[end] === Byte.Colon) {
        recordPattern(key, start, end + 1 - start);
        keyTable.buckets[hash & (keyTable.buckets.length - 1)] = key;
      }
    }
  }
  // Links lead only into live tables, so a retired table is never kept alive by its successor.
  if (key.isCached && !keyTable.isRetired) {
    previous.alternative = previous.next;
    previous.next = key;
  }
  registers[Register.Stop] = end;
  return key;
}
