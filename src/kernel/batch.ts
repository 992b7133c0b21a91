import type { Node } from "../model/model.js";
import { Address, Capacity, Register } from "../scan/memory-map.js";
import { int32s, registers } from "../scan/window.js";
import { Found, Separator } from "./abi.js";
import type { Backoff } from "./backoff.js";

/**
 * How many bytes the kernel reads speculatively of a value that may run past the window, which would waste the work. A
 * lone value gets fewer, since the loop loses little by opening it.
 */
export const trialBytes = (separator: Separator, rest: number): number =>
  separator === Separator.None ? Math.max(8192, rest >> 4) : Capacity.Slice;

/** The kernel, as it serves one plan. */
export interface Engine {
  readonly backoff: Backoff;
  /** Lists a batch of values at `Address.Found`, and gives their number; -1 if it cannot read this node at all. */
  readBatch(node: Node, start: number, levels: number, separator: Separator, trial: number): number;
}

/** The `Found` record of a batch's first value, as an index into `int32s`. */
export const FIRST_FOUND = Address.Found >> 2;

/** The values that the kernel has read ahead of the loop, which then asks for them one at a time. */
export class Batch {
  /** The `Found` records that have not been asked for, as indexes into `int32s`. */
  next = 0;
  end = 0;
  private node: Node | null = null;
  /** Where the containers start that the kernel bailed out of, the innermost first. It is not offered them again. */
  private bailedOutAt: number[] = [];

  get hasMore(): boolean {
    return this.next < this.end;
  }

  clear(): void {
    this.node = null;
    if (this.bailedOutAt.length > 0) this.bailedOutAt = [];
  }

  takeNext(): number {
    this.next += Found.Size;
    return this.next - Found.Size;
  }

  /** The record of the value that starts here, if the batch has it; else 0. */
  take(node: Node, start: number): number {
    if (node !== this.node) return 0;
    while (this.hasMore && int32s[this.next + Found.Start] < start) this.next += Found.Size;
    return this.hasMore && int32s[this.next + Found.Start] === start ? this.takeNext() : 0;
  }

  /** Has the kernel read a new batch, and gives the record of its first value, or 0. */
  read(
    engine: Engine,
    node: Node,
    start: number,
    end: number,
    isLast: boolean,
    levels: number,
    separator: Separator,
  ): number {
    const { bailedOutAt } = this;
    while ((bailedOutAt.at(-1) ?? start) < start) bailedOutAt.pop();
    if (bailedOutAt.at(-1) === start || !engine.backoff.allows(start, end)) return 0;
    const count = engine.readBatch(node, start, levels, separator, isLast ? end : trialBytes(separator, end - start));
    if (count < 0) return 0;
    this.node = node;
    this.next = FIRST_FOUND;
    this.end = FIRST_FOUND + Found.Size * count;
    engine.backoff.spend(registers[Register.Work]);
    const open = registers[Register.OpenContainers];
    if (open > 0) bailedOutAt.length = 0;
    for (let index = 0; index < open; index++) bailedOutAt.push(int32s[(Address.OpenPath >> 2) + index]);
    return this.take(node, start);
  }
}
