// Reads what the loop would not take: a comment, or a token that is cut by a window's end, malformed, or over a limit.
// Each function returns whether it finished. If not, the cursor's position is the first byte that it wants to see again.
import { Kind, Shortcut } from "../model/model.js";
import { ByteList } from "../scan/byte-list.js";
import { Byte, isDigit } from "../scan/bytes.js";
import { measureEscape, measureSequence, skipCharacters } from "../scan/characters.js";
import { Capacity, Register } from "../scan/memory-map.js";
import { NumberPhase, nextNumberPhase } from "../scan/numbers.js";
import { readCharacters, readGathered } from "../scan/strings.js";
import { asciiText } from "../scan/text.js";
import { bytes, registers } from "../scan/window.js";
import { type Cursor, State, Unfinished } from "./cursor.js";
import { kindOfByte } from "./kinds.js";
import { failEncoding, failInToken, failTruncated, failUnexpected, NOT_FINITE } from "./syntax-faults.js";

/** Handles the byte inside a document that the loop stopped at. */
export function stepInDocument(cursor: Cursor): boolean {
  const { state, position } = cursor;
  if (position === cursor.end) return false;
  const byte = bytes[position];
  const kind = kindOfByte(byte);
  if (state === State.Value) {
    if (kind === Kind.String) return startToken(cursor, Unfinished.String);
    if (kind === Kind.Number) return startToken(cursor, Unfinished.Number);
    if (kind !== Kind.Other) return checkLiteral(cursor);
  } else if (state <= State.Key && kind === Kind.String) return startToken(cursor, Unfinished.Key);

  const wantsItem = cursor.isInArray && (state === State.Value || state === State.Item);
  const endsAfterComma = wantsItem ? byte === Byte.CloseBracket : state === State.Key && byte === Byte.CloseBrace;
  if (!endsAfterComma || !cursor.settings.jsonc) return passStray(cursor);
  cursor.state = State.Close;
  return true;
}

/** A byte that neither the grammar nor the format wants can only start a comment. */
export function passStray(cursor: Cursor): boolean {
  const { position } = cursor;
  if (!cursor.settings.jsonc || bytes[position] !== Byte.Slash) {
    return isCutCharacter(cursor, position) ? false : failUnexpected(cursor, position);
  }
  if (position + 1 === cursor.end) return false;
  const second = bytes[position + 1];
  if (second !== Byte.Slash && second !== Byte.Star) failInToken(cursor, position + 1, '"/" or "*"');
  cursor.unfinished = second === Byte.Star ? Unfinished.BlockComment : Unfinished.LineComment;
  cursor.position += 2;
  return true;
}

function startToken(cursor: Cursor, token: Unfinished): boolean {
  cursor.unfinished = token;
  cursor.tokenStart = cursor.position;
  cursor.numberPhase = NumberPhase.Start;
  if (token !== Unfinished.Number) cursor.position++;
  return resumeToken(cursor);
}

export function resumeToken(cursor: Cursor): boolean {
  const { unfinished } = cursor;
  if (unfinished >= Unfinished.LineComment) return resumeComment(cursor);
  return unfinished === Unfinished.Number ? resumeNumber(cursor) : resumeString(cursor);
}

/** The window has run out, `stop` bytes into it. A short token is simply read again in the next one. */
function suspend(cursor: Cursor, stop: number, isKept: boolean): false {
  if (cursor.isLast) failTruncated(cursor);
  if (cursor.tokenStart >= 0 && cursor.end - cursor.tokenStart <= Capacity.Carry) {
    cursor.position = cursor.tokenStart;
    cursor.unfinished = Unfinished.None;
    return false;
  }
  if (isKept) gather(cursor, stop);
  cursor.position = stop;
  return false;
}

function gather(cursor: Cursor, stop: number): ByteList {
  cursor.gathered ??= new ByteList();
  cursor.gathered.append(cursor.position, stop);
  return cursor.gathered;
}

function finishValue(cursor: Cursor, end: number, value: () => unknown): true {
  cursor.unfinished = Unfinished.None;
  cursor.position = end;
  cursor.value = value();
  cursor.state = State.Store;
  return true;
}

/** Whether the character at a position is cut by the window's end. Fails if its bytes are not UTF-8. */
function isCutCharacter(cursor: Cursor, position: number): boolean {
  const length = bytes[position] < Byte.FirstNonAscii ? 1 : measureSequence(position, cursor.isLenient);
  if (length <= 0 && position - length < cursor.end) {
    if (cursor.framing.endsRecord?.(bytes[position - length])) failTruncated(cursor, position - length);
    failEncoding(cursor, position);
  }
  return length < 0;
}

function resumeString(cursor: Cursor): boolean {
  const { position, node, isLenient } = cursor;
  const scanners = isLenient ? null : cursor.scanners;
  const isKey = cursor.unfinished === Unfinished.Key;
  const isBuilt = isKey || (node.shortcuts & Shortcut.Skip) === 0;
  const takePiece = cursor.isInPieces ? cursor.takePiece : null;
  const isLong = cursor.tokenStart < 0 || cursor.end - cursor.tokenStart > Capacity.Carry;
  // Past its first 64 KiB a string waits as bytes, off the heap.
  const isEarly = cursor.base + position - cursor.tokenOffset <= Capacity.Window;
  const piece = takePiece || (isBuilt && isLong && isEarly) ? readCharacters(position, scanners) : null;
  const stop = piece === null ? skipCharacters(position, isLenient) : registers[Register.Stop];
  const limit = isKey ? "keyBytes" : "stringBytes";
  if (isBuilt && cursor.base + stop - cursor.tokenOffset - 1 > cursor.settings.limits[limit]) {
    cursor.context.exceed(limit, cursor.context.path(!isKey));
  }

  const byte = bytes[stop];
  if (byte === Byte.Quote) {
    let text = piece ?? "";
    if (cursor.gathered?.length) text = readGathered(gather(cursor, stop).take(), scanners);
    else if (isBuilt && piece === null) text = readCharacters(position, scanners);
    if (cursor.pieces !== null) {
      cursor.pieces.push(text);
      text = cursor.pieces.join("");
      cursor.pieces = null;
    }
    if (isKey) return finishKey(cursor, stop + 1, text);
    return finishValue(cursor, stop + 1, () =>
      takePiece ? takePiece(text, true) : cursor.context.readScalar(node, Kind.String, text),
    );
  }

  if (byte === Byte.Backslash) {
    const bad = stop - measureEscape(stop);
    if (bad < cursor.end) {
      failInToken(cursor, bad, bad === stop + 1 ? "an escape" : "a hexadecimal digit", "A backslash is written \\\\.");
    }
  } else if (stop < cursor.end && !isCutCharacter(cursor, stop)) {
    failInToken(cursor, stop, "the rest of the string", "A quote may be missing; a control character must be escaped.");
  }
  if (piece === null || cursor.isLast) return suspend(cursor, stop, isBuilt);
  cursor.position = stop;
  if (takePiece !== null) takePiece(piece, false);
  else if (cursor.pieces === null) cursor.pieces = [piece];
  else if (piece !== "") cursor.pieces.push(piece);
  return false;
}

function finishKey(cursor: Cursor, end: number, wire: string): true {
  cursor.unfinished = Unfinished.None;
  cursor.position = end;
  cursor.node = cursor.member(cursor.context.findKey(wire));
  cursor.state = State.Colon;
  return true;
}

function resumeNumber(cursor: Cursor): boolean {
  const { position, node } = cursor;
  let phase = cursor.numberPhase;
  let stop = position;
  for (let next: NumberPhase; ; stop++) {
    next = nextNumberPhase(phase, bytes[stop]);
    if (next === NumberPhase.Stop) break;
    phase = next;
  }
  cursor.numberPhase = phase;
  if (cursor.base + stop - cursor.tokenOffset > cursor.settings.limits.numberBytes)
    cursor.context.exceed("numberBytes");

  const mayEnd = phase >= NumberPhase.Zero;
  // Inside a container, a number at the very end of the input may have lost digits.
  if (stop === cursor.end && !(cursor.isLast && mayEnd && cursor.context.frame.depth === 0))
    return suspend(cursor, stop, true);
  if (!mayEnd) failInToken(cursor, stop, "a digit", asciiText(stop, stop + 1) === "I" ? NOT_FINITE : undefined);
  if (isDigit(bytes[stop])) failInToken(cursor, stop, "the end of the number", "JSON allows no leading zero.");
  const text = cursor.gathered?.length ? readGathered(gather(cursor, stop).take(), null) : asciiText(position, stop);
  return finishValue(cursor, stop, () => cursor.context.readScalar(node, Kind.Number, text));
}

/** The loop takes every whole literal, so this one is cut or wrong. */
function checkLiteral(cursor: Cursor): false {
  const { position } = cursor;
  const word = bytes[position] === Byte.LowerT ? "true" : bytes[position] === Byte.LowerF ? "false" : "null";
  let stop = position;
  while (bytes[stop] === word.charCodeAt(stop - position)) stop++;
  if (stop < cursor.end) failInToken(cursor, stop, `the rest of ${word}`, "Text must be in double quotes.");
  return false;
}

function resumeComment(cursor: Cursor): boolean {
  const { end } = cursor;
  const isBlock = cursor.unfinished === Unfinished.BlockComment;
  let { position } = cursor;
  let isDone = false;
  while (position < end && !isDone) {
    const byte = bytes[position];
    if (byte >= Byte.FirstNonAscii) {
      if (isCutCharacter(cursor, position)) break;
      position += measureSequence(position, cursor.isLenient);
    } else if (!isBlock && (byte === Byte.LineFeed || byte === Byte.Return)) isDone = true;
    else if (isBlock && byte === Byte.Star) {
      if (position + 1 === end) break;
      isDone = bytes[position + 1] === Byte.Slash;
      position += isDone ? 2 : 1;
    } else position++;
  }
  cursor.position = position;
  if (isDone || (cursor.isLast && !isBlock)) cursor.unfinished = Unfinished.None;
  return isDone;
}
