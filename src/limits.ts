/** Bounds on what one input may ask of the decoder. Each is a whole number, or `Infinity` for no bound. */
export interface Limits {
  /** Levels of nesting, skipped parts included. Default 1,024. */
  depth: number;
  /** Bytes in one key. Default 64 KiB. */
  keyBytes: number;
  /** Bytes in one number. Default 4,096. */
  numberBytes: number;
  /** Bytes in one string that is built. Default 256 MiB. */
  stringBytes: number;
  /** Keys in one object that is built. Default 4,000,000. */
  objectKeys: number;
  /** Bytes of input behind one result, or behind one item of a stream. Default 512 MiB. */
  valueBytes: number;
  /** Bytes in the whole input, after decompression. No bound by default. */
  totalBytes: number;
  /** Tokens that one call or stream may create. Default 1,000. */
  newTokens: number;
}

/** The name of one limit. */
export type LimitName = keyof Limits;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  depth: 1024,
  keyBytes: 65_536,
  numberBytes: 4096,
  stringBytes: 268_435_456,
  objectKeys: 4_000_000,
  valueBytes: 536_870_912,
  totalBytes: Infinity,
  newTokens: 1000,
};

/** A start for a public endpoint: 1 MiB of input, 32 levels, strings of 64 KiB. Spread it to change one limit. */
export const untrustedLimits: Readonly<Omit<Limits, "valueBytes" | "newTokens">> = /* @__PURE__ */ Object.freeze({
  totalBytes: 1_048_576,
  depth: 32,
  keyBytes: 256,
  numberBytes: 64,
  stringBytes: 65_536,
  objectKeys: 1000,
});

const MAX_STRING = 0x1fffffe8;

/** Past these V8 throws, stalls or aborts, so a higher limit is lowered to them. */
export const ENGINE_LIMITS: Readonly<Limits> = {
  depth: Infinity,
  keyBytes: MAX_STRING,
  numberBytes: 100_000_000,
  stringBytes: MAX_STRING,
  objectKeys: 8_000_000,
  valueBytes: Infinity,
  totalBytes: Infinity,
  newTokens: Infinity,
};

/** V8 aborts the process when an array has to grow much past this. */
export const MAX_ARRAY = 100_000_000;
