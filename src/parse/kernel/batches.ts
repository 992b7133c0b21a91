import { Found, Separator } from "../../kernel/abi.js";
import { type Engine, trialBytes } from "../../kernel/batch.js";
import { kernelContext } from "../../kernel/context.js";
import { type Frame, type Node, Storage } from "../../model/model.js";
import { Capacity } from "../../scan/memory-map.js";
import { int32s } from "../../scan/window.js";
import type { Cursor } from "../cursor.js";

/** What stands between the values of a frame, if the kernel may read on from one to the next. */
export function separatorIn({ storage }: Frame, { framing }: Cursor): Separator {
  if (storage === Storage.Root) return framing.separator ?? Separator.None;
  return storage < Storage.SkippedArray && (storage & Storage.IsObject) === 0 ? Separator.Comma : Separator.None;
}

/** Reads a batch with the kernel from the cursor's position, and gives the `Found` record of its first value, or 0. */
export function batchFrom(cursor: Cursor, engine: Engine, node: Node, separator: Separator): number {
  const { position, windowEnd, isLast } = cursor;
  const { depth } = cursor.context.stack.top;
  // A lone document that fills so much of the window most likely goes on past it.
  const rest = windowEnd - position;
  if (depth === 0 && separator === Separator.None && !isLast && rest > trialBytes(separator, rest)) return 0;
  const levels = Math.min(cursor.settings.limits.depth - depth, Capacity.Window);
  return kernelContext.batch.read(engine, node, position, windowEnd, isLast, levels, separator);
}

/** Whether the batch goes on with more lines, of which all but the last can bypass the format. */
export function hasLineBatch({ lines, position }: Cursor): boolean {
  const { batch } = kernelContext;
  return batch.hasMore && lines.canAcceptLines(int32s[batch.end - Found.Size + Found.End] - position);
}
