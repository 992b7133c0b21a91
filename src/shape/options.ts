// The builders' options that a definition holds as they were given.

/** Options of `s.array`. Both ends are included. */
export interface LengthBounds {
  minLength?: number | undefined;
  maxLength?: number | undefined;
}

/** Options of `s.string`. A length is the string's `length`. */
export interface StringOptions extends LengthBounds {
  /** Must match somewhere in the string. */
  pattern?: RegExp | undefined;
}

/** Options of `s.number` and `s.int`. Both ends are included. */
export interface NumberOptions {
  /** Also take a string that holds exactly a JSON number. */
  quoted?: boolean | undefined;
  min?: number | undefined;
  max?: number | undefined;
}

/** Options of `s.date`. */
export interface DateOptions {
  /** Also take an epoch in this unit, bare or quoted. `"date"` takes only a day, with no time. */
  wire?: "seconds" | "milliseconds" | "date" | undefined;
}

/** Options of `s.record` and `s.map`. */
export interface RecordOptions {
  /** Also take `[]`, which is how PHP writes an empty one. */
  emptyArray?: boolean | undefined;
}
