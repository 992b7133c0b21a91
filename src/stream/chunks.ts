import type { Fault } from "../errors.js";
import type { Input } from "../options/types.js";
import type { Origin } from "../state/origin.js";

export interface Step {
  done?: boolean | undefined;
  value?: unknown;
}

export const END: Step = { done: true, value: undefined };

/** An open source. */
export abstract class Chunks {
  /** The next chunk, as an iterator gives it. The source may then reuse the one before. */
  abstract next(): Step | PromiseLike<Step>;

  /** Stops the source, even while `next` or `readWhole` is waiting. It never fails. */
  abstract release(reason?: unknown): PromiseLike<unknown> | undefined;

  /**
   * The whole input, if it is small and arrives at once. Otherwise it gives `undefined`, and `next` starts with what
   * was read. It never fails: an error waits for `next` too.
   */
  readWhole(_maxBytes: number): Input | undefined | Promise<Input | undefined> {
    return undefined;
  }

  /** What the source adds to errors. */
  get origin(): Origin | undefined {
    return undefined;
  }

  /** The source's length in bytes, where it is known. */
  get total(): number | undefined {
    return undefined;
  }

  /** Progress towards `total`, if that differs from the bytes decoded, as it does for a compressed file. */
  get bytesRead(): number | undefined {
    return undefined;
  }
}

/** Thrown by a source whose bytes are truncated or corrupt. The error's position is the end of the text so far. */
export class SourceFault extends Error {
  constructor(readonly fault: Fault) {
    super(fault.problem);
  }
}

export const ignore = (): undefined => undefined;

export const hasMethod = <Kind>(source: unknown, method: keyof Kind): source is Kind =>
  typeof (source as Kind | null | undefined)?.[method] === "function";

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  hasMethod<PromiseLike<unknown>>(value, "then");

/** Ignores errors, which would hide the original reason for stopping. */
export async function closeIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): Promise<void> {
  try {
    await iterator.return?.();
  } catch {}
}
