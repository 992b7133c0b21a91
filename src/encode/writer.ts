import type { Write, WriteFrame } from "./frame.js";

/** How well a value suits a shape, by a shallow test. A union writes it by the member that it suits best. */
export const enum Fit {
  No,
  /** It has the right kind, and something wrong. */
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
