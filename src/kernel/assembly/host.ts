// What the kernel asks of JavaScript. instance.ts answers in this order.

/** Describes a key that is new to its owner, in an object that `descriptor` reads. Gives room for its word, or 0. */
export declare function internKey(descriptor: i32, owner: i32, start: i32, length: i32): i32;

/** The same for an enum's member or, with the guide negated, a tag. A word that is negated stands in for it. */
export declare function internValue(descriptor: i32, start: i32, length: i32): i32;

/** Fills in one entry of `Address.Powers`. */
export declare function computePower(exponent: i32): void;

/** Reads a number that is too long, too large or too near a tie for the kernel. */
export declare function parseNumber(start: i32, end: i32): f64;
