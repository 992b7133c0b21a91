import type { Plan } from "../model/model.js";
import type { CallOptions } from "../options/types.js";
import { followEnvelopes } from "../parse/outputs/envelopes.js";
import { TextParser } from "../parse/text-parser.js";
import { iterateBatches, iterateValues } from "./iterators.js";
import type { Chunks } from "./source.js";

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
  let isStarted = false;
  function openOnce(): Chunks {
    if (isStarted) throw new TypeError("These values have already been read, and can be read only once.");
    isStarted = true;
    return open();
  }
  return {
    batches: () => iterateBatches(openOnce(), parser, call, envelopes),
    [Symbol.asyncIterator]: () => iterateValues(openOnce(), parser, call, envelopes),
    get envelope() {
      return envelopes?.current;
    },
  };
}
