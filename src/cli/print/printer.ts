import { encodeName } from "../../decode/rekey.js";
import { type Fault, quote } from "../../errors.js";
import type { CopyEngine, KeyFilter } from "../../kernel/copy-engine.js";
import type { Key } from "../../model/model.js";
import { SKIPPED } from "../../model/no-value.js";
import { type Listener, type TokenView, Unfinished } from "../../parse/cursor.js";
import type { Copier } from "../../parse/kernel/copy-driver.js";
import type { TextParser } from "../../parse/text-parser.js";
import { ByteList } from "../../scan/byte-list.js";
import { Byte } from "../../scan/bytes.js";
import { type Formatter, NO_SEPARATOR } from "./formatter.js";
import { LaxTokens } from "./lax-tokens.js";
import type { Output } from "./output.js";

/** So far before the window that no token, not even one from an earlier window, can continue it. */
const NO_SPAN = -3;

/** Stands for the index in an object. */
const NO_INDEX = -1;

export interface PrinterOptions {
  /** What to keep of each result, or `null` for all of it. */
  readonly filter: KeyFilter | null;
  readonly convertsKeys: boolean;
  /** A result that is an array stands for its items. */
  readonly splitsArray: boolean;
  /** A result stands even if the rest of its document has a fault. */
  readonly settlesEachResult: boolean;
  /** Hears of what cannot be printed. It is `null` if the copy is only looked at. */
  readonly report: ((fault: Fault) => void) | null;
}

/** The fault of a result that already has the key of a member which is added to it. */
export const clashWith = (name: string): Fault => ({
  code: "KEY_COLLISION",
  problem: `The result already has the key ${quote(name)}, which a --with flag would add`,
  advice: "Give the added member another name.",
});

/** Whether the window's end has cut a string or a number that is being reported. */
export const isInScalar = ({ unfinished, node }: TokenView): boolean =>
  (unfinished === Unfinished.String || unfinished === Unfinished.Number) && node.skipped !== SKIPPED;

/**
 * Listens to a parser, and prints results from the bytes of their tokens without building a value. Tokens that already
 * stand as they are to be printed, with nothing but their separator between them, form a span that is copied at once.
 */
export class Printer implements Listener, Copier {
  private readonly token: TokenView;
  private readonly output: Output;
  private readonly lax: LaxTokens | null;
  private readonly isCompact: boolean;
  /** The part of the window that is yet to be copied. */
  private from = NO_SPAN;
  private to = NO_SPAN;
  /** What to keep of the next value: `null` for all, and `undefined` for an item that is left out. */
  private filter: KeyFilter | null | undefined = undefined;
  /** For each open container, its own filter and the index of its current item. */
  private readonly openFilters: (KeyFilter | null)[] = [];
  private readonly openIndexes: number[] = [];
  private isInSplitArray = false;
  /** The bytes that a long key had in earlier windows. */
  private readonly cutKey = new ByteList();

  constructor(
    private readonly parser: TextParser,
    private readonly formatter: Formatter,
    private readonly options: PrinterOptions,
  ) {
    this.token = parser.token;
    this.output = formatter.output;
    this.lax = parser.settings.allow.length > 0 ? new LaxTokens(parser) : null;
    this.isCompact = !formatter.isPretty;
    this.filter = options.filter;
  }

  get acceptsLines(): boolean {
    return this.formatter.acceptsLines;
  }

  prepareCopy(engine: CopyEngine): boolean {
    if (this.filter === undefined || this.isAtSplitArray) return false;
    engine.prepare(this.filter, this.formatter.indentation);
    return true;
  }

  takeCopy(from: number, to: number): void {
    this.endSpan();
    this.output.holdsUnsettled = this.parser.isHolding;
    this.formatter.separate();
    this.output.copy(from, to);
    this.endValue();
  }

  takeLines(from: number, to: number, kept: number): boolean {
    return this.formatter.takeLines(from, to, kept);
  }

  /** Whether an array here would be printed an item a line. */
  private get isAtSplitArray(): boolean {
    return this.options.splitsArray && this.formatter.depth === 0 && !this.isInSplitArray;
  }

  open(isObject: boolean): boolean {
    const { filter } = this;
    if (filter === undefined) {
      this.advance();
      return true;
    }
    if (!isObject && this.isAtSplitArray) {
      this.isInSplitArray = true;
      return false;
    }
    this.openFilters.push(filter);
    this.openIndexes.push(isObject ? NO_INDEX : 0);
    if (!isObject && filter !== null) this.filter = filter.item(0);
    this.takeToken();
    this.formatter.enter();
    return false;
  }

  key(key: Key): boolean {
    const { openFilters, token, output, options } = this;
    const filter = openFilters[openFilters.length - 1];
    const below = filter === null ? null : filter.below(key);
    if (below === undefined) return true;
    if (filter?.isReserved(key)) options.report?.(clashWith(key.text));
    this.filter = below;
    const isRenamed = options.convertsKeys && key.text !== key.wire;
    if (token.tokenStart < 0) {
      this.formatter.separate();
      if (isRenamed) output.append(encodeName(key));
      else if (this.lax?.hasControls) output.text(JSON.stringify(key.wire));
      else output.append(this.wholeKey());
    } else {
      this.takeToken();
      if (isRenamed) {
        this.copyUpTo(token.tokenStart);
        output.append(encodeName(key));
        this.from = this.to;
      }
    }
    this.formatter.separator = Byte.Colon;
    return false;
  }

  /** Prints a key that this printer did not hear. Its value comes next. */
  insertKey(name: string): void {
    this.endSpan();
    this.formatter.separate();
    this.output.text(JSON.stringify(name));
    this.formatter.separator = Byte.Colon;
  }

  value(): void {
    if (this.filter === undefined) {
      this.advance();
      return;
    }
    if (this.lax !== null && this.options.report !== null) this.lax.checkFinite(this.options.report);
    this.takeToken();
    this.endValue();
  }

  close(): void {
    const { formatter, token } = this;
    if (formatter.depth === 0) {
      this.isInSplitArray = false;
      return;
    }
    this.filter = this.openFilters.pop();
    this.openIndexes.pop();
    if (token.tokenStart !== this.to || !this.isCompact) {
      this.endSpan();
      this.from = token.tokenStart;
    }
    formatter.leave();
    this.to = token.position;
    this.endValue();
  }

  /** A long scalar is printed as it passes, so it is never held. A long key waits, since it may yet change. */
  leaveWindow(): void {
    const { unfinished, tokenStart, position } = this.token;
    if (unfinished === Unfinished.Key) {
      if (tokenStart >= 0) this.cutKey.length = 0;
      this.cutKey.addRange(Math.max(tokenStart, 0), position);
    } else if (isInScalar(this.token) && this.filter !== undefined) this.takeToken();
    this.endSpan();
  }

  endDocument(): void {
    if (this.parser.isHolding) this.formatter.settle();
  }

  dropDocument(): void {
    this.from = this.to = NO_SPAN;
    this.filter = this.options.filter;
    this.openFilters.length = this.openIndexes.length = 0;
    this.formatter.dropUnsettled();
  }

  /** Copies what is still only in the window. */
  endSpan(): void {
    this.copyUpTo(this.to);
    this.from = this.to = NO_SPAN;
  }

  private takeToken(): void {
    this.lax?.checkUnbroken();
    const { tokenStart, position } = this.token;
    // In valid JSON a gap of one byte, where a separator is due, can only be that separator.
    const gap = this.formatter.separator === NO_SEPARATOR ? 0 : 1;
    if (tokenStart !== this.to + gap || !this.isCompact) this.beginSpan(tokenStart);
    this.to = position;
  }

  private beginSpan(tokenStart: number): void {
    this.endSpan();
    this.output.holdsUnsettled = this.parser.isHolding;
    // A token from an earlier window has had its separator.
    if (tokenStart >= 0) this.formatter.separate();
    this.from = Math.max(tokenStart, 0);
  }

  private copyUpTo(to: number): void {
    if (this.lax?.hasControls) this.lax.copyEscaped(this.from, to, this.output);
    else this.output.copy(this.from, to);
  }

  private endValue(): void {
    const { formatter } = this;
    formatter.separator = Byte.Comma;
    if (formatter.depth > 0) {
      this.advance();
      return;
    }
    this.endSpan();
    formatter.endResult();
    if (this.options.settlesEachResult && !this.parser.isHolding) formatter.settle();
  }

  /** If the innermost container is an array, goes on to its next item. */
  private advance(): void {
    const top = this.openIndexes.length - 1;
    const filter = this.openFilters[top];
    if (filter === null || this.openIndexes[top] === NO_INDEX) return;
    const index = ++this.openIndexes[top];
    if (index <= filter.namedItems) this.filter = filter.item(index);
  }

  private wholeKey(): Uint8Array {
    this.cutKey.addRange(0, this.token.position);
    return this.cutKey.take();
  }
}
