// Engines store keys that are array indexes in a separate elements array. V8 would give {"1000":0} one of 1,500 slots,
// a thousand times the size of the input.
import { Byte } from "../scan/bytes.js";

const MAX_INDEX = 2 ** 32 - 2;

/** An index this high puts an object's elements in dictionary mode for good. */
const FAR_INDEX = 2 ** 30;

/** The array index that a key spells, or -1. */
export function indexOfKey(key: string | symbol): number {
  if (typeof key !== "string" || key.length === 0 || key.length > 10) return -1;
  let index = 0;
  for (let position = 0; position < key.length; position++) {
    const digit = key.charCodeAt(position) - Byte.Zero;
    if (digit < 0 || digit > 9 || (position === 1 && index === 0)) return -1;
    index = 10 * index + digit;
  }
  return index > MAX_INDEX ? -1 : index;
}

/** Whether an elements array that reaches `index` would be mostly holes in an object of `count` members. */
export const isSparse = (index: number, count: number): boolean => index > 2 * count + 16;

/** Makes the engine keep an object's elements in a hash table. */
export function makeSparse(target: Record<number, unknown>): void {
  if (Object.hasOwn(target, FAR_INDEX)) return;
  target[FAR_INDEX] = undefined;
  delete target[FAR_INDEX];
}
