// The builders' options. `builders/options.ts` has the table that checks them.
import type { StandardSchema } from "./standard.js";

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

/** Options of `s.bigint`. */
export interface BigintOptions {
  /** Makes `encode` write it in quotes. Decoding takes either form regardless. */
  quoted?: boolean | undefined;
}

/** Options of `s.date`. */
export interface DateOptions {
  /** Also take an epoch in this unit, bare or quoted. `"date"` takes only a day, with no time. */
  wire?: "seconds" | "milliseconds" | "date" | undefined;
}

/** Options of `s.enum`. */
export interface EnumOptions<Open extends boolean = boolean> {
  /** Also take any other string. */
  open?: Open | undefined;
}

/** Options of `s.record` and `s.map`. */
export interface RecordOptions<Key extends StandardSchema = StandardSchema<string>> {
  /** A string shape or an enum that each key must fit. */
  key?: Key | undefined;
  /** Also take `[]`, which is how PHP writes an empty one. */
  emptyArray?: boolean | undefined;
}

/** Options as a definition holds them: every one is present, and is `undefined` if it was not given. */
export type Filled<Options> = { readonly [Name in keyof Required<Options>]: Options[Name] };

/**
 * Takes the `...rest` of destructured options. A new option then fails to compile at each place that must decide
 * what to do with it.
 */
export function allHandled(_rest: Record<string, never>): void {}
