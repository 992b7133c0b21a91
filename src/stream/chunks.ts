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

  /** Bytes read of `total`, where those are not the bytes that are decoded. */
  get bytesRead(): number | undefined {
    return undefined;
  }
}

/** Thrown by a source that finds its own bytes at fault. It is reported at the end of the text so far. */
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

/** The reason for stopping matters more than a failure to stop. */
export async function closeIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): Promise<void> {
  try {
    await iterator.return?.();
  } catch {}
}
