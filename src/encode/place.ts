// Where in the value the writing is, for errors, for finding cycles and for keeping the call stack short.
import { describeValue, printable, toPointer } from "../errors.js";
import { describeFound, kindOfValue } from "../handlers/scalars.js";
import { isError, isPlainObject, tagOf } from "../objects.js";
import { MAX_LAYERS, rejectEndlessShape } from "../shape/recursion.js";
import type { Draft } from "./draft.js";

/** The key or index of a value in its parent. There is none for the root, or for what a hook made of the parent. */
export type Step = string | number | undefined;

/** Checks a value and gives its part of the copy, or `undefined` to leave it out. */
export type Write = (value: unknown, step: Step, parent: Place) => unknown;

/** Containers nested deeper than this wait until the call stack is empty again. */
export const MAX_HEIGHT = 48;

/** A value that is being written. */
export class Place {
  readonly depth: number;
  /** How many of the places above are on the call stack. */
  height: number;

  constructor(
    readonly draft: Draft,
    readonly parent: Place | undefined,
    readonly step: Step,
    readonly value: unknown,
    /** A value that recurs is a cycle only under the same writer, since a finite shape stops by itself. */
    readonly writer: unknown,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.height = parent === undefined ? 0 : parent.height + 1;
  }

  enter(step: Step, value: unknown, writer: unknown): Place {
    const { draft } = this;
    const place = new Place(draft, this, step, value, writer);
    if (this.height > MAX_HEIGHT + MAX_LAYERS) rejectEndlessShape();
    // A cycle goes ever deeper, so it is enough to look each time that the depth has doubled.
    if (place.depth > draft.depthToCheck) {
      draft.depthToCheck = 2 * place.depth;
      place.refuseAnyCycle();
    }
    return place;
  }

  /** The places that lead to this one, or the last few of them. */
  trail(limit = Infinity): Place[] {
    const places: Place[] = [];
    for (let place: Place | undefined = this; place && places.length < limit; place = place.parent) places.push(place);
    return places.reverse();
  }

  /** The first place of the trail that repeats an earlier one. */
  findRepeat(limit?: number): Place | undefined {
    const writers = new Map<unknown, unknown[]>();
    return this.trail(limit).find(({ value, writer }) => {
      const before = writers.get(value) ?? [];
      writers.set(value, [...before, writer]);
      return before.includes(writer);
    });
  }

  refuseAnyCycle(): void {
    const repeat = this.findRepeat();
    if (repeat !== undefined) refuseInexpressible("a cycle", undefined, repeat);
  }
}

/** A value that cannot be written. */
export class Unwritable extends TypeError {
  /** What JSON cannot express and where it is, if that is the trouble. */
  declare inexpressible?: string;
}

function whereIs(step: Step, parent: Place): string {
  const path = [...parent.trail().map((place) => place.step), step].filter((one) => one !== undefined);
  return `at ${printable(toPointer(path), 120) || "the root"}`;
}

export function refuse(problem: string, step: Step, parent: Place, advice?: string, options?: ErrorOptions): never {
  throw new Unwritable(`${problem} ${whereIs(step, parent)}.${advice ? ` ${advice}` : ""}`, options);
}

export function refuseInexpressible(what: string, step: Step, parent: Place): never {
  const inexpressible = `${what} ${whereIs(step, parent)}`;
  const error = new Unwritable(`JSON cannot express ${inexpressible}.`);
  throw Object.defineProperty(error, "inexpressible", { value: inexpressible });
}

export const refuseMissing = (step: Step, parent: Place): never => refuse("A value is missing", step, parent);

function describe(value: unknown): string {
  if (typeof value === "bigint") return `the bigint ${describeValue(value)}`;
  const tag = typeof value === "object" && value !== null && !isPlainObject(value) ? tagOf(value) : "Object";
  return tag === "Object" || tag === "Array" ? describeFound(kindOfValue(value), value) : `a ${printable(tag, 40)}`;
}

export function refuseValue(expected: string, value: unknown, step: Step, parent: Place, advice?: string): never {
  if (value === undefined) refuseMissing(step, parent);
  return refuse(`Expected ${expected}, found ${describe(value)}`, step, parent, advice);
}

/** Runs the program's own function on a value. */
export function runHook<Result>(
  thrower: string,
  hook: (value: never) => Result,
  value: unknown,
  step: Step,
  parent: Place,
): Result {
  try {
    return hook(value as never);
  } catch (cause) {
    const said = isError(cause) ? printable(String(cause.message), 160) : describeValue(cause);
    return refuse(`${thrower} threw (${said})`, step, parent, undefined, { cause });
  }
}
