// Making the stack is a tenth of the work on a small document, so a plan keeps its last one for the next call.

import { NO_KEY, NO_TABLE } from "../handlers/skipping.js";
import type { Frame, Plan } from "../model/model.js";

/** Bounds the depth of a kept stack. */
const LARGEST_INPUT = 4096;

/** A stack is given up before it grows old, which would make every store into it slow. */
const MAX_USES = 256;

export function takeSpareStack(plan: Plan): Frame | null {
  const { spare } = plan;
  plan.spare = null;
  return spare;
}

/** Keeps the stack of a decode that has succeeded, emptied of all that came from its input. */
export function keepSpareStack(plan: Plan, root: Frame, inputBytes: number): void {
  // The root frame holds no values, so its count is free to count its uses.
  if (inputBytes > LARGEST_INPUT || ++root.count > MAX_USES) return;
  for (let frame = root.child; frame !== null; frame = frame.child) {
    frame.target = frame.first = frame.second = frame.third = frame.notes = frame.wrapper = null;
    frame.currentKey = NO_KEY;
    frame.keyTable = NO_TABLE;
  }
  plan.spare = root;
}
