// Reads values with the kernel instead of the loop, and builds them from its tape.
import { toList } from "../../handlers/collections.js";
import { Found, Separator } from "../../kernel/abi.js";
import { mayChoose } from "../../kernel/analysis.js";
import { kernelContext, type TapeCall } from "../../kernel/context.js";
import { kernelStats } from "../../kernel/stats.js";
import { tokenOf } from "../../kernel/tape/cells.js";
import { FaultFinder } from "../../kernel/tape/fault-finder.js";
import type { TapeEngine } from "../../kernel/tape-engine.js";
import { MAX_ARRAY } from "../../limits.js";
import { DetourKind, type Frame, type Node, Storage } from "../../model/model.js";
import { INVALID } from "../../model/no-value.js";
import type { Path } from "../../path/parse.js";
import { bytes, int32s } from "../../scan/window.js";
import type { DecodeState, TapeReading } from "../../state/decode-state.js";
import type { Cursor, KernelDriver } from "../cursor.js";
import { kindOfByte } from "../kinds.js";
import { batchFrom, hasLineBatch, separatorIn } from "./batches.js";

/** A smaller piece of a document, such as one packet, has too few whole values to pay for the calls. */
const MIN_WINDOW = 2048;

const takesItems = ({ storage, count }: Frame): boolean => storage === Storage.List && count < MAX_ARRAY;

/** Shared by all the calls of a plan. The kernel reads one window at a time, so this can hold that window's state. */
export class DecodeDriver implements KernelDriver, TapeCall, TapeReading {
  private cursor: Cursor | null = null;
  /** Where the value starts that is being made. */
  private valueStart = 0;
  private finder: FaultFinder | null = null;

  constructor(
    private readonly tapeEngine: TapeEngine,
    /** The node of a document that is a match as a whole. */
    private readonly documentNode: Node | null,
  ) {}

  enter(cursor: Cursor): void {
    this.cursor = cursor;
    // A stack overflow may have cut the last `leave` short.
    this.finder = null;
    kernelContext.batch.clear();
    this.tapeEngine.backoff.enterWindow(cursor.windowEnd);
    this.tapeEngine.enter(this, cursor.lineFeed);
  }

  leave(cursor: Cursor): void {
    this.tapeEngine.backoff.bytesBefore += cursor.windowEnd;
    this.cursor = this.finder = null;
    kernelContext.release();
  }

  openContext(): DecodeState {
    return (this.cursor as Cursor).context;
  }

  get issueCount(): number {
    return this.openContext().issueCount;
  }

  readValue(cursor: Cursor): boolean {
    const { context, position: start } = cursor;
    const { tapeEngine } = this;
    const { batch } = kernelContext;
    let frame = context.stack.top;
    if (cursor.windowEnd < MIN_WINDOW && frame.depth > 0 && !cursor.isLast && !kernelStats.isEager) return false;
    let { node } = cursor;
    // Inside a choice that the loop is making, only its look-ahead knows what the chooser has been shown.
    if (cursor.lookAhead?.isInChoice && mayChoose(node)) return false;
    // The following values share this node, and can be batched, only if it is the container's `item` and not a
    // look-ahead's choice.
    let leadsBatch = node === frame.container.item && frame.storage !== Storage.Wrapper;
    const isMember = leadsBatch && (frame.storage & Storage.IsObject) !== 0;
    const detour = node.detours[kindOfByte(bytes[start])];
    if (detour?.kind === DetourKind.Match) {
      context.beginMatch(detour.annotation);
      node = cursor.node = detour.innerNode;
      leadsBatch = true;
    } else if (node === this.documentNode && frame === context.stack.matchFrame) {
      frame = frame.parent;
      leadsBatch = true;
    }
    const separator = isMember ? Separator.Key : leadsBatch ? separatorIn(frame, cursor) : Separator.None;
    let found = batch.take(node, start) || batchFrom(cursor, tapeEngine, node, separator);
    if (found === 0) return false;

    try {
      // All but the last value of a batch go straight into their list, or are lines that go straight to the results.
      const areItems = separator === Separator.Comma && frame === context.stack.top;
      const areLines = context.stack.top === context.stack.matchFrame && hasLineBatch(cursor);
      if (areItems && batch.hasMore) toList(frame);
      while (batch.hasMore && (areLines || (areItems && takesItems(frame)))) {
        // A fault in an item may replace the list.
        const value = this.make(context, found);
        if (areItems) (frame.target as unknown[])[frame.count++] = value;
        else cursor.lines.acceptLine(value);
        found = batch.takeNext();
      }
      cursor.value = this.make(context, found);
    } catch (error) {
      if (error !== INVALID) throw error;
      cursor.value = INVALID;
    } finally {
      context.tapeReading = null;
    }
    this.pass(cursor, found);
    return true;
  }

  private make(context: DecodeState, found: number): unknown {
    context.tapeReading = this;
    this.valueStart = int32s[found + Found.Start];
    return this.tapeEngine.read(int32s[found + Found.Result]);
  }

  /** Moves the cursor past a value that was made. */
  private pass(cursor: Cursor, found: number): void {
    const length = int32s[found + Found.End] - cursor.position;
    cursor.position += length;
    cursor.tokenStart = tokenOf(int32s[found + Found.Result]);
    this.tapeEngine.backoff.earn(length);
    kernelStats.builtBytes += length;
  }

  private currentFinder(): FaultFinder {
    if (this.finder?.start !== this.valueStart) this.finder = new FaultFinder(this.valueStart);
    return this.finder;
  }

  startOf(cell: number): number {
    return this.currentFinder().startOf(cell);
  }

  locateFault(): Path {
    const { steps, position } = this.currentFinder().find();
    (this.cursor as Cursor).tokenStart = position;
    return steps;
  }
}
