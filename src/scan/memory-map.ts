// Where things are in the one buffer that JavaScript and the kernel share. The kernel's source imports this file too,
// so it holds only enums.

export const enum Capacity {
  /** Fresh input in one window, which starts at address 0. Most replies fit, so none of their values is cut. */
  Window = 0x100000,
  /** How much a stream reads at a time. It also bounds the kernel's batches. */
  Slice = 0x10000,
  /** The longest unfinished token that is copied to the front of the next window. */
  Carry = 256,
  /** A window with its carry, and room for the scanners to read and write a block past the end. */
  PaddedWindow = Window + 0x400,
  Spare = 0x8000,
  SkipLevels = 1024,
  /** How deep the kernel goes into one value. It bails out below that, and is offered the inner values afresh. */
  KernelDepth = 128,
  /** Values in one batch. */
  Values = 4096,
  Buckets = 0x4000,
  Tape = 4 * Window,
  Descriptors = 0x200000,
}

/** Each region ends where the next begins. Those from `Splats` on are used only with WebAssembly. */
export const enum Address {
  /** Room to decode a token that spanned windows, a slice at a time. */
  Spare = Capacity.PaddedWindow,
  /** UTF-16 code units of the string that the loop is decoding. */
  Units = Spare + Capacity.Spare + 0x400,
  /** The containers that the skipper has open, each a `Level`. */
  Levels = Units + 2 * Capacity.PaddedWindow,
  Registers = Levels + 16 * (Capacity.SkipLevels + 1),
  /** Vectors of one repeated byte, each a `Splat`. */
  Splats = Registers + 0x100,
  /** The first 64 bits of each power of ten from 1e-400, or 0 until it is needed. */
  Powers = Splats + 0x100,
  /** Where the containers start that the kernel had open when it bailed out, the innermost first. */
  OpenPath = Powers + 8 * 800,
  /** The values of a batch, each a `Found`. */
  Found = OpenPath + 16 * Capacity.KernelDepth,
  /** The strings on the tape that are ASCII, unescaped and end to end. */
  Ascii = Found + 16 * Capacity.Values,
  /** The other strings on the tape, in UTF-16. */
  Wide = Ascii + Capacity.PaddedWindow,
  /** The tape's cells or, when the kernel copies, its output. */
  Tape = Wide + 2 * Capacity.PaddedWindow,
  /** The heads of the hash chains of `Interned` records. */
  Buckets = Tape + Capacity.Tape + 0x10000,
  /** A `Descriptor` that accepts nothing. */
  NoDescriptor = Buckets + 4 * Capacity.Buckets,
  /** An `Interned` that matches nothing. */
  NoInterned = NoDescriptor + 64,
  /** The `Descriptor` and `Interned` records of all plans. */
  Descriptors = NoInterned + 128,
  End = Descriptors + Capacity.Descriptors,
}

/** Further results of the scanners, which would otherwise have to allocate. Each is 32 bits. */
export const enum Register {
  /** Where the scanner stopped. */
  Stop,
  /** How many containers the skipper left open. */
  Levels,
  /** 1 if the skipper stopped after a value, 0 if before one. */
  AfterValue,
  /** Line feeds counted. */
  Lines,
  /** Characters after the last of them. */
  Columns,
  /** Not 0 if any of the bytes counted is outside ASCII. */
  NonAscii,
  /** The length of `Address.OpenPath`. */
  OpenContainers,
  /** The work that the kernel did, in bytes read. */
  Work,
  /** How many characters `Address.Ascii` and `Address.Wide` hold. */
  AsciiLength,
  WideLength,
  Count,
}

/** What the skipper records for each container that it leaves open. The members are offsets in 32-bit integers. */
export const enum Level {
  /** The byte that will close it. */
  Closer,
  /** Values that it passed there. */
  Count,
  /** Where the key of the member that it is inside starts. */
  Key,
  Size = 4,
}
