// Has the kernel read values in the loop's place, and builds them from its tape.
import { toList } from "../../handlers/collections.js";
import { Cell, Found, Separator } from "../../kernel/abi.js";
import { forgetBatch, run, takeFound } from "../../kernel/batch.js";
import { decodingKernel } from "../../kernel/instance.js";
import { kernelStats } from "../../kernel/stats.js";
import { tape } from "../../kernel/tape/cells.js";
import { FaultFinder } from "../../kernel/tape/fault-finder.js";
import { leaveTape, TapeEngine } from "../../kernel/tape-engine.js";
import { MAX_ARRAY } from "../../limits.js";
import { DetourKind, type Frame, Kind, type Node, type Plan, Storage } from "../../model/model.js";
import { INVALID } from "../../model/no-value.js";
import { FastPath } from "../../options/fast-paths.js";
import type { Path } from "../../path/parse.js";
import { Byte, isOpener } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { bytes, int32s } from "../../scan/window.js";
import type { DecodeState, TapeReading } from "../../state/decode-state.js";
import { type Cursor, type KernelDriver, State } from "../cursor.js";
import { kindOfByte } from "../kinds.js";
import { batchFrom, hasLineBatch, separatorIn } from "./batches.js";

/** A smaller piece of a document, such as one packet, has too few whole values to pay for the calls. */
const MIN_WINDOW = 2048;

const takesItems = ({ storage, count }: Frame): boolean => storage === Storage.List && count < MAX_ARRAY;

/** A plan has one for all its calls. Only one window is read with the kernel at a time, so it can keep that one's state. */
class DecodeDriver implements KernelDriver, TapeReading {
  private cursor: Cursor | null = null;
  /** Where the value starts that is being built. */
  private valueStart = 0;
  private finder: FaultFinder | null = null;

  constructor(
    private readonly tapeEngine: TapeEngine,
    /** The node of a document that is a match as a whole. */
    private readonly documentNode: Node | null,
  ) {}

  enter(cursor: Cursor): void {
    this.cursor = cursor;
    this.tapeEngine.backoff.enterWindow(cursor.windowEnd);
    this.tapeEngine.enter(cursor.context, cursor.lineFeed);
  }

  leave(cursor: Cursor): void {
    this.tapeEngine.backoff.bytesBefore += cursor.windowEnd;
    this.cursor = this.finder = null;
    forgetBatch();
    leaveTape();
  }

  readValue(cursor: Cursor): boolean {
    const { context, position: start } = cursor;
    const { tapeEngine } = this;
    let frame = context.stack.top;
    if (cursor.windowEnd < MIN_WINDOW && frame.depth > 0 && !cursor.isLast && !kernelStats.isEager) return false;
    let { node } = cursor;
    // The values after this one have its node only if that is not one that a look-ahead chose.
    let leadsRun = node === frame.container.item && frame.storage !== Storage.Wrapper;
    const isMember = leadsRun && (frame.storage & Storage.IsObject) !== 0;
    const detour = node.detours[kindOfByte(bytes[start])];
    if (detour?.kind === DetourKind.Match) {
      context.beginMatch();
      node = cursor.node = detour.innerNode;
      leadsRun = true;
    } else if (node === this.documentNode && frame === context.stack.matchFrame) {
      frame = frame.parent;
      leadsRun = true;
    }
    const separator = isMember ? Separator.Key : leadsRun ? separatorIn(frame, cursor) : Separator.None;
    let found = takeFound(node, start) || batchFrom(cursor, tapeEngine, node, separator);
    if (found === 0) return false;

    try {
      // All but the last value of a run go straight into their list, or are lines that go straight to the results.
      const areItems = separator === Separator.Comma && frame === context.stack.top;
      const areLines = context.stack.top === context.stack.matchFrame && hasLineBatch(cursor);
      if (areItems && run.next < run.end) toList(frame);
      while (run.next < run.end && (areLines || (areItems && takesItems(frame)))) {
        // A fault in an item may replace the list.
        const value = this.build(context, found);
        if (areItems) (frame.target as unknown[])[frame.count++] = value;
        else cursor.lines.acceptLine(value);
        found = run.next;
        run.next += Found.Size;
      }
      cursor.value = this.build(context, found);
    } catch (error) {
      if (error !== INVALID) throw error;
      cursor.value = INVALID;
    } finally {
      context.tapeReading = null;
    }
    this.pass(cursor, found);
    return true;
  }

  readDocument(cursor: Cursor): boolean {
    const { context, windowEnd, settings } = cursor;
    const { documentNode } = this;
    const isUnread = cursor.base === 0 && cursor.state === State.BeforeDocument;
    if (!isUnread || documentNode === null || !(settings.fastPaths & FastPath.WholeDocument)) return false;
    if (!isOpener(bytes[0]) || windowEnd > settings.limits.valueBytes) return false;
    const found = batchFrom(cursor, this.tapeEngine, documentNode, Separator.None);
    if (found === 0 || skipSpace(int32s[found + Found.End], Byte.LineFeed) !== windowEnd) return false;
    context.beginMatch();
    const value = this.build(context, found);
    context.tapeReading = null;
    this.pass(cursor, found);
    context.unwrap(value);
    context.checkEnd();
    return true;
  }

  private build(context: DecodeState, found: number): unknown {
    context.tapeReading = this;
    this.valueStart = int32s[found + Found.Start];
    return this.tapeEngine.build(int32s[found + Found.Result]);
  }

  /** Moves the cursor past a value that was built. */
  private pass(cursor: Cursor, found: number): void {
    const length = int32s[found + Found.End] - cursor.position;
    cursor.position += length;
    cursor.tokenStart = int32s[int32s[found + Found.Result]] >> Cell.TypeBits;
    this.tapeEngine.backoff.earn(length);
    kernelStats.builtBytes += length;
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
export function decodeDriverFor(plan: Plan): KernelDriver | null {
  if (plan.decodeDriver === undefined) {
    const kernel = plan.settings.codegen ? decodingKernel() : null;
    const detour = plan.root.detours[Kind.Object];
    const documentNode = detour?.kind === DetourKind.Match ? detour.innerNode : null;
    plan.decodeDriver = kernel && new DecodeDriver(new TapeEngine(kernel, plan.settings), documentNode);
  }
  return plan.decodeDriver as KernelDriver | null;
}
