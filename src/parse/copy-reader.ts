// Has the kernel copy whole containers, for a listener that would otherwise copy them token by token.
import type { CopyEngine } from "../kernel/copy-engine.js";
import { Found } from "../kernel/format.js";
import { host } from "../kernel/instance.js";
import { forgetRun, takeFound } from "../kernel/runs.js";
import { kernelStats } from "../kernel/stats.js";
import { Kind } from "../model/model.js";
import { SKIPPED } from "../model/no-value.js";
import { int32s } from "../scan/window.js";
import type { Cursor, KernelReader } from "./cursor.js";
import { runFrom, separatorIn } from "./kernel-runs.js";

export interface Copier {
  /** Tells the engine how to copy the container at the current token, or returns `false` to get its events. */
  prepareCopy(engine: CopyEngine): boolean;
  /** The current token is now that whole container, and its copy is in the window's buffer. */
  takeCopy(from: number, to: number): void;
}

export class CopyReader implements KernelReader {
  constructor(
    private readonly engine: CopyEngine,
    private readonly copier: Copier,
  ) {}

  enter(cursor: Cursor): void {
    this.engine.enter(cursor.lineFeed);
  }

  leave(cursor: Cursor): void {
    this.engine.pace.bytesBefore += cursor.end;
    host.teacher = null;
    forgetRun();
  }

  read(cursor: Cursor): boolean {
    const { engine } = this;
    const { position: start } = cursor;
    // The wrapper around each result serves only a scalar.
    const detour = cursor.node.branches[Kind.Object]?.detour;
    const node = detour?.kind === "wrap" ? detour.inner : cursor.node;
    if (!this.copier.prepareCopy(engine)) return false;
    const found = takeFound(node, start) || runFrom(cursor, engine, node, separatorIn(cursor.context.frame, cursor));
    if (found === 0) return false;
    cursor.position = int32s[found + Found.End];
    cursor.value = SKIPPED;
    this.copier.takeCopy(int32s[found + Found.Result], int32s[found + Found.ResultEnd]);
    cursor.tokenStart = cursor.position - 1;
    engine.pace.earn(cursor.position - start);
    kernelStats.copiedBytes += cursor.position - start;
    return true;
  }
}
