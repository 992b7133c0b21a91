// Has the kernel read values in the loop's place, and builds them from its tape.
import { toList } from "../handlers/collections.js";
import { FaultFinder } from "../kernel/fault-finder.js";
import { Cell, Found, Separator } from "../kernel/format.js";
import { decodingKernel } from "../kernel/instance.js";
import { forgetRun, run, takeFound } from "../kernel/runs.js";
import { kernelStats } from "../kernel/stats.js";
import { tape } from "../kernel/tape.js";
import { leaveTape, TapeEngine } from "../kernel/tape-engine.js";
import { LONGEST_ARRAY } from "../limits.js";
import { type Frame, Kind, type Node, type Plan, Purpose, Storage } from "../model/model.js";
import { REFUSED } from "../model/no-value.js";
import type { Path } from "../path/parse.js";
import { Byte, isOpener } from "../scan/bytes.js";
import { skipSpace } from "../scan/space.js";
import { bytes, int32s } from "../scan/window.js";
import { type Cursor, type KernelReader, State } from "./cursor.js";
import type { Builder, DecodeState } from "./decode-state.js";
import { hasRoutineLines, runFrom, separatorIn } from "./kernel-runs.js";
import { kindOfByte } from "./kinds.js";

/** A smaller piece of a document, such as one packet, has too few whole values to pay for the calls. */
const LEAST_WINDOW = 2048;

const takesItems = ({ storage, valuesDone }: Frame): boolean => storage === Storage.List && valuesDone < LONGEST_ARRAY;

/** A plan has one for all its calls. Only one window is read with the kernel at a time, so it can keep that one's state. */
class TapeReader implements KernelReader, Builder {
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
    this.tapeEngine.pace.enterWindow(cursor.windowEnd);
    this.tapeEngine.enter(cursor.context, cursor.lineFeed);
  }

  leave(cursor: Cursor): void {
    this.tapeEngine.pace.bytesBefore += cursor.windowEnd;
    this.cursor = this.finder = null;
    forgetRun();
    leaveTape();
  }

  readValue(cursor: Cursor): boolean {
    const { context, position: start } = cursor;
    const { tapeEngine } = this;
    let { frame } = context;
    if (cursor.windowEnd < LEAST_WINDOW && frame.nesting > 0 && !cursor.isLast && !kernelStats.isEager) return false;
    let { node } = cursor;
    // The values after this one have its node only if that is not one that a look-ahead chose.
    let leadsRun = node === frame.container.item && frame.storage !== Storage.Wrapper;
    const isMember = leadsRun && (frame.storage & Storage.IsObject) !== 0;
    const detour = node.branches[kindOfByte(bytes[start])]?.detour;
    if (detour?.purpose === Purpose.Match) {
      context.beginMatch();
      node = cursor.node = detour.innerNode;
      leadsRun = true;
    } else if (node === this.documentNode && frame === context.matchFrame) {
      frame = frame.parent;
      leadsRun = true;
    }
    const separator = isMember ? Separator.Key : leadsRun ? separatorIn(frame, cursor) : Separator.None;
    let found = takeFound(node, start) || runFrom(cursor, tapeEngine, node, separator);
    if (found === 0) return false;

    try {
      // All but the last value of a run go straight into their list, or are lines that go straight to the results.
      const areItems = separator === Separator.Comma && frame === context.frame;
      const areLines = context.frame === context.matchFrame && hasRoutineLines(cursor);
      if (areItems && run.next < run.end) toList(frame);
      while (run.next < run.end && (areLines || (areItems && takesItems(frame)))) {
        // A fault in an item may replace the list.
        const value = this.build(context, found);
        if (areItems) (frame.target as unknown[])[frame.valuesDone++] = value;
        else {
          context.addResult(value);
          context.documents++;
        }
        found = run.next;
        run.next += Found.Size;
      }
      cursor.value = this.build(context, found);
    } catch (error) {
      if (error !== REFUSED) throw error;
      cursor.value = REFUSED;
    } finally {
      context.builder = null;
    }
    this.pass(cursor, found);
    return true;
  }

  readDocument(cursor: Cursor): boolean {
    const { context, windowEnd, settings } = cursor;
    const { documentNode } = this;
    const isUnread = cursor.base === 0 && cursor.state === State.BeforeDocument;
    if (!isUnread || documentNode === null || settings.format !== "json") return false;
    if (!isOpener(bytes[0]) || windowEnd > settings.limits.valueBytes) return false;
    const found = runFrom(cursor, this.tapeEngine, documentNode, Separator.None);
    if (found === 0 || skipSpace(int32s[found + Found.End], Byte.LineFeed) !== windowEnd) return false;
    context.beginMatch();
    const value = this.build(context, found);
    context.builder = null;
    this.pass(cursor, found);
    context.unwrap(value);
    context.checkEnd();
    return true;
  }

  private build(context: DecodeState, found: number): unknown {
    context.builder = this;
    this.valueStart = int32s[found + Found.Start];
    return this.tapeEngine.build(int32s[found + Found.Result]);
  }

  /** Moves the cursor past a value that was built. */
  private pass(cursor: Cursor, found: number): void {
    const length = int32s[found + Found.End] - cursor.position;
    cursor.position += length;
    cursor.tokenStart = int32s[int32s[found + Found.Result]] >> Cell.TypeBits;
    this.tapeEngine.pace.earn(length);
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
export function tapeReaderFor(plan: Plan): KernelReader | null {
  if (plan.tapeReader === undefined) {
    const kernel = plan.settings.codegen ? decodingKernel() : null;
    const detour = plan.root.branches[Kind.Object]?.detour;
    const documentNode = detour?.purpose === Purpose.Match ? detour.innerNode : null;
    plan.tapeReader = kernel && new TapeReader(new TapeEngine(kernel, plan.settings), documentNode);
  }
  return plan.tapeReader as KernelReader | null;
}
