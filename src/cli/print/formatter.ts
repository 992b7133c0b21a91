import { Byte } from "../../scan/bytes.js";
import type { Task } from "../args/arguments.js";
import { HeadReached } from "../modes/consumer.js";
import type { Output } from "./output.js";

const INDENT = 2;

/** No separator is due: the next token is the first in its container. */
export const NO_SEPARATOR = 0;

/** Writes all that stands between tokens and between results: commas, colons, indentation and line ends. */
export class Formatter {
  /** Containers open in the current result. */
  depth = 0;
  /** The comma or colon that the next key or value needs. */
  separator: number = NO_SEPARATOR;
  results = 0;
  private readonly isPretty: boolean;
  private readonly joinsResults: boolean;
  private readonly head: number;
  private settledResults = 0;
  /** The unsettled bytes up to the end of the last result that `--head` wants. A held line may have more results. */
  private wantedBytes = 0;

  constructor(
    readonly output: Output,
    task: Task,
  ) {
    this.isPretty = task.isPretty;
    this.joinsResults = task.joinsResults;
    this.head = task.head;
  }

  /** The levels by which a line is indented here. */
  get indentation(): number {
    return this.joinsResults ? this.depth + 1 : this.depth;
  }

  /** Comes before a key or a value. */
  separate(): void {
    if (this.depth === 0) {
      if (!this.joinsResults) return;
      this.separator = this.results === 0 ? Byte.OpenBracket : Byte.Comma;
    }
    const { separator, output } = this;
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

  /** Whether so many more results are wanted, each as a line of its own. */
  takesLines(count: number): boolean {
    return !this.joinsResults && this.results + count < this.head;
  }

  endResult(): void {
    this.results++;
    if (!this.joinsResults) this.output.byte(Byte.LineFeed);
    if (this.results === this.head) this.wantedBytes = this.output.unsettledBytes;
  }

  /** The results so far stand, whatever comes next. */
  settle(): void {
    const isEnough = this.results >= this.head;
    if (isEnough) this.output.dropUnsettled(this.wantedBytes);
    this.settledResults = this.results;
    this.output.settle();
    if (isEnough) throw new HeadReached();
  }

  dropUnsettled(): void {
    this.results = this.settledResults;
    this.depth = 0;
    this.output.dropUnsettled();
  }

  /** Comes after the last result, and never after a failure, so that an array that was cut short stays open. */
  finish(): void {
    if (this.joinsResults) this.output.text(this.results === 0 ? "[]\n" : this.isPretty ? "\n]\n" : "]\n");
    this.output.settle();
  }

  private breakLine(): void {
    this.output.byte(Byte.LineFeed);
    this.output.repeat(Byte.Space, INDENT * this.indentation);
  }
}
