import type { TextParser } from "../../parse/text-parser.js";
import { BARE_LAYOUT, Formatter } from "../print/formatter.js";
import { Output } from "../print/output.js";
import { Printer, type PrinterOptions } from "../print/printer.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A printer that copies values into memory, as compact JSON. */
export class Capture {
  readonly output = new Output(null);
  readonly printer: Printer;

  constructor(parser: TextParser, options: Pick<PrinterOptions, "filter" | "convertsKeys" | "report">) {
    const formatter = new Formatter(this.output, BARE_LAYOUT);
    this.printer = new Printer(parser, formatter, { ...options, splitsArray: false, settlesEachResult: false });
  }

  /** Removes and returns the copied bytes. They are valid until the printer's next event. */
  take(): Uint8Array {
    this.printer.endSpan();
    return this.output.take();
  }

  takeText(): string {
    return decoder.decode(this.take());
  }
}
