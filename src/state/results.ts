import { SKIPPED } from "../model/no-value.js";

/** The matches of one call that nobody has taken yet. The last may be held, until their document proves sound. */
export class Results {
  /** How many matches there have been, those already taken included. */
  total = 0;
  /** Hears that results were taken back, from an index on. */
  onRetract: ((from: number) => void) | null = null;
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

  /** How many results are not held. */
  get readyCount(): number {
    return this.isHolding ? this.heldFrom : this.list.length;
  }

  /** Gives `SKIPPED` for a result that was taken back. */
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
    return this.list.slice(this.readyCount);
  }

  release(): void {
    this.heldFrom = -1;
  }

  dropHeld(): void {
    this.total -= this.list.splice(this.readyCount).length;
    this.release();
  }

  /** Takes back a range, as when a later duplicate key replaces what an earlier one gave. Indexes stay as they are. */
  retract(from: number, to: number): void {
    this.list.fill(SKIPPED, from, to);
    this.hasRetracted = true;
    this.onRetract?.(from);
  }

  /** Removes and gives the results that are not held. */
  takeReady(): unknown[] {
    const { list, heldFrom } = this;
    if (heldFrom < 0) {
      this.list = [];
      return list;
    }
    this.heldFrom = 0;
    return list.splice(0, heldFrom);
  }

  /** Every result that was not taken back. */
  all(): unknown[] {
    return this.hasRetracted ? this.list.filter((value) => value !== SKIPPED) : this.list;
  }
}
