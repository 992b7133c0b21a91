// The functions that the kernel imports. `IMPORTS` in instance.ts provides them.

/** Describes a key that is new under `owner`, in an object that `descriptor` reads. Gives a new `Interned`, or 0. */
export declare function internKey(descriptor: i32, owner: i32, start: i32, length: i32): i32;

/**
 * The same for an enum's member or, if `descriptor` is negated, a union's tag. A negated result is an existing
 * `Interned` that stands in for this value.
 */
export declare function internValue(descriptor: i32, start: i32, length: i32): i32;

/** Fills in one entry of `Address.Powers`. */
export declare function computePower(exponent: i32): void;

/** Reads a number that is too long, too large or too near a tie for the kernel. */
export declare function parseNumber(start: i32, end: i32): f64;

/** The bits of the paths of `where` that end at a filter and list this scalar. */
export declare function testScalar(filter: i32, start: i32, end: i32): i32;

/** Which of a filter's steps a key with escapes is, or -1. */
export declare function findStep(filter: i32, start: i32): i32;
