import type { Plan } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import type { CallOptions, Input } from "../options/types.js";
import { Preview } from "../parse/outputs/preview.js";
import { TextParser } from "../parse/text-parser.js";
import { reasonOf } from "./drain.js";

/** `decodePartial` for text that is pushed. After an error, every call throws that error again. */
export interface PartialParser<Value = unknown, SoFar = Value> {
  /** Reads a chunk, and gives the value so far, or `undefined` while there is nothing to show. */
  write(chunk: Input): SoFar | undefined;
  /** Checks that the input is complete, and gives the whole value. */
  end(): Value;
}

export function partialParser(plan: Plan, { onError, onProgress, signal }: CallOptions): PartialParser {
  const parser = new TextParser(plan, "collect", onError);
  const preview = parser.attach(Preview);
  let latest: unknown;
  let failure: { error: unknown } | null = null;
  let isEnded = false;
  let isBusy = false;

  function run(step: () => void): unknown {
    if (failure) throw failure.error;
    if (isBusy) throw new TypeError("A hook cannot write to the parser that is calling it.");
    if (isEnded) throw new TypeError("The input has already ended.");
    isBusy = true;
    try {
      if (signal?.aborted) throw reasonOf(signal);
      step();
      onProgress?.({ bytes: parser.bytes, items: parser.matches });
      return latest;
    } catch (error) {
      failure = { error };
      throw error;
    } finally {
      isBusy = false;
    }
  }

  return {
    write: (chunk) =>
      run(() => {
        if (parser.isDone) return;
        parser.write(chunk);
        const snapshot = preview.snapshot(false);
        if (snapshot !== MISSING) latest = snapshot;
      }),
    end: () =>
      run(() => {
        parser.end();
        latest = parser.result();
        isEnded = true;
      }),
  };
}
