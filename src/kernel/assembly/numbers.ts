import { Byte } from "../../scan/bytes.js";
import { Address } from "../../scan/memory-map.js";
import { Action, CellType } from "../abi.js";
import { numberBytes } from "./batch.js";
import { A, B, setHead } from "./cells.js";
import { computePower, parseNumber } from "./host.js";
import { byteAt } from "./memory.js";
import { isDigit } from "./scalars.js";

/** So many digits always fit a small integer, and 64 bits. */
const SMALL_DIGITS = 9;
const MAX_DIGITS = 19;

/** A numeral this short cannot round to an integer that it is not. */
const EXACT_BYTES = 15;

/** Beyond these a result may be subnormal or infinite, which is left to JavaScript. */
const MIN_EXPONENT = -300;
const MAX_EXPONENT = 280;

/** The powers of ten that a double holds exactly. They stand in the unused start of the table of powers. */
const EXACT_POWERS = 22;

function listExactPowers(): void {
  let power: f64 = 1;
  for (let exponent = 0; exponent <= EXACT_POWERS; exponent++) {
    store<f64>(8 * exponent, power, Address.Powers);
    power *= 10;
  }
}

listExactPowers();

/** @inline Reads a number into a cell, as `action` asks. The fast path takes a small integer without a call. */
export function readNumber(start: i32, action: Action, cell: i32): i32 {
  const sign = -(<i32>(byteAt(start) === Byte.Minus));
  const first = start - sign;
  let position = first;
  let whole: u64 = 0;
  let byte = byteAt(position);
  for (; isDigit(byte); byte = byteAt(++position)) whole = whole * 10 + <u64>(byte - Byte.Zero);
  const digits = position - first;
  // Zero itself is small, but neither -0 nor a leading zero is.
  const isSmall = <u32>(digits - 1) < <u32>SMALL_DIGITS && (byteAt(first) !== Byte.Zero || position === start + 1);
  if (!isSmall || continuesNumber(byte) || action === Action.BailOut || action === Action.Span) {
    return finishNumber(start, position, whole, action, cell);
  }
  setHead(cell, CellType.Small, start);
  store<i32>(cell, (<i32>whole ^ sign) - sign, A);
  return position - start > numberBytes ? 0 : position;
}

/** @inline Whether the byte after a number's integer part starts a fraction or an exponent. */
function continuesNumber(byte: i32): bool {
  return byte === Byte.Dot || (byte | Byte.CaseBit) === Byte.LowerE;
}

/** Reads any other number, from the end of its integer part, whose value is `whole`. */
function finishNumber(start: i32, wholeEnd: i32, whole: u64, action: Action, cell: i32): i32 {
  const isNegative = byteAt(start) === Byte.Minus;
  const first = start + <i32>isNegative;
  let position = wholeEnd;
  let significand = whole;
  let byte = byteAt(position);
  let digits = position - first;
  if (digits === 0 || (digits > 1 && byteAt(first) === Byte.Zero) || action === Action.BailOut) return 0;
  const isWhole = !continuesNumber(byte);

  let exponent = 0;
  if (byte === Byte.Dot) {
    const point = ++position;
    for (let word = load<u64>(position); areDigits(word); word = load<u64>(position)) {
      significand = significand * 100_000_000 + joinDigits(word);
      position += 8;
    }
    for (byte = byteAt(position); isDigit(byte); byte = byteAt(++position)) {
      significand = significand * 10 + <u64>(byte - Byte.Zero);
    }
    if (position === point) return 0;
    exponent = point - position;
    digits -= exponent;
    if (digits > MAX_DIGITS && byteAt(first) === Byte.Zero) {
      for (let zero = point - 1; zero < point || byteAt(zero) === Byte.Zero; zero++) digits--;
    }
  }
  if ((byte | Byte.CaseBit) === Byte.LowerE) {
    const sign = byteAt(++position);
    if (sign === Byte.Minus || sign === Byte.Plus) position++;
    if (!isDigit(byteAt(position))) return 0;
    let written = 0;
    for (; isDigit(byteAt(position)); position++) written = min(written * 10 + byteAt(position) - Byte.Zero, 1 << 24);
    exponent += sign === Byte.Minus ? -written : written;
  }
  if (position - start > numberBytes) return 0;

  if (action !== Action.Span) {
    let magnitude = digits > MAX_DIGITS ? <f64>-1 : toDouble(significand, exponent);
    if (magnitude < 0) {
      magnitude = parseNumber(first, position);
      if (magnitude === Infinity && action === Action.FiniteDouble) return 0;
    }
    const isSafe = magnitude <= f64.MAX_SAFE_INTEGER;
    if (action === Action.Integer) {
      const isExact = isWhole || (position - start <= EXACT_BYTES && (magnitude !== 0 || significand === 0));
      if (!isSafe || !isExact || floor(magnitude) !== magnitude) return 0;
    }
    if (isSafe || action !== Action.SafeDouble) {
      setHead(cell, CellType.Double, start);
      store<f64>(cell, isNegative ? -magnitude : magnitude, A);
      return position;
    }
  }
  setHead(cell, CellType.Numeral, start);
  store<i32>(cell, start, A);
  store<i32>(cell, position, B);
  return position;
}

/** @inline */
function areDigits(word: u64): bool {
  return (((word + 0x46464646_46464646) | (word - 0x30303030_30303030)) & 0x80808080_80808080) === 0;
}

/** @inline Each multiplication joins neighbours: into pairs, into fours, and into one. */
export function joinDigits(word: u64): u64 {
  const pairs = (((word & 0x0f0f0f0f_0f0f0f0f) * (10 * 0x100 + 1)) >> 8) & 0x00ff00ff_00ff00ff;
  const fours = ((pairs * (100 * 0x10000 + 1)) >> 16) & 0x0000ffff_0000ffff;
  return (fours * (((<u64>10_000) << 32) + 1)) >> 32;
}

/**
 * The nearest double, or -1 if that is too close to call. Where both factors are exact, one operation rounds rightly.
 * The rest is Eisel and Lemire's method, with only the first 64 bits of each power.
 */
function toDouble(significand: u64, exponent: i32): f64 {
  if (significand >> 53 === 0 && abs(exponent) <= EXACT_POWERS) {
    const exact = load<f64>(8 * abs(exponent), Address.Powers);
    return exponent < 0 ? <f64>(<i64>significand) / exact : <f64>(<i64>significand) * exact;
  }
  if (significand === 0 || exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) return -1;
  const entry = Address.Powers + 8 * (exponent + 400);
  if (load<u64>(entry) === 0) computePower(exponent);
  const power = load<u64>(entry);
  const zeros = clz(significand);
  const factor = significand << zeros;

  const cross = (factor >> 32) * (power & 0xffffffff) + (((factor & 0xffffffff) * (power & 0xffffffff)) >> 32);
  const carry = ((factor & 0xffffffff) * (power >> 32) + (cross & 0xffffffff)) >> 32;
  const high = (factor >> 32) * (power >> 32) + (cross >> 32) + carry;
  const low = factor * power;
  // The bits that the power lacks could carry into those that count; or this may be a tie.
  if ((high & 0x1ff) === 0x1ff && low + factor < factor) return -1;
  const topBit = high >> 63;
  const bits = high >> (topBit + 9);
  if (low === 0 && (high & 0x1ff) === 0 && (bits & 3) === 1) return -1;
  // 217706 / 2^16 is the logarithm of ten to base two. The leading bit, and any carry of the rounding, add to the exponent.
  const binaryExponent = <u64>(((217_706 * exponent) >> 16) + 1023 + 62) + topBit - zeros;
  return reinterpret<f64>((binaryExponent << 52) + ((bits + 1) >> 1));
}
