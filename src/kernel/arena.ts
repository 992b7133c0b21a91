// The descriptors and interned keys of all plans share one bounded arena. When it is nearly full it is emptied, and each plan
// lays out again what it uses.
import { Address } from "../scan/memory-map.js";
import { readCharacters } from "../scan/strings.js";
import { bytes, int32s } from "../scan/window.js";
import { type CopyField, Descriptor, Interned } from "./abi.js";

/** More than one batch is likely to allocate. */
const RESERVE = 0x40000;

/** How many different keys may be interned after one key. Beyond that the keys are taken to be data. */
export const SUCCESSORS = 32;

let free: number = Address.Descriptors;
let generation = 0;

/** Call it between batches. Addresses from an earlier generation are invalid. */
export function currentGeneration(): number {
  if (free > Address.End - RESERVE) {
    bytes.fill(0, Address.Buckets, Address.NoDescriptor).fill(0, Address.Descriptors, Address.End);
    free = Address.Descriptors;
    generation++;
  }
  return generation;
}

/** Zeroed bytes, with room to write a block past their end, or 0. */
export function allocate(size: number): number {
  const address = free;
  const next = address + ((size + 15) & -16);
  if (next > Address.End - 16) return 0;
  free = next;
  return address;
}

export function setField(record: number, field: Descriptor | CopyField | Interned, value: number): void {
  int32s[(record + field) >> 2] = value;
}

export const getField = (record: number, field: Descriptor | Interned): number => int32s[(record + field) >> 2];

/** A `Descriptor` or an `Interned` that has nothing to predict yet, or 0. */
export function allocateRecord(size: number, id: number, successors: number): number {
  const record = allocate(size);
  if (record === 0) return 0;
  setField(record, Descriptor.Next, Address.NoInterned);
  setField(record, Descriptor.Capacity, successors);
  setField(record, Descriptor.Id, id);
  return record;
}

/** The kernel fills in the bytes, a block at a time. */
export function allocateInterned(length: number, id: number, successors: number, descriptor: number): number {
  const interned = allocateRecord(Interned.Bytes + length + 15, id, successors);
  if (interned !== 0) setField(interned, Interned.Descriptor, descriptor);
  return interned;
}

/** The text of the checked string whose quote is at a position. */
export const stringAt = (quote: number): string => readCharacters(quote + 1, null);
