// Turns results, printed as compact JSON lines, into CSV or TSV.
import { quote } from "../../errors.js";
import type { CopyingKernel } from "../../kernel/copy-engine.js";
import { ByteList } from "../../scan/byte-list.js";
import { Byte, isOpener } from "../../scan/bytes.js";
import { warn } from "../io/destination.js";
import { Failure, Status } from "../messages/failure.js";
import type { Write } from "../modes/consumer.js";
import { Output } from "../print/output.js";
import { childrenOf, unquote } from "../select/compact-json.js";
import { VALUE_KEY } from "../select/result-writer.js";
import { CellFinder, NO_CELL } from "./cells.js";
import { type Column, columnOfKey } from "./columns.js";
import { KernelRows, MAX_LINE_BYTES } from "./kernel-rows.js";

export interface TableOptions {
  readonly format: "csv" | "tsv";
  /** Without them, the columns are the keys of the first result, and those in `addedNames`. */
  readonly picked: readonly Column[] | null;
  readonly addedNames: readonly string[];
  readonly hasHeader: boolean;
  /** A string that a spreadsheet would run as a formula gets a leading apostrophe. */
  readonly guardsFormulas: boolean;
  /** A row is held in memory until its end, up to this size. */
  readonly maxRowBytes: number;
  readonly kernel: CopyingKernel | null;
}

const FORMULA = /^[=+\-@\t\r]/;
const LONE_SURROGATE = /\p{Cs}/u;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export class TableWriter {
  private readonly output: Output;
  private readonly delimiter: number;
  private readonly lineEnd: string;
  private readonly needsQuotes: RegExp;
  private cells: CellFinder | null = null;
  private kernelRows: KernelRows | null = null;
  /** The start of a line that the last write cut. */
  private readonly cutLine = new ByteList();
  private rows = 0;
  private hasWarned = false;

  constructor(
    write: Write,
    private readonly options: TableOptions,
  ) {
    const isCsv = options.format === "csv";
    this.output = new Output(write);
    this.delimiter = isCsv ? Byte.Comma : Byte.Tab;
    this.lineEnd = isCsv ? "\r\n" : "\n";
    // An empty string is quoted, which tells it from null.
    this.needsQuotes = isCsv ? /^$|[",\r\n]/ : /^$|["\t\r\n]/;
  }

  /** Takes the lines, cut anywhere. */
  readonly write: Write = (bytes) => {
    const { cutLine, output } = this;
    const text = asBuffer(bytes);
    const end = text.lastIndexOf(Byte.LineFeed) + 1;
    let start = 0;
    try {
      if (end > 0 && cutLine.length > 0) {
        start = text.indexOf(Byte.LineFeed) + 1;
        this.hold(text, 0, start);
        this.writeRow(asBuffer(cutLine.take()), 0);
      }
      while (start < end) start = this.writeSome(text, start);
      this.hold(text, end, text.length);
    } finally {
      output.flush();
    }
  };

  /** Takes the columns from a result that is not to be printed here. */
  takeColumnsFrom(result: string): void {
    const keys = result[0] === "{" ? childrenOf(result).map(({ step }) => `${step}`) : [VALUE_KEY];
    const { addedNames } = this.options;
    this.begin([...new Set([...keys.filter((key) => !addedNames.includes(key)), ...addedNames])].map(columnOfKey));
  }

  /** With `--pick`, a table with no rows still has its header. */
  finish(): void {
    if (this.cells === null && this.options.picked !== null) this.begin(this.options.picked);
    this.output.flush();
  }

  /** Writes at least one row, and returns the start of the next line. */
  private writeSome(text: Buffer, from: number): number {
    const { kernelRows } = this;
    const end = kernelRows ? text.lastIndexOf(Byte.LineFeed, from + MAX_LINE_BYTES - 1) + 1 : from;
    if (kernelRows === null || end <= from) return this.writeRow(text, from) + 1;
    kernelRows.load(text, from, end);
    for (let start = from; start < end; ) {
      start = kernelRows.write(start, this.output);
      this.rows += kernelRows.count;
      if (start < end) start = this.writeRow(text, start) + 1;
    }
    return end;
  }

  private hold(text: Buffer, from: number, to: number): void {
    const { maxRowBytes } = this.options;
    if (this.cutLine.length + to - from > maxRowBytes) {
      const problem = `Row ${this.rows + 1} is too large to hold until its end (the limit valueBytes is ${maxRowBytes}).`;
      throw new Failure(`${problem} Select its parts, with a wildcard in --at.`, Status.BadInput);
    }
    this.cutLine.addRange(from, to, text);
  }

  private begin(columns: readonly Column[]): void {
    const { output, options } = this;
    this.cells = new CellFinder(columns, options.picked === null);
    const format = { columns: columns.length, delimiter: this.delimiter, guardsFormulas: options.guardsFormulas };
    this.kernelRows =
      options.kernel && columns.length > 0 ? KernelRows.create(options.kernel, this.cells.paths, format) : null;
    if (!options.hasHeader) return;
    columns.forEach(({ header }, index) => {
      if (index > 0) output.byte(this.delimiter);
      this.writeText(header);
    });
    output.text(this.lineEnd);
    output.settle();
  }

  /** Returns the position of the line's end. */
  private writeRow(line: Buffer, start: number): number {
    if (this.cells === null) {
      if (this.options.picked !== null) this.begin(this.options.picked);
      else this.takeColumnsFrom(line.toString("utf8", start, line.indexOf(Byte.LineFeed, start)));
    }
    const { output } = this;
    const cells = this.cells as CellFinder;
    const end = cells.read(line, start);
    this.rows++;
    if (cells.strayKey !== null) throw this.strayKeyFailure(cells.strayKey, line[start] === Byte.OpenBrace);
    const { starts, ends, lists } = cells;
    for (let column = 0; column < starts.length; column++) {
      if (column > 0) output.byte(this.delimiter);
      const list = lists[column];
      if (list !== null) this.writeList(line, list);
      else if (starts[column] !== NO_CELL && line[starts[column]] !== Byte.LowerN) {
        this.writeValue(line, starts[column], ends[column]);
      } else if (starts.length === 1) {
        // Most readers pass over a blank line.
        output.text('""');
      }
    }
    output.text(this.lineEnd);
    output.settle();
    return end;
  }

  private strayKeyFailure(key: string, isObject: boolean): Failure {
    const what = isObject
      ? `has the key ${quote(key)}, which the first result lacks`
      : "is no object, as the first was";
    const advice = "Name the columns with --pick; --outline lists the keys.";
    return new Failure(`Result ${this.rows} ${what}, so it has no column. ${advice}`, Status.BadInput);
  }

  private writeValue(line: Buffer, start: number, end: number): void {
    if (line[start] === Byte.Quote) this.writeText(unquote(line.toString("utf8", start, end)));
    else if (!isOpener(line[start])) this.output.append(line, start, end);
    else {
      this.output.byte(Byte.Quote);
      this.writeDoublingQuotes(line, start, end);
      this.output.byte(Byte.Quote);
    }
  }

  private writeList(line: Buffer, bounds: readonly number[]): void {
    const { output } = this;
    output.text('"[');
    for (let index = 0; index < bounds.length; index += 2) {
      if (index > 0) output.byte(Byte.Comma);
      this.writeDoublingQuotes(line, bounds[index], bounds[index + 1]);
    }
    output.text(']"');
  }

  private writeDoublingQuotes(line: Buffer, start: number, end: number): void {
    let copied = start;
    for (let index = start; index < end; index++) {
      if (line[index] !== Byte.Quote) continue;
      this.output.append(line, copied, index + 1);
      copied = index;
    }
    this.output.append(line, copied, end);
  }

  private writeText(given: string): void {
    const text = this.options.guardsFormulas && FORMULA.test(given) ? `'${given}` : given;
    if (!this.hasWarned && LONE_SURROGATE.test(text)) {
      this.hasWarned = true;
      warn(
        `decant: warning: row ${this.rows} has half of a surrogate pair. UTF-8 cannot hold one, so it became U+FFFD.`,
      );
    }
    this.output.text(this.needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  }
}
