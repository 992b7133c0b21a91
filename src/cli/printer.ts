import { encodeName } from "../decode/rekey.js";
import type { Key } from "../model/model.js";
import { SKIPPED } from "../model/no-value.js";
import { type Listener, type TokenView, Unfinished } from "../parse/cursor.js";
import type { TextParser } from "../parse/text-parser.js";
import { ByteList } from "../scan/byte-list.js";
import { Byte } from "../scan/bytes.js";
import type { Task } from "./arguments.js";
import { type Formatter, NO_SEPARATOR } from "./formatter.js";
import type { Output } from "./output.js";

/** So far before the window that no token, not even one from an earlier window, can continue it. */
const NO_STRETCH = -3;

/**
 * Prints results from the bytes of their tokens, and builds no value. Tokens that already stand as they are to be
 * printed, with nothing but their separator between them, form a stretch that is copied in one go.
 */
export class Printer implements Listener {
  private readonly token: TokenView;
  private readonly output: Output;
  private readonly isCompact: boolean;
  private readonly pick: Task["pick"];
  private readonly splitsArray: boolean;
  private readonly settlesEachResult: boolean;
  /** The part of the window that is yet to be copied. */
  private from = NO_STRETCH;
  private to = NO_STRETCH;
  /** How many objects are open. Keys are picked in the outermost. */
  private objects = 0;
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
    this.isCompact = !task.isPretty;
    this.pick = task.pick;
    this.splitsArray = task.splitsArray;
    this.settlesEachResult = task.isMany || task.splitsArray;
  }

  open(isObject: boolean): boolean {
    if (isObject) this.objects++;
    else if (this.splitsArray && this.formatter.depth === 0 && !this.isInSplitArray) {
      this.isInSplitArray = true;
      return false;
    }
    this.takeToken();
    this.formatter.enter();
    return false;
  }

  key(key: Key): boolean {
    const { pick, token, output } = this;
    if (pick !== null && this.objects === 1 && !pick.has(key.text) && !pick.has(key.wire)) return true;
    if (token.tokenStart < 0) {
      this.formatter.separate();
      output.append(key.text === key.wire ? this.wholeKey() : encodeName(key));
    } else {
      this.takeToken();
      if (key.text !== key.wire) {
        output.copy(this.from, token.tokenStart);
        output.append(encodeName(key));
        this.from = this.to;
      }
    }
    this.formatter.separator = Byte.Colon;
    return false;
  }

  value(): void {
    this.takeToken();
    this.endValue();
  }

  close(isObject: boolean): void {
    const { formatter, token } = this;
    if (formatter.depth === 0) {
      this.isInSplitArray = false;
      return;
    }
    if (isObject) this.objects--;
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
      this.cutKey.append(Math.max(tokenStart, 0), position);
    } else if ((unfinished === Unfinished.String || unfinished === Unfinished.Number) && node.skipped !== SKIPPED)
      this.takeToken();
    this.endStretch();
  }

  endDocument(): void {
    if (this.parser.isHolding) this.formatter.settle();
  }

  dropDocument(): void {
    this.from = this.to = NO_STRETCH;
    this.objects = 0;
    this.formatter.dropUnsettled();
  }

  private takeToken(): void {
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
    this.output.copy(this.from, this.to);
    this.from = this.to = NO_STRETCH;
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
    this.cutKey.append(0, this.token.position);
    return this.cutKey.take();
  }
}
