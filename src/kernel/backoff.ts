import { Capacity } from "../scan/memory-map.js";
import { kernelStats } from "./stats.js";

/** A plan that has seen less input than this would not earn back its descriptors and tape readers. */
const WARM_UP_BYTES = 2048;

// Credit is counted in the time that the kernel takes for one byte.
const SAVED_BY_A_BYTE = 3;
const MAX_CREDIT = Capacity.Window + Capacity.Slice;

/** The shortest back-off, in bytes of input. */
const MIN_PAUSE = 0x4000;

/** Pauses the kernel when it costs more than it saves, so that input which defeats it is little slower than the loop. */
export class Backoff {
  /** The plan's input in earlier windows. */
  bytesBefore = 0;
  private pausedUntil = 0;
  private credit = Capacity.Slice / 2;

  constructor(private readonly costOfACall: number) {}

  /** Gives a large window enough credit that one bailout does not start a back-off. */
  enterWindow(length: number): void {
    if (length > Capacity.Slice) this.credit += length;
  }

  allows(position: number, windowEnd: number): boolean {
    const { bytesBefore } = this;
    if (this.credit < 0) {
      this.pausedUntil = bytesBefore + position + MIN_PAUSE - 2 * this.credit;
      this.credit = MIN_PAUSE / 8;
    }
    return (
      (bytesBefore + position >= this.pausedUntil && bytesBefore + windowEnd >= WARM_UP_BYTES) || kernelStats.isEager
    );
  }

  /** Charges the credit for one kernel call that read `work` bytes. */
  spend(work: number): void {
    this.credit = Math.min(this.credit, MAX_CREDIT) - work - this.costOfACall;
  }

  /** Adds credit for `bytes` of input that the loop did not have to read. */
  earn(bytes: number): void {
    this.credit += SAVED_BY_A_BYTE * bytes;
  }
}
