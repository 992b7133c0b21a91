// Recursion for the deep helpers. A trampoline runs each level as a generator that yields where it would call itself.
// The call stack stays flat, and results are memoised, so a shared object is processed once.

import { DecodeError, describeValue } from "../errors.js";
import { DEFAULT_LIMITS } from "../limits.js";
import { getOrCreate } from "../objects.js";

/** The arguments of one recursive call. Visits that differ only in `step` must have the same result. */
export interface Visit {
  value: object;
  /** The second value, where two are walked side by side. */
  other: object | null;
  /** How many more levels the walk may go down. */
  levels: number;
  /** The name or index that led here. */
  step: unknown;
}

/** Yields each visit that it needs, is resumed with that visit's result, and returns its own. */
export type Level = Generator<Visit, unknown, unknown>;

interface Outcome {
  state: "new" | "open" | "done";
  result: unknown;
  /** Levels of nesting from here down, so that the depth limit holds wherever a shared part is met again. */
  height: number;
}

type Outcomes = Map<number, Map<object | null, Map<object, Outcome>>>;

interface Frame {
  level: Level;
  outcome: Outcome;
  step: unknown;
}

export function walk(root: Visit, enter: (visit: Visit) => Level, maxDepth: number = DEFAULT_LIMITS.depth): unknown {
  const outcomes: Outcomes = new Map();
  const stack: Frame[] = [];
  let next: IteratorResult<Visit, unknown> = { done: false, value: root };
  for (;;) {
    let outcome: Outcome;
    if (next.done) {
      outcome = (stack.pop() as Frame).outcome;
      outcome.state = "done";
      outcome.result = next.value;
    } else {
      const visit: Visit = next.value;
      outcome = outcomeOf(outcomes, visit);
      if (outcome.state === "open") throw depthError("The value is cyclic: it contains itself", stack, visit);
      if (stack.length + outcome.height > maxDepth) {
        throw depthError(`The nesting is too deep (more than ${maxDepth} levels)`, stack, visit);
      }
      if (outcome.state === "new") {
        outcome.state = "open";
        stack.push({ level: enter(visit), outcome, step: visit.step });
      }
    }
    const top = stack.at(-1);
    if (top === undefined) return outcome.result;
    if (outcome.state === "done") top.outcome.height = Math.max(top.outcome.height, outcome.height + 1);
    next = top.level.next(outcome.result);
  }
}

function outcomeOf(outcomes: Outcomes, { value, other, levels }: Visit): Outcome {
  const byOther = getOrCreate(outcomes, levels, () => new Map<object | null, Map<object, Outcome>>());
  const byValue = getOrCreate(byOther, other, () => new Map<object, Outcome>());
  return getOrCreate(byValue, value, (): Outcome => ({ state: "new", result: undefined, height: 1 }));
}

function depthError(problem: string, stack: readonly Frame[], visit: Visit): DecodeError {
  const path = [...stack.slice(1), visit].map(({ step }) =>
    typeof step === "string" || typeof step === "number" ? step : describeValue(step),
  );
  return new DecodeError({ code: "LIMIT", limit: "depth", problem }, path);
}
