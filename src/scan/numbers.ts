import { Byte, isDigit } from "./bytes.js";
import { Register } from "./memory-map.js";
import { asciiText } from "./text.js";
import { bytes, registers, view } from "./window.js";

/** Every power of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Below this, one more digit still fits a double exactly. */
const ROOM_FOR_A_DIGIT = 9e14;

/**
 * Reads a number, correctly rounded, and leaves its end in `Register.Stop`: -1 if it is malformed or cut short.
 * The first 15 or 16 digits gather in `high`, and any others in `low`.
 */
export function readNumber(start: number): number {
  let position = start;
  let byte = bytes[position];
  const isNegative = byte === Byte.Minus;
  if (isNegative) byte = bytes[++position];
  registers[Register.Stop] = -1;
  if (!isDigit(byte) || (byte === Byte.Zero && isDigit(bytes[position + 1]))) return 0;

  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let point = -1;
  for (;;) {
    const word = view.getInt32(position, true);
    if (high < ROOM_FOR_A_DIGIT / 1000 && (((word + 0x46464646) | (word - 0x30303030)) & 0x80808080) === 0) {
      // Four digits: each multiplication joins neighbours, first into pairs and then into one.
      const pairs = (Math.imul(word & 0x0f0f0f0f, 10 * 0x100 + 1) >> 8) & 0x00ff00ff;
      high = high * 10_000 + (Math.imul(pairs, 100 * 0x10000 + 1) >>> 16);
      position += 3;
    } else if (high < ROOM_FOR_A_DIGIT) high = high * 10 + (byte - Byte.Zero);
    else {
      low = (Math.imul(low, 10) + byte - Byte.Zero) | 0;
      lowDigits++;
    }
    byte = bytes[++position];
    if (isDigit(byte)) continue;
    if (byte !== Byte.Dot || point >= 0) break;
    point = ++position;
    byte = bytes[position];
    if (!isDigit(byte)) return 0;
  }

  let exponent = point < 0 ? 0 : point - position;
  if ((byte | Byte.CaseBit) === Byte.LowerE) {
    const sign = bytes[++position];
    if (sign === Byte.Minus || sign === Byte.Plus) position++;
    if (!isDigit(bytes[position])) return 0;
    let written = 0;
    for (; isDigit(bytes[position]); position++) {
      if (written < 1e7) written = written * 10 + bytes[position] - Byte.Zero;
    }
    exponent += sign === Byte.Minus ? -written : written;
  }
  registers[Register.Stop] = position;

  let magnitude = -1;
  if (exponent <= 0 && exponent >= -22) {
    if (lowDigits === 0) magnitude = high / POWERS[-exponent | 0];
    else if (lowDigits <= 4) magnitude = divideWide(high, low, POWERS[lowDigits], POWERS[-exponent | 0]);
  } else if (lowDigits === 0 && exponent > 0 && exponent <= 22) magnitude = high * POWERS[exponent];
  if (magnitude < 0) return Number(asciiText(start, position));
  return isNegative ? -magnitude : magnitude;
}

/** `(high * shift + low) / divisor` in twice a double's precision, or -1 when it is too near a tie to call. */
function divideWide(high: number, low: number, shift: number, divisor: number): number {
  const dividend = high * shift;
  const quotient = dividend / divisor;
  const product = quotient * divisor;
  const remainder = dividend - product - productError(quotient, divisor, product);
  const correction = (remainder + (productError(high, shift, dividend) + low)) / divisor;
  const margin = quotient * 1e-24;
  const result = quotient + (correction + margin);
  return result === quotient + (correction - margin) ? result : -1;
}

/** What rounding took from `a * b`, exactly, by Dekker's splitting into halves. */
function productError(a: number, b: number, product: number): number {
  const aScaled = a * 134_217_729;
  const bScaled = b * 134_217_729;
  const aHigh = aScaled - (aScaled - a);
  const bHigh = bScaled - (bScaled - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** How far a number has got. It may end in the phases from `Zero` on. */
export const enum NumberPhase {
  Start,
  Minus,
  Point,
  ExponentMark,
  ExponentSign,
  Zero,
  Integer,
  Fraction,
  Exponent,
  /** The byte is not part of the number. */
  Stop,
}

/** The number grammar a byte at a time, for numbers that are cut or malformed. */
export function nextNumberPhase(phase: NumberPhase, byte: number): NumberPhase {
  if (isDigit(byte)) {
    if (phase <= NumberPhase.Minus) return byte === Byte.Zero ? NumberPhase.Zero : NumberPhase.Integer;
    if (phase === NumberPhase.Zero) return NumberPhase.Stop;
    if (phase === NumberPhase.Integer) return phase;
    return phase === NumberPhase.Point || phase === NumberPhase.Fraction ? NumberPhase.Fraction : NumberPhase.Exponent;
  }
  if (phase === NumberPhase.Start) return byte === Byte.Minus ? NumberPhase.Minus : NumberPhase.Stop;
  if (phase === NumberPhase.ExponentMark && (byte === Byte.Minus || byte === Byte.Plus))
    return NumberPhase.ExponentSign;
  if (phase < NumberPhase.Zero || phase === NumberPhase.Exponent) return NumberPhase.Stop;
  if (byte === Byte.Dot && phase !== NumberPhase.Fraction) return NumberPhase.Point;
  return (byte | Byte.CaseBit) === Byte.LowerE ? NumberPhase.ExponentMark : NumberPhase.Stop;
}

function skipDigits(from: number): number {
  let position = from;
  while (isDigit(bytes[position])) position++;
  return position > from ? position : -1;
}

/** Where a number ends, or -1 if it is malformed or cut short. */
export function skipNumber(start: number): number {
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let position = skipDigits(first);
  if (position < 0 || (bytes[first] === Byte.Zero && position > first + 1)) return -1;
  if (bytes[position] === Byte.Dot) position = skipDigits(position + 1);
  if (position < 0 || (bytes[position] | Byte.CaseBit) !== Byte.LowerE) return position;
  const sign = bytes[position + 1];
  return skipDigits(position + (sign === Byte.Minus || sign === Byte.Plus ? 2 : 1));
}
