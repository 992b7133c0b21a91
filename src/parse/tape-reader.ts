// Has the kernel read values in the loop's place, and builds them from its tape.
import { shortList } from "../handlers/collections.js";
import { FaultFinder } from "../kernel/fault-finder.js";
import { Cell, Found, Separator } from "../kernel/format.js";
import { decodingKernel } from "../kernel/instance.js";
import { forgetRun, run, takeFound } from "../kernel/runs.js";
import { kernelStats } from "../kernel/stats.js";
import { tape } from "../kernel/tape.js";
import { leaveTape, TapeEngine } from "../kernel/tape-engine.js";
import { LONGEST_ARRAY } from "../limits.js";
import { Kind, type Node, type Plan, Storage } from "../model/model.js";
import { REFUSED } from "../model/no-value.js";
import type { Path } from "../path/parse.js";
import { Byte, isOpener } from "../scan/bytes.js";
import { Capacity } from "../scan/memory-map.js";
import { skipSpace } from "../scan/space.js";
import { bytes, int32s } from "../scan/window.js";
import type { Cursor, KernelReader } from "./cursor.js";
import type { Builder } from "./decode-state.js";
import { hasRoutineLines, runFrom, separatorIn } from "./kernel-runs.js";
import { kindOfByte } from "./kinds.js";

/** A smaller piece of a document, such as one packet, has too few whole values to pay for the calls. */
const LEAST_WINDOW = 2048;

/** A plan has one for all its calls. Only one window is read with the kernel at a time, so it can keep that one's state. */
class TapeReader implements KernelReader, Builder {
  private cursor: Cursor | null = null;
  /** Where the value starts that is being built. */
  private valueStart = 0;
  private finder: FaultFinder | null = null;

  constructor(
    private readonly engine: TapeEngine,
    /** The node of a document that is a match as a whole. */
    private readonly documentNode: Node | null,
  ) {}

  enter(cursor: Cursor): void {
    this.cursor = cursor;
    this.engine.pace.enterWindow(cursor.end);
    this.engine.enter(cursor.context, cursor.lineFeed);
  }

  leave(cursor: Cursor): void {
    this.engine.pace.bytesBefore += cursor.end;
    this.cursor = this.finder = null;
    forgetRun();
    leaveTape();
  }

  read(cursor: Cursor): boolean {
    const { context, position: start } = cursor;
    const { engine } = this;
    let { frame } = context;
    if (cursor.end < LEAST_WINDOW && frame.depth > 0 && !cursor.isLast && !kernelStats.isEager) return false;
    let { node } = cursor;
    // The values after this one have its node only if that is not one that a look-ahead chose.
    let leadsRun = node === frame.container.item && frame.storage !== Storage.Wrapper;
    const isMember = leadsRun && (frame.storage & Storage.IsObject) !== 0;
    const detour = node.branches[kindOfByte(bytes[start])]?.detour;
    if (detour?.kind === "match") {
      context.beginMatch();
      node = cursor.node = detour.inner;
      leadsRun = true;
    } else if (node === this.documentNode && frame === context.match) {
      frame = frame.parent;
      leadsRun = true;
    }
    let found = takeFound(node, start);
    if (found === 0) {
      const separator = isMember ? Separator.Key : leadsRun ? separatorIn(frame, cursor) : Separator.None;
      found = runFrom(cursor, engine, node, separator);
    }
    if (found === 0) return false;

    const { build } = engine;
    context.builder = this;
    try {
      if (run.next < run.end && leadsRun && frame === context.frame && frame.count < LONGEST_ARRAY - Capacity.Values) {
        if (frame.storage === Storage.ShortList) {
          frame.target = shortList(frame);
          frame.storage = Storage.List;
        }
        // All but the last item of the run go straight into their list.
        for (; frame.storage === Storage.List && run.next < run.end; frame.count++) {
          this.valueStart = int32s[found + Found.Start];
          // A fault in the item may replace the list.
          const item = build(int32s[found + Found.Result]);
          (frame.target as unknown[])[frame.count] = item;
          found = run.next;
          run.next += Found.Size;
        }
      } else if (context.frame === context.match && hasRoutineLines(cursor)) {
        for (; run.next < run.end; context.documents++) {
          this.valueStart = int32s[found + Found.Start];
          context.addResult(build(int32s[found + Found.Result]));
          found = run.next;
          run.next += Found.Size;
        }
      }
      this.valueStart = int32s[found + Found.Start];
      cursor.value = build(int32s[found + Found.Result]);
    } catch (error) {
      if (error !== REFUSED) throw error;
      cursor.value = REFUSED;
    } finally {
      context.builder = null;
    }
    cursor.position = int32s[found + Found.End];
    cursor.tokenStart = int32s[int32s[found + Found.Result]] >> Cell.TypeBits;
    engine.pace.earn(cursor.position - start);
    kernelStats.builtBytes += cursor.position - start;
    return true;
  }

  readDocument(cursor: Cursor): boolean {
    const { context, end, settings } = cursor;
    const { engine, documentNode } = this;
    if (documentNode === null || settings.format !== "json" || !isOpener(bytes[0])) return false;
    const found = runFrom(cursor, engine, documentNode, Separator.None);
    if (found === 0 || skipSpace(int32s[found + Found.End], Byte.LineFeed) !== end) return false;
    context.beginMatch();
    context.builder = this;
    this.valueStart = 0;
    const value = engine.build(int32s[found + Found.Result]);
    context.builder = null;
    context.unwrap(value);
    context.checkEnd();
    engine.pace.earn(end);
    kernelStats.builtBytes += end;
    return true;
  }

  locateFault(): Path {
    if (this.finder?.start !== this.valueStart) this.finder = new FaultFinder(this.valueStart);
    const token = int32s[Math.abs(tape.cell)] >> Cell.TypeBits;
    const { steps, key } = this.finder.find(token);
    (this.cursor as Cursor).tokenStart = tape.cell < 0 ? key : token;
    return steps;
  }
}

/** Gives `null` where there can be no kernel. */
export function tapeReaderFor(plan: Plan): KernelReader | null {
  if (plan.tapeReader === undefined) {
    const kernel = plan.settings.codegen ? decodingKernel() : null;
    const detour = plan.root.branches[Kind.Object]?.detour;
    const documentNode = detour?.kind === "match" ? detour.inner : null;
    plan.tapeReader = kernel && new TapeReader(new TapeEngine(kernel, plan.settings), documentNode);
  }
  return plan.tapeReader as KernelReader | null;
}
