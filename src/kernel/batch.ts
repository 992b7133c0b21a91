// The kernel reads a run of values ahead of the loop, which then asks for them one at a time. Only the outermost user
// of the window has the kernel, so there is one run at most.
import type { Node } from "../model/model.js";
import { Address, Capacity, Register } from "../scan/memory-map.js";
import { int32s, registers } from "../scan/window.js";
import { Found, Separator } from "./abi.js";
import type { Backoff } from "./backoff.js";

/**
 * How far each value is followed where it may go on past the window, and the work be lost. A lone value gets less,
 * since the loop loses little by opening it.
 */
export const trialBytes = (separator: Separator, rest: number): number =>
  separator === Separator.None ? Math.max(8192, rest >> 4) : Capacity.Slice;

/** The kernel, as it serves one plan. */
export interface Engine {
  readonly backoff: Backoff;
  /** Lists a run of values at `Address.Found`, and gives their number; -1 if it cannot read this node at all. */
  readBatch(node: Node, start: number, levels: number, separator: Separator, trial: number): number;
}

const FIRST = Address.Found >> 2;

export const run = {
  node: null as Node | null,
  /** The `Found` records that have not been asked for, as indexes of words. */
  next: 0,
  end: 0,
  /** Where the containers start that the kernel handed back, the innermost first. */
  bailedOutAt: [] as number[],
};

export function forgetBatch(): void {
  run.node = null;
  if (run.bailedOutAt.length > 0) run.bailedOutAt = [];
}

/** The record of the value that starts here, if the last run has it; else 0. */
export function takeFound(node: Node, start: number): number {
  if (node !== run.node) return 0;
  while (run.next < run.end && int32s[run.next + Found.Start] < start) run.next += Found.Size;
  if (run.next === run.end || int32s[run.next + Found.Start] !== start) return 0;
  run.next += Found.Size;
  return run.next - Found.Size;
}

/** Reads a new run, and gives the record of its first value, or 0. */
export function startBatch(
  engine: Engine,
  node: Node,
  start: number,
  end: number,
  isLast: boolean,
  levels: number,
  separator: Separator,
): number {
  const { bailedOutAt } = run;
  while (bailedOutAt.length > 0 && bailedOutAt[bailedOutAt.length - 1] < start) bailedOutAt.pop();
  if (bailedOutAt[bailedOutAt.length - 1] === start || !engine.backoff.allows(start, end)) return 0;
  const count = engine.readBatch(node, start, levels, separator, isLast ? end : trialBytes(separator, end - start));
  if (count < 0) return 0;
  run.node = node;
  run.next = FIRST;
  run.end = FIRST + Found.Size * count;
  engine.backoff.spend(registers[Register.Work]);
  const open = registers[Register.OpenContainers];
  if (open > 0) bailedOutAt.length = 0;
  for (let index = 0; index < open; index++) bailedOutAt.push(int32s[(Address.OpenPath >> 2) + index]);
  return takeFound(node, start);
}
