import type { Plan } from "../model/model.js";
import type { CallOptions } from "../options/types.js";
import { followEnvelopes } from "../parse/outputs/envelopes.js";
import { TextParser } from "../parse/text-parser.js";
import type { Chunks } from "./chunks.js";
import { Drain } from "./drain.js";
import { iterate } from "./iterators.js";

/** The values of a stream, to be read once: one by one, or in batches. */
export interface ItemStream<Value = unknown, Envelope = unknown> extends AsyncIterable<Value> {
  /** The same values, an array for each chunk of input, which saves an `await` for each. */
  batches(): AsyncIterableIterator<Value[]>;
  /** With the option `envelope`, the document without the streamed values. It fills in as it is read. */
  readonly envelope: Envelope;
}

/** Nothing is opened or read until the values are asked for. */
export function itemStream(open: () => Chunks, plan: Plan, call: CallOptions): ItemStream {
  const parser = new TextParser(plan, "stream", call.onError);
  const envelopes = followEnvelopes(parser);
  return readOnce(
    (inBatches) => iterate(new Drain(open(), parser, call, true), envelopes, inBatches),
    () => envelopes?.current,
  );
}

/** An item stream that calls `start` when its values are first asked for. */
export function readOnce(
  start: (inBatches: boolean) => AsyncIterableIterator<unknown>,
  currentEnvelope: () => unknown,
): ItemStream {
  let isStarted = false;
  function startOnce(inBatches: boolean): AsyncIterableIterator<unknown> {
    if (isStarted) throw new TypeError("These values have already been read, and can be read only once.");
    isStarted = true;
    return start(inBatches);
  }
  return {
    batches: () => startOnce(true) as AsyncIterableIterator<unknown[]>,
    [Symbol.asyncIterator]: () => startOnce(false),
    get envelope() {
      return currentEnvelope();
    },
  };
}
