import type { Plan } from "../model/model.js";
import type { CallOptions, Input } from "../options/types.js";
import { keepSpareStack } from "../state/spare-stack.js";
import { Documents } from "./documents.js";
import { Utf8Input } from "./input/utf8-input.js";

/** What a `TextParser` would collect from one chunk, without all that chunks and streams add to a bundle. */
export function decodeWhole(plan: Plan, text: Input, call: CallOptions | undefined): unknown {
  call?.signal?.throwIfAborted();
  const documents = new Documents(plan, call?.onError, false);
  const { cursor, context } = documents;
  const input = new Utf8Input(cursor, documents);
  input.writeWhole(text);
  keepSpareStack(plan, context.root, input.bytes);
  call?.onProgress?.({ bytes: input.bytes, total: input.bytes, items: context.matches });
  return context.result();
}
