import type { Write, WriteFrame } from "./frame.js";

/** How well a value matches a shape, by a shallow test, from worst to best. A union uses its best-matching member. */
export const enum Fit {
  No,
  /** It has the right type, but writing it would fail. */
  Flawed,
  /** It could be written. */
  Loose,
  /** It is an instance of a subclass, or has the keys that a transform gives. */
  Close,
  Exact,
  /** It holds the variant's tag. */
  Tagged,
}

/** A compiled shape. */
export interface Writer {
  /** What it takes, for messages. */
  readonly expected: string;
  readonly write: Write;
  readonly fit: (value: unknown, parent: WriteFrame) => Fit;
}
