import type { Plan } from "../model/model.js";
import type { CallOptions, Input } from "../options/types.js";
import { Documents } from "./documents.js";
import { ErrorsOfOrigin, type Origin } from "./input/origin.js";
import { Utf8Input } from "./input/utf8-input.js";

/** What a `TextParser` would collect from one chunk, without all that chunks and streams add to a bundle. */
export function decodeWhole(plan: Plan, text: Input, call: CallOptions | undefined, origin?: Origin): unknown {
  call?.signal?.throwIfAborted();
  const documents = new Documents(plan, call?.onError, false);
  const { cursor, context } = documents;
  context.origin = origin && new ErrorsOfOrigin(origin);
  const input = new Utf8Input(cursor, documents);
  input.writeWhole(text);
  context.stack.recycle(plan, input.bytes);
  call?.onProgress?.({ bytes: input.bytes, total: input.bytes, items: context.results.total });
  return context.result();
}
