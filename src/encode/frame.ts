// Tracks the encoder's path in the value, to report errors, detect cycles and bound recursion.
import { describeValue, printable, toPointer } from "../errors.js";
import { describeFound, kindOfValue } from "../handlers/scalars.js";
import { defineProperty, isError, isPlainObject, tagOf } from "../objects.js";
import { MAX_LAYERS, rejectEndlessShape } from "../shape/recursion.js";
import type { Draft } from "./draft.js";

/** The key or index of a value in its parent. There is none for the root, or for what a hook made of the parent. */
export type Step = string | number | undefined;

/** Checks a value and gives its part of the copy, or `undefined` to leave it out. */
export type Write = (value: unknown, step: Step, parent: WriteFrame) => unknown;

/** Containers nested deeper than this are deferred until the call stack has unwound. */
export const MAX_STACK_DEPTH = 48;

/** A value that is being written, linked to those that contain it. */
export class WriteFrame {
  readonly depth: number;
  /** How many of its ancestors are on the call stack. */
  stackDepth: number;

  constructor(
    readonly draft: Draft,
    readonly parent: WriteFrame | undefined,
    readonly step: Step,
    readonly value: unknown,
    /** A value that recurs is a cycle only under the same writer, since a finite shape stops by itself. */
    readonly writer: unknown,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.stackDepth = parent === undefined ? 0 : parent.stackDepth + 1;
  }

  enter(step: Step, value: unknown, writer: unknown): WriteFrame {
    const { draft } = this;
    const frame = new WriteFrame(draft, this, step, value, writer);
    if (this.stackDepth > MAX_STACK_DEPTH + MAX_LAYERS) rejectEndlessShape();
    // A cycle goes ever deeper, so it is enough to look each time that the depth has doubled.
    if (frame.depth > draft.depthToCheck) {
      draft.depthToCheck = 2 * frame.depth;
      frame.rejectAnyCycle();
    }
    return frame;
  }

  /** The frames from the root to this one, or the last few of them. */
  ancestry(limit = Infinity): WriteFrame[] {
    const frames: WriteFrame[] = [];
    for (let frame: WriteFrame | undefined = this; frame && frames.length < limit; frame = frame.parent)
      frames.push(frame);
    return frames.reverse();
  }

  /** The first of those frames that repeats an earlier one. */
  findRepeat(limit?: number): WriteFrame | undefined {
    const writers = new Map<unknown, unknown[]>();
    return this.ancestry(limit).find(({ value, writer }) => {
      const before = writers.get(value) ?? [];
      writers.set(value, [...before, writer]);
      return before.includes(writer);
    });
  }

  rejectAnyCycle(): void {
    const repeat = this.findRepeat();
    if (repeat !== undefined) rejectInexpressible("a cycle", undefined, repeat);
  }
}

/** A value that cannot be written. */
export class Unwritable extends TypeError {
  /** For a value that JSON cannot express: its description and path. */
  declare inexpressible?: string;
}

function whereIs(step: Step, parent: WriteFrame): string {
  const path = [...parent.ancestry().map((frame) => frame.step), step].filter((one) => one !== undefined);
  return `at ${printable(toPointer(path), 120) || "the root"}`;
}

export function reject(
  problem: string,
  step: Step,
  parent: WriteFrame,
  advice?: string,
  options?: ErrorOptions,
): never {
  throw new Unwritable(`${problem} ${whereIs(step, parent)}.${advice ? ` ${advice}` : ""}`, options);
}

export function rejectInexpressible(what: string, step: Step, parent: WriteFrame): never {
  const inexpressible = `${what} ${whereIs(step, parent)}`;
  const error = new Unwritable(`JSON cannot express ${inexpressible}.`);
  throw defineProperty(error, "inexpressible", { value: inexpressible });
}

export const rejectMissing = (step: Step, parent: WriteFrame): never => reject("A value is missing", step, parent);

function describe(value: unknown): string {
  if (typeof value === "bigint") return `the bigint ${describeValue(value)}`;
  const tag = typeof value === "object" && value !== null && !isPlainObject(value) ? tagOf(value) : "Object";
  return tag === "Object" || tag === "Array" ? describeFound(kindOfValue(value), value) : `a ${printable(tag, 40)}`;
}

export function rejectValue(expected: string, value: unknown, step: Step, parent: WriteFrame, advice?: string): never {
  if (value === undefined) rejectMissing(step, parent);
  return reject(`Expected ${expected}, found ${describe(value)}`, step, parent, advice);
}

/** Calls a user callback, and adds the value's path to anything that it throws. */
export function runHook<Result>(
  hookName: string,
  hook: (value: never) => Result,
  value: unknown,
  step: Step,
  parent: WriteFrame,
): Result {
  try {
    return hook(value as never);
  } catch (cause) {
    const said = isError(cause) ? printable(String(cause.message), 160) : describeValue(cause);
    return reject(`${hookName} threw (${said})`, step, parent, undefined, { cause });
  }
}
