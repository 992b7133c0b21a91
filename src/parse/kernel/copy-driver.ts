// Has the kernel copy whole containers, for a listener that would otherwise copy them token by token.

import { Found } from "../../kernel/abi.js";
import { kernelContext } from "../../kernel/context.js";
import type { CopyEngine } from "../../kernel/copy-engine.js";
import { kernelStats } from "../../kernel/stats.js";
import { DetourKind, Kind } from "../../model/model.js";
import { SKIPPED } from "../../model/no-value.js";
import { int32s } from "../../scan/window.js";
import type { Cursor, KernelDriver } from "../cursor.js";
import { batchFrom, hasLineBatch, separatorIn } from "./batches.js";

export interface Copier {
  /** Whether `takeLines` is worth asking now. */
  readonly acceptsLines: boolean;
  /** Tells the engine how to copy the container at the current token, or returns `false` to get its events. */
  prepareCopy(engine: CopyEngine): boolean;
  /** The current token is now that whole container, and its copy is in the window's buffer. It is empty if the value failed a probe. */
  takeCopy(from: number, to: number): void;
  /**
   * Takes the copies of `kept` out of so many `documents`, each ended by a line feed, or returns `false` to get them
   * one by one.
   */
  readonly takeLines: ((from: number, to: number, kept: number, documents: number) => boolean) | undefined;
}

export class CopyDriver implements KernelDriver {
  constructor(
    private readonly engine: CopyEngine,
    private readonly copier: Copier,
  ) {}

  enter(cursor: Cursor): void {
    this.engine.backoff.enterWindow(cursor.windowEnd);
    this.engine.enter(cursor.lineFeed);
  }

  leave(cursor: Cursor): void {
    this.engine.backoff.bytesBefore += cursor.windowEnd;
    kernelContext.release();
  }

  readValue(cursor: Cursor): boolean {
    const { engine } = this;
    const { position: start } = cursor;
    // The wrapper around each result serves only a scalar.
    const detour = cursor.node.detours[Kind.Object];
    const node = detour?.kind === DetourKind.Wrap ? detour.innerNode : cursor.node;
    if (!this.copier.prepareCopy(engine)) return false;
    let found =
      kernelContext.batch.take(node, start) ||
      batchFrom(cursor, engine, node, separatorIn(cursor.context.stack.top, cursor));
    if (found === 0) return false;
    if (this.copier.acceptsLines && hasLineBatch(cursor)) found = this.passLines(cursor, found);
    cursor.position = int32s[found + Found.End];
    cursor.value = SKIPPED;
    this.copier.takeCopy(int32s[found + Found.Result], int32s[found + Found.ResultEnd]);
    cursor.tokenStart = cursor.position - 1;
    engine.backoff.earn(cursor.position - start);
    kernelStats.copiedBytes += cursor.position - start;
    return true;
  }

  /** Offers all but the last line of the batch in one piece, and gives the record to go on with. */
  private passLines({ lines }: Cursor, first: number): number {
    const { batch } = kernelContext;
    const last = batch.end - Found.Size;
    const count = (last - first) / Found.Size;
    let kept = 0;
    for (let found = first; found < last; found += Found.Size) {
      if (int32s[found + Found.ResultEnd] > int32s[found + Found.Result]) kept++;
    }
    if (!this.copier.takeLines?.(int32s[first + Found.Result], int32s[last + Found.Result], kept, count)) return first;
    lines.acceptCopiedLines(count);
    batch.next = batch.end;
    return last;
  }
}
