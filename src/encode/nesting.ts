// Containers are copied by recursion, a few dozen levels at a time, so no depth overflows the call stack.
import { Draft } from "./draft.js";
import { MAX_HEIGHT, Place, refuse, refuseMissing, type Step, type Write } from "./place.js";

/** A container that is deferred this often may lie on a long cycle with forks, which has too many paths to try. */
const DEFERRALS_BEFORE_PROBING = 64;

/** Thrown while probing, to unwind the call stack at the first container that would be deferred. */
class Deeper {
  constructor(readonly copy: () => unknown) {}
}

/** Follows the first deep path to its end, or until a cycle is found. */
function probeForCycle(draft: Draft, copy: () => unknown): void {
  draft.isProbing = true;
  for (let next = copy; draft.isProbing; ) {
    try {
      next();
      draft.isProbing = false;
    } catch (thrown) {
      if (!(thrown instanceof Deeper)) throw thrown;
      next = thrown.copy;
    }
  }
}

function defer<Value>(fill: (value: Value, place: Place) => unknown, value: Value, place: Place): string {
  const { draft } = place;
  if (place.findRepeat(MAX_HEIGHT) !== undefined) place.refuseAnyCycle();
  if (place.depth > draft.maxDepth) refuse(`The value is nested over ${draft.maxDepth} deep`, undefined, place);
  place.height = 0;
  const copy = (): unknown => fill(value, place);
  if (draft.isProbing) throw new Deeper(copy);
  draft.deferrals ??= new Map();
  const times = (draft.deferrals.get(value) ?? 0) + 1;
  draft.deferrals.set(value, times);
  if (times === DEFERRALS_BEFORE_PROBING) probeForCycle(draft, copy);
  return draft.hole(copy);
}

/** Copies a container with `fill`, now or, if the call stack is deep, later. */
export function nest<Value>(
  fill: (value: Value, place: Place) => unknown,
  value: Value,
  step: Step,
  parent: Place,
): unknown {
  const place = parent.enter(step, value, fill);
  return place.height < MAX_HEIGHT ? fill(value, place) : defer(fill, value, place);
}

/** The JSON text of a value, by way of a new draft. With `parent`, errors name its place in a larger value. */
export function writeText(draft: Draft, write: Write, value: unknown, step?: Step, parent?: Place): string {
  draft.depthToCheck += 2 * (parent?.depth ?? 0);
  // The draft stands as the root's writer, so that two roots on one trail do not look like a cycle.
  const root = new Place(draft, parent, undefined, undefined, draft);
  const copy = write(value, step, root);
  return copy === undefined ? refuseMissing(step, root) : draft.textOf(copy);
}

/** The same with no indentation. */
export function textOf(write: Write, value: unknown, maxDepth: number, step?: Step, parent?: Place): string {
  return writeText(new Draft(maxDepth), write, value, step, parent);
}
