// Checks values and copies them, with keys changed or left out. Input that needs no change is copied in long spans.
// Each function returns the end of its value, or 0 to bail out.
import { Byte } from "../../scan/bytes.js";
import { Address, Capacity } from "../../scan/memory-map.js";
import { Action, CopyField, CopyFlag, Descriptor, Interned, type Separator, Spacing } from "../abi.js";
import { bailOut, beginBatch, endBatch, nextValue, noteFound, reach, skipValue } from "./batch.js";
import { skipString } from "./characters.js";
import { findKey, matches, skipKey } from "./interning.js";
import { byteAt, copyBytes } from "./memory.js";
import { probeValue, takeMetConditions } from "./probe.js";
import { isDigit, opens } from "./scalars.js";
import { skipSpace, skipSpaceRun } from "./space.js";

/** Leaves room for a window's worth of bytes, so that only what adds bytes has to check. */
const OUTPUT_END = Address.Tape + Capacity.Tape - 2 * Capacity.PaddedWindow;

/** The deepest indentation that is written, in levels. */
const MAX_LEVELS = 1024;

let spacing: Spacing = Spacing.AsWritten;
/** The levels of indentation where `depthLeft` is 0. */
let deepest = 0;
/** The input before this position is in the output, or left out. */
let copied = 0;
let out = 0;
/** A value is kept if it meets exactly these conditions. */
let wanted = 0;
/** Numbers the containers. If it wraps around, the worst result is a needless bailout. */
let containerCount = 0;

export function configureCopy(style: Spacing, levels: i32, wantedConditions: i32): void {
  spacing = style;
  deepest = levels;
  wanted = wantedConditions;
}

/**
 * Copies a batch of values with one descriptor, lists them at `Address.Found`, and returns their number. The copy of
 * a value that fails the conditions is empty.
 */
export function copyValues(start: i32, descriptor: i32, levels: i32, separator: Separator, trial: i32): i32 {
  const depthLeft = min(levels, Capacity.KernelDepth);
  beginBatch(start, trial, levels - depthLeft);
  deepest += depthLeft;
  out = Address.Tape;
  let position = start;
  let stop = start;
  let count = 0;
  while (opens(position) && deepest <= MAX_LEVELS) {
    const result = out;
    copied = position;
    const end = copyContainer(position, descriptor, depthLeft - 1);
    if (end !== 0) probeValue(descriptor, position, end);
    const isKept = takeMetConditions() === wanted;
    if (end === 0) break;
    if (isKept) leaveOut(end, end);
    else out = result;
    noteFound(count++, position, end, result, out);
    // Many lines can then be taken in one piece.
    if (isKept) store<u8>(out++, Byte.LineFeed);
    stop = end;
    position = nextValue(end, separator);
    if (position === 0 || count === Capacity.Values) break;
  }
  endBatch(start, stop, 0);
  return count;
}

/** @inline */
function leaveOut(from: i32, to: i32): void {
  const length = from - copied;
  v128.store(out, v128.load(copied));
  if (length > 16) copyBytes(out + 16, copied + 16, length - 16);
  out += length;
  copied = to;
}

/** @inline */
function passSpace(position: i32): i32 {
  return byteAt(position) > Byte.Space ? position : passSpaceRun(position);
}

function passSpaceRun(position: i32): i32 {
  const end = skipSpaceRun(position);
  if (spacing !== Spacing.AsWritten) leaveOut(position, end);
  return end;
}

function breakLine(position: i32, depthLeft: i32): void {
  leaveOut(position, position);
  store<u8>(out++, Byte.LineFeed);
  const end = out + 2 * (deepest - depthLeft);
  for (; out < end; out += 16) v128.store(out, i8x16.splat(<i8>Byte.Space));
  out = end;
}

function copyContainer(start: i32, descriptor: i32, depthLeft: i32): i32 {
  const closer = byteAt(start) + 2;
  const action: Action =
    closer === Byte.CloseBrace ? load<u8>(descriptor, Descriptor.Object) : load<u8>(descriptor, Descriptor.Array);
  if (depthLeft < 0 || action === Action.BailOut) return bailOut(start, start);
  const isIndented = spacing === Spacing.Indented;
  const others = load<i32>(descriptor, Descriptor.Others);
  const serial = ++containerCount;
  let index = 0;
  let previous = descriptor;
  let isEmpty = true;
  // Where the member starts, with the comma before it.
  let member = start + 1;
  let position = passSpace(member);
  if (byteAt(position) !== closer) {
    while (true) {
      if (out >= OUTPUT_END || position > reach) return bailOut(start, position);
      let valueDescriptor = action === Action.List ? itemDescriptor(descriptor, index++) : others;
      let interned = 0;
      let end = position;
      if (action === Action.Slots && !(others !== 0 && isDigit(byteAt(position + 1)))) {
        interned = load<i32>(previous, Interned.Next);
        if (!matches(interned, position)) interned = findKey(descriptor, descriptor, previous, position, true);
        if (interned === 0) return bailOut(start, position);
        previous = interned;
        valueDescriptor = load<i32>(interned, Interned.Descriptor);
        end += load<i32>(interned, Interned.Length);
      } else if (action !== Action.List) {
        end = skipKey(position);
        if (end === 0) return bailOut(start, position);
      }

      if (valueDescriptor === 0) {
        end = skipSpace(end);
        end = byteAt(end) === Byte.Quote ? skipString(end) : skipValue(end, depthLeft);
        if (end === 0) return bailOut(start, position);
        dropSince(member, position, end);
      } else {
        const flags = load<u8>(valueDescriptor, CopyField.Flags);
        if (flags !== 0 && action !== Action.List) {
          // Only the last of a repeated key counts, which the slow path sorts out.
          if (load<i32>(valueDescriptor, CopyField.LastParent) === serial) return bailOut(start, position);
          store<i32>(valueDescriptor, serial, CopyField.LastParent);
        }
        if (flags & CopyFlag.Dropped) {
          end = probeUncopied(skipSpace(end), valueDescriptor, depthLeft);
          if (end === 0) return bailOut(start, position);
          dropSince(member, position, end);
        } else {
          if (isEmpty && byteAt(member) === Byte.Comma) dropSince(member, position, position);
          isEmpty = false;
          if (isIndented) breakLine(position, depthLeft);
          if (action !== Action.List) copyKey(position, end, interned);
          const value = passSpace(end);
          end = copyValue(value, valueDescriptor, depthLeft);
          if (end === 0) return bailOut(start, position);
          if (flags !== 0) probeValue(valueDescriptor, value, end);
        }
      }
      member = passSpace(end);
      position = member;
      if (byteAt(position) !== Byte.Comma) break;
      position = passSpace(position + 1);
    }
  }
  if (byteAt(position) !== closer) return bailOut(start, position);
  if (isIndented && !isEmpty) breakLine(position, depthLeft + 1);
  return position + 1;
}

/** @inline */
function copyValue(start: i32, descriptor: i32, depthLeft: i32): i32 {
  if (byteAt(start) === Byte.Quote) return skipString(start);
  return opens(start) ? copyContainer(start, descriptor, depthLeft - 1) : skipValue(start, 0);
}

/** Reads a value for the conditions' sake, and takes back whatever that wrote. */
function probeUncopied(start: i32, descriptor: i32, depthLeft: i32): i32 {
  const outBefore = out;
  const copiedBefore = copied;
  copied = start;
  const end = copyValue(start, descriptor, depthLeft);
  if (end !== 0) probeValue(descriptor, start, end);
  out = outBefore;
  copied = copiedBefore;
  return end;
}

/** @inline */
function itemDescriptor(array: i32, index: i32): i32 {
  if (index >= load<i32>(array, CopyField.NamedItems)) return load<i32>(array, Descriptor.Items);
  return load<i32>(load<i32>(array, CopyField.ItemDescriptors) + 4 * index);
}

/** @inline Leaves out the input from `member` to `end`. White space before `key` may have pushed its comma out. */
function dropSince(member: i32, key: i32, end: i32): void {
  if (copied < member) leaveOut(member, end);
  else if (copied === key && key > member && byteAt(member) === Byte.Comma) out--;
  copied = end;
}

/** @inline */
function copyKey(start: i32, end: i32, interned: i32): void {
  const length = interned === 0 ? 0 : load<i32>(interned, Interned.Flags);
  if (length !== 0) {
    leaveOut(start, start + load<i32>(interned, Interned.Slot));
    const name = load<i32>(interned, Interned.Mark);
    v128.store(out, v128.load(name));
    if (length > 16) copyBytes(out + 16, name + 16, length - 16);
    out += length;
  }
  if (spacing === Spacing.Indented || (byteAt(end - 2) !== Byte.Quote && spacing === Spacing.Compact))
    respaceColon(end);
}

function respaceColon(end: i32): void {
  let quote = end - 2;
  while (byteAt(quote) !== Byte.Quote) quote--;
  leaveOut(quote + 1, end);
  store<u8>(out++, Byte.Colon);
  if (spacing === Spacing.Indented) store<u8>(out++, Byte.Space);
}
