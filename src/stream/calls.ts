import { plansFor } from "../decode/calls.js";
import type { Decoded, Envelope, Exact, NoOptions, Streamed } from "../decode/result-types.js";
import type { Plan } from "../model/model.js";
import { pickCallOptions } from "../options/per-call.js";
import type { CallOptions, Options } from "../options/types.js";
import { TextParser } from "../parse/text-parser.js";
import { streamPlanOf } from "../plan/stream-routes.js";
import type { Snapshot } from "../shape/snapshot.js";
import { collect } from "./collect.js";
import { watchResponse } from "./http2.js";
import { type ItemStream, itemStream } from "./items.js";
import { iterateValues } from "./iterators.js";
import { openChecked } from "./require-ok.js";
import { snapshotSink } from "./sinks.js";
import type { Source } from "./source.js";

export function decodeAsyncWith(plan: Plan, source: Source, call: CallOptions): Promise<unknown> {
  return collect(plan, openChecked(source, plan.settings), call);
}

export function decodeEachWith(plan: Plan, source: Source, call: CallOptions): ItemStream {
  // The source is not opened until the items are asked for, and by then its response may have come.
  watchResponse(source);
  return itemStream(() => openChecked(source, plan.settings), plan, call);
}

export function decodePartialWith(plan: Plan, source: Source, call: CallOptions): AsyncIterableIterator<unknown> {
  return iterateValues(
    openChecked(source, plan.settings),
    snapshotSink(new TextParser(plan, "collect", call.onError)),
    call,
  );
}

/** Gives what `decode` would, while the source arrives. The whole text is never held. */
export function decodeAsync<const Given extends Options = NoOptions>(
  source: Source,
  options?: Exact<Given>,
): Promise<Decoded<Given>> {
  // Not an async function, which would cost a small body one more promise.
  try {
    return decodeAsyncWith(plansFor(options).whole, source, pickCallOptions(options)) as Promise<Decoded<Given>>;
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Gives each value that `at` matches as soon as it is complete: by default, each item of an array or each document. */
export function decodeEach<const Given extends Options = NoOptions>(
  source: Source,
  options?: Exact<Given>,
): ItemStream<Streamed<Given>, Envelope<Given>> {
  return decodeEachWith(streamPlanOf(plansFor(options)), source, pickCallOptions(options)) as ItemStream<
    Streamed<Given>,
    Envelope<Given>
  >;
}

/**
 * Gives the value so far, at most once for each chunk; the last is whole and checked. Later input may fill the
 * objects of an earlier snapshot, unless `snapshots` is `"immutable"`.
 */
export function decodePartial<const Given extends Options = NoOptions>(
  source: Source,
  options?: Exact<Given>,
): AsyncIterableIterator<Snapshot<Decoded<Given>>> {
  return decodePartialWith(plansFor(options).whole, source, pickCallOptions(options)) as AsyncIterableIterator<
    Snapshot<Decoded<Given>>
  >;
}
