import { encodeName } from "../../decode/rekey.js";
import { Spacing } from "../../kernel/abi.js";
import { CopyEngine } from "../../kernel/copy-engine.js";
import type { Key } from "../../model/model.js";
import { SKIPPED } from "../../model/no-value.js";
import { type Listener, type TokenView, Unfinished } from "../../parse/cursor.js";
import { type Copier, CopyDriver } from "../../parse/kernel/copy-driver.js";
import type { TextParser } from "../../parse/text-parser.js";
import { ByteList } from "../../scan/byte-list.js";
import { Byte } from "../../scan/bytes.js";
import type { Task } from "../args/arguments.js";
import type { Picks } from "../args/picks.js";
import { type Formatter, NO_SEPARATOR } from "./formatter.js";
import { LaxTokens } from "./lax-tokens.js";
import type { Output } from "./output.js";

/** So far before the window that no token, not even one from an earlier window, can continue it. */
const NO_STRETCH = -3;

/**
 * Listens to a parser, and prints results from the bytes of their tokens, and builds no value. Tokens that already stand as they are to be
 * printed, with nothing but their separator between them, form a stretch that is copied in one go.
 */
export class Printer implements Listener, Copier {
  private readonly token: TokenView;
  private readonly output: Output;
  private readonly lax: LaxTokens | null;
  /** Otherwise a survey reads what is printed, and can take `NaN`. */
  private readonly isForOutput: boolean;
  private readonly isCompact: boolean;
  private readonly splitsArray: boolean;
  private readonly settlesEachResult: boolean;
  /** The part of the window that is yet to be copied. */
  private from = NO_STRETCH;
  private to = NO_STRETCH;
  /** The keys to keep in the next value, or `null` for all; and the same for each object that is open. */
  private picks: Picks | null;
  private readonly openPicks: (Picks | null)[] = [];
  private isInSplitArray = false;
  /** The bytes that a long key had in earlier windows. */
  private readonly cutKey = new ByteList();

  constructor(
    private readonly parser: TextParser,
    private readonly formatter: Formatter,
    task: Task,
  ) {
    this.token = parser.token;
    this.output = formatter.output;
    this.lax = parser.settings.allow.length > 0 ? new LaxTokens(parser) : null;
    this.isForOutput = task.action === "print";
    this.isCompact = !task.isPretty;
    this.picks = task.pick;
    this.splitsArray = task.splitsArray;
    this.settlesEachResult = task.isMany || task.splitsArray;
    const engine = CopyEngine.create(parser.settings, task.isPretty ? Spacing.Indented : Spacing.Compact, encodeName);
    parser.listen(this, undefined, engine && new CopyDriver(engine, this));
  }

  prepareCopy(engine: CopyEngine): boolean {
    engine.filter = this.picks;
    engine.indentation = this.formatter.indentation;
    return !this.isAtSplitArray;
  }

  takeCopy(from: number, to: number): void {
    this.endStretch();
    this.output.holdsUnsettled = this.parser.isHolding;
    this.formatter.separate();
    this.output.copy(from, to);
    this.endValue();
  }

  takeLines(from: number, to: number, count: number): boolean {
    if (!this.formatter.takesLines(count)) return false;
    this.endStretch();
    this.output.copy(from, to);
    this.formatter.results += count;
    this.formatter.settle();
    return true;
  }

  /** Whether an array here would be printed an item a line. */
  private get isAtSplitArray(): boolean {
    return this.splitsArray && this.formatter.depth === 0 && !this.isInSplitArray;
  }

  open(isObject: boolean): boolean {
    if (isObject) this.openPicks.push(this.picks);
    else if (this.isAtSplitArray) {
      this.isInSplitArray = true;
      return false;
    }
    this.takeToken();
    this.formatter.enter();
    return false;
  }

  key(key: Key): boolean {
    const { openPicks, token, output } = this;
    const open = openPicks[openPicks.length - 1];
    const below = open === null ? null : open.below(key);
    if (below === undefined) return true;
    this.picks = below;
    if (token.tokenStart < 0) {
      this.formatter.separate();
      output.append(key.text === key.wire && !this.lax?.hasControls ? this.wholeKey() : encodeName(key));
    } else {
      this.takeToken();
      if (key.text !== key.wire) {
        this.copyUpTo(token.tokenStart);
        output.append(encodeName(key));
        this.from = this.to;
      }
    }
    this.formatter.separator = Byte.Colon;
    return false;
  }

  value(): void {
    if (this.isForOutput) this.lax?.checkFinite();
    this.takeToken();
    this.endValue();
  }

  close(isObject: boolean): void {
    const { formatter, token } = this;
    if (formatter.depth === 0) {
      this.isInSplitArray = false;
      return;
    }
    if (isObject) this.picks = this.openPicks.pop() as Picks | null;
    if (token.tokenStart !== this.to || !this.isCompact) {
      this.endStretch();
      this.from = token.tokenStart;
    }
    formatter.leave();
    this.to = token.position;
    this.endValue();
  }

  /** A long scalar is printed as it passes, so it is never held. A long key waits, since it may yet change. */
  leaveWindow(): void {
    const { unfinished, node, tokenStart, position } = this.token;
    if (unfinished === Unfinished.Key) {
      if (tokenStart >= 0) this.cutKey.length = 0;
      this.cutKey.addRange(Math.max(tokenStart, 0), position);
    } else if ((unfinished === Unfinished.String || unfinished === Unfinished.Number) && node.skipped !== SKIPPED)
      this.takeToken();
    this.endStretch();
  }

  endDocument(): void {
    if (this.parser.isHolding) this.formatter.settle();
  }

  dropDocument(): void {
    this.from = this.to = NO_STRETCH;
    if (this.openPicks.length > 0) this.picks = this.openPicks.splice(0)[0];
    this.formatter.dropUnsettled();
  }

  private takeToken(): void {
    this.lax?.checkUnbroken();
    const { tokenStart, position } = this.token;
    // In valid JSON a gap of one byte, where a separator is due, can only be that separator.
    const gap = this.formatter.separator === NO_SEPARATOR ? 0 : 1;
    if (tokenStart !== this.to + gap || !this.isCompact) this.beginStretch(tokenStart);
    this.to = position;
  }

  private beginStretch(tokenStart: number): void {
    this.endStretch();
    this.output.holdsUnsettled = this.parser.isHolding;
    // A token from an earlier window has had its separator.
    if (tokenStart >= 0) this.formatter.separate();
    this.from = Math.max(tokenStart, 0);
  }

  private endStretch(): void {
    this.copyUpTo(this.to);
    this.from = this.to = NO_STRETCH;
  }

  private copyUpTo(to: number): void {
    if (this.lax?.hasControls) this.lax.copyEscaped(this.from, to, this.output);
    else this.output.copy(this.from, to);
  }

  private endValue(): void {
    const { formatter } = this;
    formatter.separator = Byte.Comma;
    if (formatter.depth > 0) return;
    this.endStretch();
    formatter.endResult();
    if (this.settlesEachResult && !this.parser.isHolding) formatter.settle();
  }

  private wholeKey(): Uint8Array {
    this.cutKey.addRange(0, this.token.position);
    return this.cutKey.take();
  }
}
