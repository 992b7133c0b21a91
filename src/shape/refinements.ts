import { UsageError } from "../errors.js";
import { isThenable } from "./foreign.js";
import type { ResolvedOf } from "./resolved.js";

/** Runs the test of `s.refine`, and throws what it throws. A promise is truthy, so it would pass every value. */
export function passes({ test }: ResolvedOf<"refine">, value: unknown): boolean {
  const result = test(value as never);
  if (!isThenable(result)) return Boolean(result);
  result.then(undefined, () => {});
  throw new UsageError("s.refine() was given an async test. Decoding is synchronous: run that test afterwards.");
}
