import type { StandardResult, StandardSchema } from "./standard.js";
import type { Template } from "./types.js";

/** What another library does with the value that an inner shape has read. */
export interface DelegateCheck {
  /** Checks the value, and gives the result. */
  readonly schema: StandardSchema;
  /** The way back, for `encode`. */
  readonly reverse: (result: unknown) => StandardResult<unknown>;
  /** A quick test that passes only values which `schema` would give unchanged. */
  readonly accepts: ((value: unknown) => boolean) | null;
  /** The same as inclusive bounds on a number or on a string's length, which the kernel can check. */
  readonly range: { readonly min: number; readonly max: number } | null;
  /** What a snapshot shows of an unfinished value, or `null` if the value waits. */
  readonly preview: ((value: unknown) => unknown) | null;
  /** Whether `schema` would drop a variant's tag of this name, which must then be put back. */
  readonly dropsTag: (field: string) => boolean;
  /** Keywords to add to the JSON Schema of the inner shape. */
  readonly keywords: (target: string) => Record<string, unknown>;
  /** Shapes whose values `schema` is likely to take. With none, the fuzz kit draws from the inner shape. */
  readonly samples: () => readonly Template[];
}

/**
 * How a part of another library's schema differs from the shape that stands for it. An adapter such as `fromZod` makes
 * these, and holds all the code. They name no class of the core, so they work with any build of it.
 */
export interface Delegate {
  readonly check: DelegateCheck | null;
  /** The call's key options do not apply inside. */
  readonly isVerbatim: boolean;
  /** An integer is judged by its nearest double, and not by its text. */
  readonly rounds: boolean;
  /** A record skips the key `__proto__`. */
  readonly dropsProto: boolean;
  /** The author's message for a field that is missing. */
  readonly explainMissing: (() => string) | null;
}
