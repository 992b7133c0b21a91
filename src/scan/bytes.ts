export const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  RecordSeparator = 0x1e,
  Space = 0x20,
  Quote = 0x22,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  LessThan = 0x3c,
  UpperI = 0x49,
  UpperN = 0x4e,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  FirstNonAscii = 0x80,
  /** The first byte of U+D000 to U+DFFF, whose upper half is the surrogates. */
  SurrogateLead = 0xed,
  /** Setting this bit lower-cases an ASCII letter. */
  CaseBit = 0x20,
}

/** Four bytes of a literal, as one little-endian word. */
export const enum Literal {
  True = 0x65757274,
  Alse = 0x65736c61,
  Null = 0x6c6c756e,
  /** Only three bytes. */
  ByteOrderMark = 0xbfbbef,
}

// The kernel imports this file, and its compiler passes over a function that is declared and not called.
export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

export function isHighSurrogate(unit: number): boolean {
  return unit >> 10 === 0x36;
}

export function isLineEnd(byte: number): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return;
}

export function isOpener(byte: number): boolean {
  return (byte | Byte.CaseBit) === Byte.OpenBrace;
}
