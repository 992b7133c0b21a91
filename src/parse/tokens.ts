// The careful readers, for tokens that the loop would not take: cut by a window's end, malformed, or over a limit.
// Each returns whether it finished. If not, the reader's position is the first byte that it wants to see again.
import { Kind, Shortcut } from "../plan/model.js";
import { ByteList } from "../scan/byte-list.js";
import { Byte, isDigit } from "../scan/bytes.js";
import { measureEscape, measureSequence, skipCharacters } from "../scan/characters.js";
import { NumberPhase, nextNumberPhase } from "../scan/numbers.js";
import { readCharacters, readGathered } from "../scan/strings.js";
import { asciiText } from "../scan/text.js";
import { bytes, Layout, Register, registers } from "../scan/window.js";
import { type Reader, State, Token } from "./reader.js";
import { failEncoding, failInToken, failTruncated, NOT_FINITE } from "./syntax-faults.js";

export function startToken(reader: Reader, token: Token): boolean {
  reader.token = token;
  reader.at = reader.position;
  reader.numberPhase = NumberPhase.Start;
  if (token !== Token.Number) reader.position++;
  return resumeToken(reader);
}

export function resumeToken(reader: Reader): boolean {
  const { token } = reader;
  if (token === Token.Key || token === Token.String) return resumeString(reader);
  if (token === Token.Number) return resumeNumber(reader);
  return token === Token.BadLine ? resumeBadLine(reader) : resumeComment(reader);
}

/** The window has run out, `stop` bytes into it. A short token is simply read again in the next one. */
function suspend(reader: Reader, stop: number, isKept: boolean): false {
  if (reader.isLast) failTruncated(reader);
  if (reader.at >= 0 && reader.end - reader.at <= Layout.CarryBytes) {
    reader.position = reader.at;
    reader.token = Token.None;
    return false;
  }
  if (isKept) gather(reader, stop);
  reader.position = stop;
  return false;
}

function gather(reader: Reader, stop: number): ByteList {
  reader.gathered ??= new ByteList();
  reader.gathered.append(reader.position, stop);
  return reader.gathered;
}

function finishValue(reader: Reader, end: number, value: () => unknown): true {
  reader.token = Token.None;
  reader.position = end;
  reader.value = value();
  reader.state = State.Store;
  return true;
}

/** Whether the character at a position is cut by the window's end. Fails if its bytes are not UTF-8. */
export function isCutCharacter(reader: Reader, position: number): boolean {
  const length = bytes[position] < Byte.FirstNonAscii ? 1 : measureSequence(position, reader.isLenient);
  if (length <= 0 && position - length < reader.end) {
    if (reader.isSequence && bytes[position - length] === Byte.RecordSeparator)
      failTruncated(reader, position - length);
    failEncoding(reader, position);
  }
  return length < 0;
}

function resumeString(reader: Reader): boolean {
  const { position, node, isLenient } = reader;
  const kernel = isLenient ? null : reader.kernel;
  const isKey = reader.token === Token.Key;
  const isBuilt = isKey || (node.shortcuts & Shortcut.Skip) === 0;
  const takePiece = reader.isInPieces ? reader.takePiece : null;
  const isLong = reader.at < 0 || reader.end - reader.at > Layout.CarryBytes;
  // Past its first 64 KiB a string waits as bytes, off the heap.
  const isEarly = reader.base + position - reader.tokenOffset <= Layout.WindowBytes;
  const piece = takePiece || (isBuilt && isLong && isEarly) ? readCharacters(position, kernel) : null;
  const stop = piece === null ? skipCharacters(position, isLenient) : registers[Register.Cursor];
  const limit = isKey ? "keyBytes" : "stringBytes";
  if (isBuilt && reader.base + stop - reader.tokenOffset - 1 > reader.settings.limits[limit]) {
    reader.exceed(limit, reader.path(!isKey));
  }

  const byte = bytes[stop];
  if (byte === Byte.Quote) {
    let text = piece ?? "";
    if (reader.gathered?.length) text = readGathered(gather(reader, stop).take(), kernel);
    else if (isBuilt && piece === null) text = readCharacters(position, kernel);
    if (reader.pieces !== null) {
      reader.pieces.push(text);
      text = reader.pieces.join("");
      reader.pieces = null;
    }
    if (isKey) return finishKey(reader, stop + 1, text);
    return finishValue(reader, stop + 1, () =>
      takePiece ? takePiece(text, true) : reader.readScalar(node, Kind.String, text),
    );
  }

  if (byte === Byte.Backslash) {
    const bad = stop - measureEscape(stop);
    if (bad < reader.end) {
      failInToken(reader, bad, bad === stop + 1 ? "an escape" : "a hexadecimal digit", "A backslash is written \\\\.");
    }
  } else if (stop < reader.end && !isCutCharacter(reader, stop)) {
    failInToken(reader, stop, "the rest of the string", "A quote may be missing; a control character must be escaped.");
  }
  if (piece === null || reader.isLast) return suspend(reader, stop, isBuilt);
  reader.position = stop;
  if (takePiece !== null) takePiece(piece, false);
  else if (reader.pieces === null) reader.pieces = [piece];
  else if (piece !== "") reader.pieces.push(piece);
  return false;
}

function finishKey(reader: Reader, end: number, wire: string): true {
  reader.token = Token.None;
  reader.position = end;
  reader.node = reader.member(reader.findKey(wire));
  reader.state = State.Colon;
  return true;
}

function resumeNumber(reader: Reader): boolean {
  const { position, node } = reader;
  let phase = reader.numberPhase;
  let stop = position;
  for (let next: NumberPhase; ; stop++) {
    next = nextNumberPhase(phase, bytes[stop]);
    if (next === NumberPhase.Stop) break;
    phase = next;
  }
  reader.numberPhase = phase;
  if (reader.base + stop - reader.tokenOffset > reader.settings.limits.numberBytes) reader.exceed("numberBytes");

  const mayEnd = phase >= NumberPhase.Zero;
  // Inside a container, a number at the very end of the input may have lost digits.
  if (stop === reader.end && !(reader.isLast && mayEnd && reader.frame.depth === 0)) return suspend(reader, stop, true);
  if (!mayEnd) failInToken(reader, stop, "a digit", asciiText(stop, stop + 1) === "I" ? NOT_FINITE : undefined);
  if (isDigit(bytes[stop])) failInToken(reader, stop, "the end of the number", "JSON allows no leading zero.");
  const text = reader.gathered?.length ? readGathered(gather(reader, stop).take(), null) : asciiText(position, stop);
  return finishValue(reader, stop, () => reader.readScalar(node, Kind.Number, text));
}

/** The loop takes every whole literal, so this one is cut or wrong. */
export function checkLiteral(reader: Reader): false {
  const { position } = reader;
  const word = bytes[position] === Byte.LowerT ? "true" : bytes[position] === Byte.LowerF ? "false" : "null";
  let stop = position;
  while (bytes[stop] === word.charCodeAt(stop - position)) stop++;
  if (stop < reader.end) failInToken(reader, stop, `the rest of ${word}`, "Text must be in double quotes.");
  return false;
}

function resumeComment(reader: Reader): boolean {
  const { end } = reader;
  const isBlock = reader.token === Token.BlockComment;
  let { position } = reader;
  let isDone = false;
  while (position < end && !isDone) {
    const byte = bytes[position];
    if (byte >= Byte.FirstNonAscii) {
      if (isCutCharacter(reader, position)) break;
      position += measureSequence(position, reader.isLenient);
    } else if (!isBlock && (byte === Byte.LineFeed || byte === Byte.Return)) isDone = true;
    else if (isBlock && byte === Byte.Star) {
      if (position + 1 === end) break;
      isDone = bytes[position + 1] === Byte.Slash;
      position += isDone ? 2 : 1;
    } else position++;
  }
  reader.position = position;
  if (isDone || (reader.isLast && !isBlock)) reader.token = Token.None;
  return isDone;
}

function resumeBadLine(reader: Reader): boolean {
  const found = bytes
    .subarray(0, reader.end)
    .indexOf(reader.isSequence ? Byte.RecordSeparator : Byte.LineFeed, reader.position);
  reader.position = found < 0 ? reader.end : found;
  if (found >= 0 || reader.isLast) reader.token = Token.None;
  return found >= 0;
}
