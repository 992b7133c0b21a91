import { Capacity } from "../scan/memory-map.js";
import { kernelStats } from "./stats.js";

/** A plan that has seen less input than this would not earn back its guides and builders. */
const WARM_UP_BYTES = 2048;

// The account is kept in the time that the kernel takes for one byte.
const SAVED_BY_A_BYTE = 3;
const MAX_CREDIT = Capacity.Window + Capacity.Slice;

const MIN_REST = 0x4000;

/** Rests the kernel when it costs more than it saves, so that input which defeats it is little slower than the loop. */
export class Backoff {
  /** The plan's input in earlier windows. */
  bytesBefore = 0;
  private restUntil = 0;
  private credit = Capacity.Slice / 2;

  constructor(private readonly costOfACall: number) {}

  /** A large window may be lost once, as it is to one odd value at its end, without a rest for the second reading. */
  enterWindow(length: number): void {
    if (length > Capacity.Slice) this.credit += length;
  }

  allows(position: number, windowEnd: number): boolean {
    const { bytesBefore } = this;
    if (this.credit < 0) {
      this.restUntil = bytesBefore + position + MIN_REST - 2 * this.credit;
      this.credit = MIN_REST / 8;
    }
    return (
      (bytesBefore + position >= this.restUntil && bytesBefore + windowEnd >= WARM_UP_BYTES) || kernelStats.isEager
    );
  }

  /** One call of the kernel has read so many bytes. */
  spend(work: number): void {
    this.credit = Math.min(this.credit, MAX_CREDIT) - work - this.costOfACall;
  }

  /** The loop has been spared so many bytes. */
  earn(bytes: number): void {
    this.credit += SAVED_BY_A_BYTE * bytes;
  }
}
