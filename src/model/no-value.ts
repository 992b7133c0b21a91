// The ways to have no value. They are symbols, since a transform may well return `undefined`.

/** Nothing has come: a slot is not filled, or an unfinished value has nothing to show. */
export const MISSING: unique symbol = Symbol("missing");

/** The value is valid, and has no place in its container: it was passed over, or handed on as a match. */
export const SKIPPED: unique symbol = Symbol("skipped");

/**
 * The value does not fit, and its fault has been reported. By then the containers around it are being skipped or
 * marked invalid, so code that stores a value need only test for `SKIPPED`.
 */
export const INVALID: unique symbol = Symbol("refused");

/** In place of a match that `where` leaves out. It goes no further than the end of that match. */
export const FILTERED: unique symbol = Symbol("filtered");

export const isValue = (value: unknown): boolean => value !== MISSING && value !== SKIPPED && value !== INVALID;
