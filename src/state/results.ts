import { SKIPPED } from "../model/no-value.js";

/**
 * The queue of matches that the caller has not taken yet. Those at its end may be held until their document proves
 * valid, or be waiting for a value of `with`.
 */
export class Results {
  /** How many matches there have been, those already taken included. */
  total = 0;
  /** Called with the first index of a range that was retracted. */
  onRetract: ((from: number) => void) | null = null;
  /** How many matches came before the first that is waiting. */
  waitingFrom = Infinity;
  private list: unknown[] = [];
  /** The index of the first held result, or -1. */
  private heldFrom = -1;
  private hasRetracted = false;

  get length(): number {
    return this.list.length;
  }

  get isHolding(): boolean {
    return this.heldFrom >= 0;
  }

  /** How many results are neither held nor waiting. */
  get readyCount(): number {
    return Math.min(this.unheldCount, this.waitingIndex);
  }

  private get unheldCount(): number {
    return this.isHolding ? this.heldFrom : this.list.length;
  }

  private get waitingIndex(): number {
    return this.waitingFrom - (this.total - this.list.length);
  }

  /** Gives `SKIPPED` for a result that was retracted. */
  at(index: number): unknown {
    return this.list.at(index);
  }

  add(value: unknown): void {
    this.total++;
    this.list.push(value);
  }

  /** Holds the results from now on, until `release` or `dropHeld`. */
  hold(): void {
    this.heldFrom = this.list.length;
  }

  held(): unknown[] {
    return this.list.slice(this.unheldCount);
  }

  release(): void {
    this.heldFrom = -1;
  }

  dropHeld(): void {
    this.total -= this.list.splice(this.unheldCount).length;
    this.release();
  }

  /** Drops the results that are waiting for a value of `with`, and returns how many there were. */
  dropWaiting(): number {
    const { length } = this.list.splice(this.waitingIndex);
    this.total -= length;
    this.waitingFrom = Infinity;
    return length;
  }

  /** Retracts a range, as when a later duplicate key replaces an earlier one's matches. Indexes do not shift. */
  retract(from: number, to: number): void {
    this.list.fill(SKIPPED, from, to);
    this.hasRetracted = true;
    this.onRetract?.(from);
  }

  /** Removes and gives the results that are ready. */
  takeReady(): unknown[] {
    const { list, readyCount } = this;
    if (this.isHolding) this.heldFrom -= readyCount;
    if (readyCount < list.length) return list.splice(0, readyCount);
    this.list = [];
    return list;
  }

  /** Every result that was not retracted. */
  all(): unknown[] {
    return this.hasRetracted ? this.list.filter((value) => value !== SKIPPED) : this.list;
  }
}
