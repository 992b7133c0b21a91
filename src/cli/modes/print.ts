import type { Plan } from "../../model/model.js";
import { eventPlan } from "../../parse/outputs/events.js";
import type { TextParser } from "../../parse/text-parser.js";
import type { Task } from "../args/arguments.js";
import { Formatter } from "../print/formatter.js";
import { Output } from "../print/output.js";
import { Printer } from "../print/printer.js";
import { Serialiser } from "../print/serialiser.js";
import type { Consumer, Write } from "./consumer.js";

/** Prints the results: from their bytes or, with `--as`, from their values. */
export class Printing implements Consumer {
  private readonly formatter: Formatter;
  private serialiser: Serialiser | undefined;

  constructor(
    private task: Task,
    write: Write,
  ) {
    this.formatter = new Formatter(new Output(write), task);
  }

  get results(): number {
    return this.formatter.results;
  }

  planFor({ settings }: Task): Plan {
    return eventPlan(settings, "spans");
  }

  follow(parser: TextParser, task: Task): void {
    this.task = task;
    if (task.shapeModule === undefined) new Printer(parser, this.formatter, task);
    else this.serialiser = new Serialiser(this.formatter, task);
  }

  take(values: unknown[]): void {
    const { splitsArray, head } = this.task;
    for (const value of values) {
      this.serialiser?.print(splitsArray && Array.isArray(value) ? value.slice(0, head - this.results) : value);
    }
    this.flush();
  }

  endInput(): void {
    this.formatter.settle();
  }

  flush(): void {
    this.formatter.output.flush();
  }

  finish(): void {
    this.formatter.finish();
    this.flush();
  }
}
