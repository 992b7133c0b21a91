import { Framing } from "../../encode/framing.js";
import { Byte } from "../../scan/bytes.js";
import { HeadReached } from "../modes/consumer.js";
import type { Output } from "./output.js";

export const INDENT = 2;

/** No separator is due: the next token is the first in its container. */
export const NO_SEPARATOR = 0;

export interface Layout {
  /** The texts are the items of an array, lines, or (for a copy in memory) have nothing around them. */
  readonly list: "json" | "ndjson" | null;
  readonly isPretty: boolean;
  /** The most results to print. */
  readonly head: number;
  /** Each text is a whole document, with its results inside it. Otherwise each is a result. */
  readonly keepsEnvelope: boolean;
}

export const BARE_LAYOUT: Layout = { list: null, isPretty: false, head: Infinity, keepsEnvelope: false };

/** Writes all that stands between tokens and between top-level texts: commas, colons, indentation and line ends. */
export class Formatter {
  /** Containers open in the current text. */
  depth = 0;
  /** The comma or colon that the next key or value needs. */
  separator: number = NO_SEPARATOR;
  results = 0;
  texts = 0;
  readonly isPretty: boolean;
  private framing: Framing;
  private settledResults = 0;
  private settledTexts = 0;
  /** The unsettled bytes up to the end of the last result that `--head` wants. A held line may have more results. */
  private wantedBytes = 0;

  constructor(
    readonly output: Output,
    private readonly layout: Layout,
  ) {
    this.isPretty = layout.isPretty;
    this.framing = this.newFraming();
  }

  /** The levels by which a line is indented here. */
  get indentation(): number {
    return this.layout.list === "json" ? this.depth + 1 : this.depth;
  }

  get wantsMore(): boolean {
    return this.results < this.layout.head;
  }

  get acceptsLines(): boolean {
    return this.layout.list === "ndjson" && !this.layout.keepsEnvelope;
  }

  /** Comes before a key or a value. */
  separate(): void {
    const { separator, output, framing } = this;
    if (this.depth === 0) {
      if (this.layout.list !== "json") return;
      if (this.texts === 0) output.text(framing.open());
      output.text(framing.beforeItem());
      return;
    }
    if (separator !== NO_SEPARATOR) output.byte(separator);
    if (!this.isPretty) return;
    if (separator === Byte.Colon) output.byte(Byte.Space);
    else this.breakLine();
  }

  /** Comes after an opening bracket. */
  enter(): void {
    this.depth++;
    this.separator = NO_SEPARATOR;
  }

  /** Comes before a closing bracket. */
  leave(): void {
    this.depth--;
    if (this.isPretty && this.separator !== NO_SEPARATOR) this.breakLine();
  }

  /** Prints so many lines from the window's buffer, unless they would reach `--head`. Returns whether it has. */
  takeLines(from: number, to: number, count: number): boolean {
    if (this.results + count >= this.layout.head) return false;
    this.output.copy(from, to);
    this.results += count;
    this.texts += count;
    this.settle();
    return true;
  }

  endResult(): void {
    this.results++;
    if (this.layout.keepsEnvelope) return;
    this.endText();
    if (this.results === this.layout.head) this.wantedBytes = this.output.unsettledBytes;
  }

  endText(): void {
    this.texts++;
    if (this.layout.list !== null) this.output.text(this.framing.afterItem);
  }

  /** The results so far stand, whatever comes next. */
  settle(): void {
    const isEnough = !this.wantsMore;
    if (isEnough && !this.layout.keepsEnvelope) this.output.dropUnsettled(this.wantedBytes);
    this.settledResults = this.results;
    this.settledTexts = this.texts;
    this.output.settle();
    if (isEnough) throw new HeadReached();
  }

  dropUnsettled(): void {
    this.results = this.settledResults;
    this.texts = this.settledTexts;
    if (this.texts === 0) this.framing = this.newFraming();
    this.depth = 0;
    this.output.dropUnsettled();
  }

  /** Comes after the last result, and never after a failure, so that an array that was cut short stays open. */
  finish(): void {
    const { framing, output } = this;
    if (this.layout.list === "json") output.text(`${this.texts === 0 ? framing.open() : ""}${framing.close()}\n`);
    output.settle();
  }

  private newFraming(): Framing {
    return new Framing(this.layout.list ?? "ndjson", this.isPretty ? " ".repeat(INDENT) : "");
  }

  private breakLine(): void {
    this.output.byte(Byte.LineFeed);
    this.output.repeat(Byte.Space, INDENT * this.indentation);
  }
}
