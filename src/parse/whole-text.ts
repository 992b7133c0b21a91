import { throwIfAborted } from "../errors.js";
import type { Plan } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import type { CallOptions, Input } from "../options/types.js";
import type { Origin } from "../state/origin.js";
import { Documents } from "./documents.js";
import { Utf8Input } from "./input/utf8-input.js";
import { driversFor } from "./kernel/drivers.js";

/** Decodes a complete input. It gives what a `TextParser` would, but keeps the code for chunks out of the bundle. */
export function decodeWhole(plan: Plan, text: Input, call: CallOptions | undefined, origin?: Origin): unknown {
  throwIfAborted(call?.signal);
  const reader = driversFor(plan)?.wholeDocument;
  const value = reader ? reader.read(text, origin) : MISSING;
  if (!reader || value === MISSING) return decodeDocuments(plan, text, call, origin);
  call?.onProgress?.({ bytes: reader.byteLength, total: reader.byteLength, items: 1 });
  return value;
}

function decodeDocuments(plan: Plan, text: Input, call: CallOptions | undefined, origin: Origin | undefined): unknown {
  const documents = new Documents(plan, call?.onError, false);
  const { cursor, context } = documents;
  context.origin = origin;
  const input = new Utf8Input(cursor, documents);
  input.writeWhole(text);
  context.stack.recycle(plan, input.bytes);
  call?.onProgress?.({ bytes: input.bytes, total: input.bytes, items: context.results.total });
  return context.result();
}
