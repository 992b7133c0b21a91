import { isatty } from "node:tty";
import { DecodeError } from "../errors.js";
import type { Plan } from "../model/model.js";
import { openBytes } from "../node/file-source.js";
import { isError } from "../objects.js";
import type { Listener } from "../parse/cursor.js";
import { eventPlan } from "../parse/events.js";
import { TextParser } from "../parse/text-parser.js";
import { iterateValues } from "../stream/iterators.js";
import { sinkOver } from "../stream/sinks.js";
import { STANDARD, type Task } from "./arguments.js";
import { type Destination, openDestination, warn } from "./destination.js";
import { Excerpts } from "./excerpts.js";
import { fileFailure, Status } from "./failure.js";
import { Formatter } from "./formatter.js";
import { nameOfInput, sizeOfInput } from "./inputs.js";
import { Output } from "./output.js";
import { Printer } from "./printer.js";
import { ProgressBar } from "./progress.js";
import { describeFault } from "./report.js";
import { Serialiser } from "./serialise.js";
import { planFromModule } from "./shape-module.js";

/** Prints nothing. With no keys to convert there are no collisions to find, so it can skip every container. */
function checker({ settings }: Task): Listener {
  const ignore = (): boolean => false;
  const open = (): boolean => settings.convert === null;
  return { open, key: ignore, value: ignore, close: ignore };
}

/** Takes the task's files, one after another, to its destination. */
export class Command {
  private readonly sizes: (number | undefined)[];
  private readonly destination: Destination;
  private readonly formatter: Formatter;
  private readonly serialiser: Serialiser;
  private readonly progress: ProgressBar | undefined;
  /** The bytes of the files that are done. */
  private bytesDone = 0;
  private skipped = 0;

  static async prepare(task: Task): Promise<Command> {
    const { shapeModule, settings, onlyChecks } = task;
    if (shapeModule !== undefined) return new Command(task, await planFromModule(shapeModule, settings));
    return new Command(task, eventPlan(settings, onlyChecks ? "none" : "spans"));
  }

  private constructor(
    private readonly task: Task,
    private readonly plan: Plan,
  ) {
    this.sizes = task.files.map(sizeOfInput);
    this.destination = openDestination(task.output);
    this.formatter = new Formatter(new Output(this.destination.write), task);
    this.serialiser = new Serialiser(this.formatter, task);
    // A bar would be drawn over output that goes to the terminal too.
    if (isatty(2) && (task.onlyChecks || !this.destination.isTerminal)) {
      const total = this.sizes.reduce<number>((sum, size) => sum + (size ?? NaN), 0) / (task.shard?.[1] ?? 1);
      this.progress = new ProgressBar(process.stderr, Number.isNaN(total) ? undefined : total);
    }
  }

  async run(): Promise<Status> {
    const { task, formatter } = this;
    let isSound = true;
    try {
      for (const file of task.files) {
        if (await this.read(file)) continue;
        if (!task.onlyChecks) return Status.BadInput;
        isSound = false;
      }
    } finally {
      this.progress?.erase();
      formatter.output.flush();
    }
    if (this.skipped > 0) warn(`decant: ${this.skipped} bad ${this.skipped === 1 ? "record" : "records"} skipped.`);
    if (task.onlyChecks) return isSound && this.skipped === 0 ? Status.Done : Status.BadInput;
    formatter.finish();
    formatter.output.flush();
    this.destination.commit();
    return Status.Done;
  }

  /** Returns whether it got to the end of the file. If not, it has reported the fault. */
  private async read(file: string): Promise<boolean> {
    const { task, formatter } = this;
    const chunks = openBytes(file === STANDARD ? process.stdin : file, { shard: task.shard });
    const excerpts = new Excerpts();
    const report = (error: DecodeError): void => {
      this.progress?.erase();
      warn(describeFault(error, nameOfInput(file), excerpts.textAround((error.offset ?? 0) - chunks.start)));
    };
    const skip = (error: DecodeError): void => {
      this.skipped++;
      report(error);
    };
    const parser = new TextParser(this.plan, "stream", task.skipsBad ? skip : undefined, excerpts);
    if (task.shapeModule === undefined) {
      if (task.onlyChecks) parser.listen(checker(task));
      else new Printer(parser, formatter, task);
    }
    // One batch for every slice, even with no values in it, since the printer may have output by then.
    const sink = sinkOver(parser, () => [parser.take()]);
    const slices = iterateValues(chunks, sink, {});
    try {
      for await (const values of slices) {
        if (!task.onlyChecks) for (const value of values) this.serialiser.print(value);
        formatter.output.flush();
        this.progress?.update(this.bytesDone + chunks.position);
      }
    } catch (error) {
      if (isError(error) && "syscall" in error) throw fileFailure("read", nameOfInput(file), error);
      if (!(error instanceof DecodeError)) throw error;
      report(error);
      return false;
    }
    formatter.settle();
    this.bytesDone += chunks.position;
    return true;
  }
}
