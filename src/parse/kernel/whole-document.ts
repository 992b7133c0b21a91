// The fast path for an input that is one whole object or array, such as a small body. It sets up no `Documents`, cursor
// or stack, which would cost more than the reading. A decode's state is made only if a hook or a handler needs it.
import type { Place } from "../../errors.js";
import { Found, Separator } from "../../kernel/abi.js";
import { Backoff } from "../../kernel/backoff.js";
import { FIRST_FOUND } from "../../kernel/batch.js";
import { kernelContext, type TapeCall } from "../../kernel/context.js";
import { chooseScanners } from "../../kernel/instance.js";
import { kernelStats } from "../../kernel/stats.js";
import { FaultFinder } from "../../kernel/tape/fault-finder.js";
import type { TapeEngine } from "../../kernel/tape-engine.js";
import type { Node, Plan } from "../../model/model.js";
import { MISSING } from "../../model/no-value.js";
import type { Input } from "../../options/types.js";
import type { Path } from "../../path/parse.js";
import { Byte, isOpener, Literal } from "../../scan/bytes.js";
import { Capacity, Register } from "../../scan/memory-map.js";
import { skipSpace } from "../../scan/space.js";
import { encodeWellFormed } from "../../scan/utf8.js";
import { bytes, int32s, registers, windowUsers } from "../../scan/window.js";
import { DecodeState, type TapeReading, type TextHooks } from "../../state/decode-state.js";
import type { Origin } from "../../state/origin.js";
import { toBytes } from "../input/forms.js";
import { Locator } from "../locator.js";

const windowBytes = /* @__PURE__ */ bytes.subarray(0, Capacity.Window);

const startsWithMark = (): boolean => (int32s[0] & 0xffffff) === Literal.ByteOrderMark;

/** Places the faults of one whole document in its text. There is one match, and no way to go on after it. */
class WholeText implements TextHooks, TapeReading {
  readonly recovers = false;
  private finder: FaultFinder | null = null;
  private locator: Locator | null = null;
  private faultPosition = 0;

  /** Nothing has been located, so it can serve the next document. */
  get isUnused(): boolean {
    return this.finder === null && this.locator === null;
  }

  openFinder(): FaultFinder {
    this.finder ??= new FaultFinder(0);
    return this.finder;
  }

  locateFault(): Path {
    const { steps, position } = this.openFinder().find();
    this.faultPosition = position;
    return steps;
  }

  place(): Place {
    if (this.locator === null) {
      this.locator = new Locator();
      if (startsWithMark()) this.locator.passByteOrderMark();
    }
    this.locator.advance(chooseScanners(true), 0, this.faultPosition);
    return this.locator.copy();
  }

  recoveryFrame(): null {
    return null;
  }

  matchBegins(): void {}
  matchEnds(): void {}
  matchIsAbandoned(): void {}
}

export class WholeDocumentReader implements TapeCall {
  /** The size in UTF-8 of the input that `read` last gave a value for. */
  byteLength = 0;
  /** Separate from the engine's, since a call here has almost no fixed cost. */
  private readonly backoff = new Backoff(0);
  private readonly maxBytes: number;
  private readonly maxDepth: number;
  private context: DecodeState | null = null;
  /** The context of an earlier call that met no issue. Making one costs a small body as much as reading it does. */
  private spareContext: DecodeState | null = null;
  private origin: Origin | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly engine: TapeEngine,
    private readonly node: Node,
  ) {
    const { totalBytes, valueBytes, depth } = plan.settings.limits;
    this.maxBytes = Math.min(totalBytes, valueBytes, Capacity.Window);
    this.maxDepth = Math.min(depth, Capacity.Window);
  }

  /** The document's value, or `MISSING` if the kernel bailed out. In that case no hook has run. */
  read(input: Input, origin: Origin | undefined): unknown {
    const source = typeof input === "string" ? input : toBytes(input);
    const { length } = source;
    if (length > this.maxBytes || windowUsers.count > 0) return MISSING;
    const { backoff } = this;
    backoff.enterWindow(length);
    const isAllowed = backoff.allows(0, length);
    backoff.bytesBefore += length;
    if (!isAllowed) return MISSING;
    windowUsers.count++;
    try {
      this.origin = origin;
      return this.readWindow(fillWindow(source));
    } finally {
      windowUsers.count--;
      this.context = null;
      this.origin = undefined;
      kernelContext.release();
    }
  }

  private readWindow(end: number): unknown {
    const { engine, backoff } = this;
    if (end < 0 || end > this.maxBytes) return MISSING;
    bytes[end] = 0;
    const start = skipSpace(startsWithMark() ? 3 : 0, Byte.LineFeed);
    if (!isOpener(bytes[start])) return MISSING;
    engine.enter(this, Byte.LineFeed);
    const count = engine.readBatch(this.node, start, this.maxDepth, Separator.None, end);
    backoff.spend(count < 0 ? end : registers[Register.Work]);
    if (count <= 0 || skipSpace(int32s[FIRST_FOUND + Found.End], Byte.LineFeed) !== end) return MISSING;
    backoff.earn(end);
    engine.backoff.bytesBefore += end;
    kernelStats.builtBytes += end;
    const value = engine.read(int32s[FIRST_FOUND + Found.Result]);
    if (this.context !== null) this.closeContext(this.context);
    this.byteLength = end;
    return value;
  }

  openContext(): DecodeState {
    this.context ??= this.makeContext();
    return this.context;
  }

  get issueCount(): number {
    return this.context?.issueCount ?? 0;
  }

  startOf(cell: number): number {
    return (this.openContext().text as WholeText).openFinder().startOf(cell);
  }

  private makeContext(): DecodeState {
    let context = this.spareContext;
    this.spareContext = null;
    if (context === null) {
      context = new DecodeState(this.plan, undefined, false, false);
      context.text = context.tapeReading = new WholeText();
      context.beginMatch(null);
    }
    context.origin = this.origin;
    return context;
  }

  private closeContext(context: DecodeState): void {
    context.checkEnd();
    if (!(context.text as WholeText).isUnused) return;
    context.origin = undefined;
    context.newTokens = 0;
    // The frame of a fallback that was taken refers to its issue.
    context.stack.top.child = null;
    this.spareContext = context;
  }
}

/** Copies the input into the window and gives its length there, or -1 if only the general path can take it. */
function fillWindow(source: string | Uint8Array): number {
  if (typeof source === "string") return encodeWellFormed(source, windowBytes);
  bytes.set(source);
  return source.length;
}
