// Recursion for the deep helpers. Each level is a generator that yields where it would call itself, so the call
// stack stays flat, and a part that is shared is worked out once.

import { DecodeError, describeValue } from "../errors.js";
import { DEFAULT_LIMITS } from "../limits.js";

/** The arguments of one recursive call. Visits that differ only in `step` must have the same result. */
export interface Visit {
  value: object;
  /** The second value, where two are walked side by side. */
  other?: object;
  /** How many more levels the walk may go down. */
  levels?: number;
  /** The name or index that led here. */
  step?: unknown;
}

/** Yields each visit that it needs, is resumed with that visit's result, and returns its own. */
export type Level = Generator<Visit, unknown, unknown>;

interface Outcome {
  state: "new" | "open" | "done";
  result: unknown;
  /** Levels of nesting from here down, so that the depth limit holds wherever a shared part is met again. */
  height: number;
}

type Outcomes = Map<number | undefined, Map<object | undefined, Map<object, Outcome>>>;

interface Frame {
  level: Level;
  outcome: Outcome;
  step: unknown;
}

export function walk(root: Visit, enter: (visit: Visit) => Level, mostLevels: number = DEFAULT_LIMITS.depth): unknown {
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
      if (stack.length + outcome.height > mostLevels) {
        throw depthError(`The nesting is too deep (more than ${mostLevels} levels)`, stack, visit);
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
  const byOther = ensure(outcomes, levels, () => new Map<object | undefined, Map<object, Outcome>>());
  const byValue = ensure(byOther, other, () => new Map<object, Outcome>());
  return ensure<object, Outcome>(byValue, value, () => ({ state: "new", result: undefined, height: 1 }));
}

function ensure<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

function depthError(problem: string, stack: readonly Frame[], visit: Visit): DecodeError {
  const path = [...stack.slice(1), visit].map(({ step }) =>
    typeof step === "string" || typeof step === "number" ? step : describeValue(step),
  );
  return new DecodeError({ code: "LIMIT", limit: "depth", problem }, path);
}
