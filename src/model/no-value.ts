// Sentinels for "no value". They are symbols, since `undefined` is a valid result of a transform.

/** An unfilled slot, or an unfinished value that has no preview yet. */
export const MISSING: unique symbol = Symbol("missing");

/** The value is valid but is not stored in its container: it was skipped, or emitted as a match. */
export const SKIPPED: unique symbol = Symbol("skipped");

/**
 * The value does not fit, and its fault has been reported. By then the containers around it are being skipped or
 * marked invalid, so code that stores a value need only test for `SKIPPED`.
 */
export const INVALID: unique symbol = Symbol("invalid");

/** Replaces a match that `where` rejects. `DecodeState.addResult` discards it. */
export const FILTERED: unique symbol = Symbol("filtered");

export const isValue = (value: unknown): boolean => value !== MISSING && value !== SKIPPED && value !== INVALID;
