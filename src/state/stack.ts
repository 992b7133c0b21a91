import { pushFrame } from "../handlers/frames.js";
import { NO_KEY, NO_TABLE, SkippingHandler } from "../handlers/skipping.js";
import { Container, Frame, type Plan, Storage, type Wrapper } from "../model/model.js";

/** The keys and indexes that lead to a value. */
export type Steps = (string | number)[];

/** A placeholder container for the root frame and for wrapper frames. */
const NO_CONTAINER = new Container(Storage.Root, new SkippingHandler(), NO_TABLE);

/** Frames are recycled only after an input of at most this many bytes, which bounds how many a plan retains. */
const MAX_RECYCLED_INPUT = 4096;

/** Frames are replaced before they reach the old generation, where every store pays for a write barrier. */
const MAX_RECYCLES = 256;

/** The containers and wrappers that are open. */
export class Stack {
  readonly root: Frame;
  top: Frame;
  /** The wrapper of the match being read. */
  matchFrame: Frame | null = null;
  /** The path to the root, where that is a part of a larger value. */
  pathAbove: Steps | null = null;

  constructor(plan: Plan) {
    this.root = plan.spare ?? new Frame(null, NO_CONTAINER);
    this.top = this.root;
    plan.spare = null;
  }

  push(container: Container): Frame {
    this.top = pushFrame(this.top, container);
    return this.top;
  }

  wrap(wrapper: Wrapper): Frame {
    const parent = this.top;
    parent.child ??= new Frame(parent, NO_CONTAINER);
    const frame = parent.child;
    frame.storage = Storage.Wrapper;
    frame.wrapper = wrapper;
    frame.depth = parent.depth;
    frame.currentKey = parent.currentKey;
    this.top = frame;
    return frame;
  }

  /** The steps to a frame's container or, with `isInside`, to its current value. */
  path(isInside: boolean, top: Frame = this.top): Steps {
    const steps: Steps = [];
    for (let frame = isInside ? top : top.parent; frame !== this.root; frame = frame.parent) {
      if (frame.storage === Storage.Wrapper) continue;
      steps.push(frame.storage & Storage.IsObject ? frame.currentKey.wire : frame.count);
    }
    steps.reverse();
    return this.pathAbove?.concat(steps) ?? steps;
  }

  /**
   * Calls `mark` on each container from the top frame down to `last`, and disables the wrappers among them. Pops
   * nothing.
   */
  unwind(last: Frame, mark: (frame: Frame) => void): void {
    // Discard the cached child frame, which may have been closed with its slots still filled.
    this.top.child = null;
    for (let frame = this.top; frame !== this.root; frame = frame.parent) {
      if (frame.storage === Storage.Wrapper) frame.wrapper = null;
      else mark(frame);
      if (frame === last) break;
    }
  }

  clear(): void {
    this.top = this.root;
    this.root.child = null;
  }

  /**
   * Leaves the frames of a successful decode for the plan's next call, emptied of all that came from the input.
   * Making them is a tenth of the loop's work on a small document.
   */
  recycle(plan: Plan, inputBytes: number): void {
    const { root } = this;
    // The root frame stores no values, so its `count` is reused to count the recycles.
    if (inputBytes > MAX_RECYCLED_INPUT || ++root.count > MAX_RECYCLES) return;
    for (let frame = root.child; frame !== null; frame = frame.child) {
      frame.target = frame.first = frame.second = frame.third = frame.notes = frame.wrapper = null;
      frame.currentKey = NO_KEY;
      frame.keyTable = NO_TABLE;
    }
    plan.spare = root;
  }
}
