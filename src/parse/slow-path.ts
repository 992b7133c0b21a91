// Reads what the loop would not take: a comment, or a token that is cut by a window's end, malformed, or over a limit.
// The leniencies inside a document are here too, so strict input never pays for them.
// Each function returns whether it finished. If not, the cursor's position is the first byte that it wants to see again.
import { Kind, Shortcut } from "../model/model.js";
import { ByteList } from "../scan/byte-list.js";
import { Byte, isDigit, isLineEnd } from "../scan/bytes.js";
import { measureEscape, measureSequence, skipCharacters } from "../scan/characters.js";
import { Capacity, Register } from "../scan/memory-map.js";
import { NumberPhase, nextNumberPhase } from "../scan/numbers.js";
import { readCharacters, readGathered } from "../scan/strings.js";
import { asciiText } from "../scan/text.js";
import { encodeUtf8 } from "../scan/utf8.js";
import { bytes, registers } from "../scan/window.js";
import { type Cursor, State, Unfinished } from "./cursor.js";
import { kindOfByte } from "./kinds.js";
import {
  adviseControl,
  adviseNotFinite,
  failEncoding,
  failInToken,
  failTruncated,
  failUnexpected,
  isWordCut,
} from "./syntax-faults.js";

/** Handles the byte inside a document that the loop stopped at. */
export function stepInDocument(cursor: Cursor): boolean {
  const { state, position } = cursor;
  if (position === cursor.windowEnd) return false;
  const byte = bytes[position];
  const kind = kindOfByte(byte);
  if (state === State.Value) {
    if (kind === Kind.String) return startToken(cursor, Unfinished.String);
    const isMinusInfinity = byte === Byte.Minus && bytes[position + 1] === Byte.UpperI;
    const takesNan = cursor.settings.allow.includes("nan");
    if (byte <= Byte.Nine && kind === Kind.Number && !(isMinusInfinity && takesNan)) {
      return startToken(cursor, Unfinished.Number);
    }
    if (kind === Kind.Number ? takesNan : kind !== Kind.Other) return readWord(cursor);
  } else if (state <= State.Key && kind === Kind.String) return startToken(cursor, Unfinished.Key);

  const wantsItem = cursor.isInArray && (state === State.Value || state === State.Item);
  const endsAfterComma = wantsItem ? byte === Byte.CloseBracket : state === State.Key && byte === Byte.CloseBrace;
  if (!endsAfterComma || !cursor.settings.jsonc) return passUnexpected(cursor);
  cursor.state = State.Close;
  return true;
}

/** A byte that neither the grammar nor the format wants can only start a comment. */
export function passUnexpected(cursor: Cursor): boolean {
  const { position } = cursor;
  if (!cursor.settings.jsonc || bytes[position] !== Byte.Slash) {
    return isCutCharacter(cursor, position) || isWordCut(cursor) ? false : failUnexpected(cursor);
  }
  if (position + 1 === cursor.windowEnd) return false;
  const second = bytes[position + 1];
  if (second !== Byte.Slash && second !== Byte.Star) failInToken(cursor, position + 1, '"/" or "*"');
  cursor.unfinished = second === Byte.Star ? Unfinished.BlockComment : Unfinished.LineComment;
  cursor.position += 2;
  return true;
}

function startToken(cursor: Cursor, token: Unfinished): boolean {
  cursor.unfinished = token;
  cursor.tokenStart = cursor.position;
  cursor.partial.numberPhase = NumberPhase.Start;
  if (token !== Unfinished.Number) cursor.position++;
  return resumeToken(cursor);
}

export function resumeToken(cursor: Cursor): boolean {
  const { unfinished } = cursor;
  if (unfinished >= Unfinished.LineComment) return resumeComment(cursor);
  return unfinished === Unfinished.Number ? resumeNumber(cursor) : resumeString(cursor);
}

/** Suspends a token that the window's end cuts at `stop`. A short token is simply read again in the next window. */
function suspend(cursor: Cursor, stop: number, isKept: boolean): false {
  if (cursor.isLast) failTruncated(cursor);
  if (
    cursor.partial.pieces === null &&
    cursor.tokenStart >= 0 &&
    cursor.windowEnd - cursor.tokenStart <= Capacity.Carry
  ) {
    cursor.position = cursor.tokenStart;
    cursor.unfinished = Unfinished.None;
    return false;
  }
  if (isKept) gather(cursor, stop);
  cursor.position = stop;
  return false;
}

function gather(cursor: Cursor, stop: number): ByteList {
  cursor.partial.gathered ??= new ByteList();
  cursor.partial.gathered.addRange(cursor.position, stop);
  return cursor.partial.gathered;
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
  const length = bytes[position] < Byte.FirstNonAscii ? 1 : measureSequence(position, cursor.hasLoneSurrogate);
  if (length <= 0 && position - length < cursor.windowEnd) {
    if (cursor.framing.endsRecord(bytes[position - length])) failTruncated(cursor, position - length);
    failEncoding(cursor, position);
  }
  return length < 0;
}

/** Moves past one character, unless the window's end cuts it. */
export function passCharacter(cursor: Cursor): boolean {
  const { position } = cursor;
  if (isCutCharacter(cursor, position)) return false;
  cursor.position += measureSequence(position, cursor.hasLoneSurrogate) || 1;
  return true;
}

function resumeString(cursor: Cursor): boolean {
  const { position, node, hasLoneSurrogate } = cursor;
  const scanners = hasLoneSurrogate ? null : cursor.scanners;
  const isKey = cursor.unfinished === Unfinished.Key;
  const isBuilt = isKey || (node.shortcuts & Shortcut.Skip) === 0;
  const takePiece = cursor.isInPieces ? cursor.takePiece : null;
  const isLong = cursor.tokenStart < 0 || cursor.windowEnd - cursor.tokenStart > Capacity.Carry;
  // Past its first 64 KiB a string waits as bytes, off the heap.
  const isEarly = cursor.base + position - cursor.tokenOffset <= Capacity.Slice && !cursor.partial.gathered?.length;
  const piece = takePiece || (isBuilt && isLong && isEarly) ? readCharacters(position, scanners) : null;
  const stop = piece === null ? skipCharacters(position, hasLoneSurrogate) : registers[Register.Stop];
  const limit = isKey ? "keyBytes" : "stringBytes";
  if (isBuilt && cursor.base + stop - cursor.tokenOffset - 1 > cursor.settings.limits[limit]) {
    cursor.context.exceed(limit, cursor.context.stack.path(!isKey));
  }

  const byte = bytes[stop];
  if (byte === Byte.Quote) {
    let text = piece ?? "";
    if (cursor.partial.gathered?.length) text = readGathered(gather(cursor, stop).take(), scanners);
    else if (isBuilt && piece === null) text = readCharacters(position, scanners);
    if (cursor.partial.pieces !== null) {
      cursor.partial.pieces.push(text);
      text = cursor.partial.pieces.join("");
      cursor.partial.pieces = null;
    }
    if (isKey) return finishKey(cursor, stop + 1, text);
    return finishValue(cursor, stop + 1, () => {
      const whole = takePiece ? takePiece(text, true) : text;
      return takePiece && node.shortcuts & Shortcut.String
        ? whole
        : cursor.context.readScalar(node, Kind.String, whole);
    });
  }

  if (byte === Byte.Backslash) {
    const bad = stop - measureEscape(stop);
    if (bad < cursor.windowEnd) {
      failInToken(cursor, bad, bad === stop + 1 ? "an escape" : "a hexadecimal digit", "A backslash is written \\\\.");
    }
  } else if (stop < cursor.windowEnd && !isCutCharacter(cursor, stop)) {
    const { framing, settings } = cursor;
    const isFraming = framing.endsRecord(byte) || (byte === Byte.LineFeed && cursor.lineFeed === Byte.Space);
    if (isFraming || !settings.allow.includes("controlCharacters")) {
      failInToken(cursor, stop, "the rest of the string", adviseControl(cursor, isFraming));
    }
    const isBreak = framing.breakLine(byte);
    const control = isBreak ? "\n" : String.fromCharCode(byte);
    cursor.partial.pieces ??= [];
    if (takePiece !== null) takePiece(piece + control, false);
    else if (isBuilt) {
      if (piece === null) gather(cursor, stop);
      else cursor.partial.pieces.push(piece);
      // Gathered as an escape, since a piece for each would take many times the input's size.
      const quoted = encodeUtf8(JSON.stringify(control), new Uint8Array(8));
      gather(cursor, position).addRange(1, quoted.length - 1, quoted);
    }
    cursor.position = isBreak ? stop : stop + 1;
    return true;
  }
  if (piece === null || cursor.isLast) return suspend(cursor, stop, isBuilt);
  cursor.position = stop;
  if (takePiece !== null) takePiece(piece, false);
  else if (cursor.partial.pieces === null) cursor.partial.pieces = [piece];
  else if (piece !== "") cursor.partial.pieces.push(piece);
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
  let phase = cursor.partial.numberPhase;
  let stop = position;
  for (let next: NumberPhase; ; stop++) {
    next = nextNumberPhase(phase, bytes[stop]);
    if (next === NumberPhase.Stop) break;
    phase = next;
  }
  cursor.partial.numberPhase = phase;
  if (cursor.base + stop - cursor.tokenOffset > cursor.settings.limits.numberBytes)
    cursor.context.exceed("numberBytes");

  const mayEnd = phase >= NumberPhase.Zero;
  // Inside a container, a number at the very end of the input may have lost digits.
  if (stop === cursor.windowEnd && !(cursor.isLast && mayEnd && cursor.context.stack.top.depth === 0))
    return suspend(cursor, stop, true);
  if (!mayEnd)
    failInToken(cursor, stop, "a digit", asciiText(stop, stop + 1) === "I" ? adviseNotFinite(cursor) : undefined);
  if (isDigit(bytes[stop])) failInToken(cursor, stop, "the end of the number", "JSON allows no leading zero.");
  const text = cursor.partial.gathered?.length
    ? readGathered(gather(cursor, stop).take(), null)
    : asciiText(position, stop);
  return finishValue(cursor, stop, () => cursor.context.readScalar(node, Kind.Number, text));
}

const WORDS = ["true", "false", "null", "NaN", "Infinity", "-Infinity"];

/** The loop takes every whole literal of JSON, so this word is cut, wrong, or a number that is not finite. */
function readWord(cursor: Cursor): boolean {
  const { position, node, context } = cursor;
  const word = WORDS.find((one) => one.charCodeAt(0) === bytes[position]) as string;
  let stop = position;
  while (bytes[stop] === word.charCodeAt(stop - position)) stop++;
  if (stop - position === word.length) {
    cursor.tokenStart = position;
    return finishValue(cursor, stop, () => context.readScalar(node, Kind.Number, word));
  }
  if (stop < cursor.windowEnd) failInToken(cursor, stop, `the rest of ${word}`, "Text must be in double quotes.");
  return false;
}

function resumeComment(cursor: Cursor): boolean {
  const { windowEnd } = cursor;
  const isBlock = cursor.unfinished === Unfinished.BlockComment;
  let isDone = false;
  while (cursor.position < windowEnd && !isDone) {
    const { position } = cursor;
    const byte = bytes[position];
    if (isLineEnd(byte) && !isBlock) isDone = true;
    else if (cursor.framing.breakLine(byte)) return true;
    else if (isBlock && byte === Byte.Star) {
      if (position + 1 === windowEnd) break;
      isDone = bytes[position + 1] === Byte.Slash;
      cursor.position += isDone ? 2 : 1;
    } else if (!passCharacter(cursor)) break;
  }
  if (isDone || (cursor.isLast && !isBlock)) cursor.unfinished = Unfinished.None;
  return isDone;
}
