// Containers are copied by recursion, a few dozen levels at a time, so no depth overflows the call stack.
import { Draft } from "./draft.js";
import { MAX_STACK_DEPTH, reject, rejectMissing, type Step, type Write, WriteFrame } from "./frame.js";

/** A container deferred this often may be on a long, branching cycle, whose paths grow exponentially in number. */
const DEFERRALS_BEFORE_PROBING = 64;

/** Thrown while probing, to unwind the call stack at the first container that would be deferred. */
class ProbeUnwind {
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
      if (!(thrown instanceof ProbeUnwind)) throw thrown;
      next = thrown.copy;
    }
  }
}

function defer<Value>(fill: (value: Value, frame: WriteFrame) => unknown, value: Value, frame: WriteFrame): string {
  const { draft } = frame;
  if (frame.findRepeat(MAX_STACK_DEPTH) !== undefined) frame.rejectAnyCycle();
  if (frame.depth > draft.maxDepth) reject(`The value is nested over ${draft.maxDepth} deep`, undefined, frame);
  frame.stackDepth = 0;
  const copy = (): unknown => fill(value, frame);
  if (draft.isProbing) throw new ProbeUnwind(copy);
  draft.deferrals ??= new Map();
  const times = (draft.deferrals.get(value) ?? 0) + 1;
  draft.deferrals.set(value, times);
  if (times === DEFERRALS_BEFORE_PROBING) probeForCycle(draft, copy);
  return draft.placeholder(copy);
}

/** Copies a container with `fill`, now or, if the call stack is deep, later. */
export function nest<Value>(
  fill: (value: Value, frame: WriteFrame) => unknown,
  value: Value,
  step: Step,
  parent: WriteFrame,
): unknown {
  const frame = parent.enter(step, value, fill);
  return frame.stackDepth < MAX_STACK_DEPTH ? fill(value, frame) : defer(fill, value, frame);
}

/** The JSON text of a value. `draft` must be unused. With `parent`, errors give the path within that larger value. */
export function writeText(draft: Draft, write: Write, value: unknown, step?: Step, parent?: WriteFrame): string {
  draft.depthToCheck += 2 * (parent?.depth ?? 0);
  // The draft stands as the root's writer, so that two nested roots do not look like a cycle.
  const root = new WriteFrame(draft, parent, undefined, undefined, draft);
  const copy = write(value, step, root);
  return copy === undefined ? rejectMissing(step, root) : draft.textOf(copy);
}

/** `writeText` with no indentation. */
export function textOf(write: Write, value: unknown, maxDepth: number, step?: Step, parent?: WriteFrame): string {
  return writeText(new Draft(maxDepth), write, value, step, parent);
}
