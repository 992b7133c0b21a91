import { isatty } from "node:tty";
import { DecodeError } from "../errors.js";
import type { Plan } from "../model/model.js";
import { optionsByName, PlainJson } from "../node/file-names.js";
import { openBytes } from "../node/file-source.js";
import { isError } from "../objects.js";
import { TextParser } from "../parse/text-parser.js";
import { iterateValues } from "../stream/iterators.js";
import { sinkOver } from "../stream/sinks.js";
import { checkInput, STANDARD, type Task, withOptions } from "./args/arguments.js";
import { type Destination, openDestination, warn } from "./io/destination.js";
import { nameOfInput, sizeOfInput } from "./io/inputs.js";
import { Excerpts } from "./messages/excerpts.js";
import { fileFailure, Status } from "./messages/failure.js";
import { describeFault } from "./messages/report.js";
import { describeUnmatched } from "./messages/unmatched.js";
import { Checking } from "./modes/check.js";
import { type Consumer, HeadReached, type Write } from "./modes/consumer.js";
import { Counting } from "./modes/count.js";
import { Printing } from "./modes/print.js";
import { loadShapeModule } from "./outline/shape-module.js";
import { Surveying, SurveyingPrinted } from "./outline/surveying.js";
import { withRawStrings } from "./print/raw-strings.js";
import { inColour } from "./terminal/colour.js";
import { ProgressBar } from "./terminal/progress.js";

interface Input {
  file: string;
  size: number | undefined;
  /** With the options that the file's name adds. */
  task: Task;
}

function consumerFor(task: Task, write: Write): Consumer {
  const { action, isRaw, skipsBad, head } = task;
  if (action === "check") return new Checking();
  if (action === "count") return new Counting(task, write);
  if (action !== "print") return new (skipsBad || head < Infinity ? SurveyingPrinted : Surveying)(task, write);
  const unquoted = isRaw ? withRawStrings(write, task.columns < Infinity) : write;
  return new Printing(task, task.hasColour && task.isPretty ? inColour(unquoted, !isRaw) : unquoted);
}

/** Takes the task's files, one after another, to its destination. */
export class Command {
  private readonly destination: Destination;
  private readonly consumer: Consumer;
  private readonly progress: ProgressBar | undefined;
  /** The bytes of the files that are done. */
  private bytesDone = 0;
  private skipped = 0;

  static async prepare(flagged: Task): Promise<Command> {
    const module =
      flagged.shapeModule === undefined ? undefined : await loadShapeModule(flagged.shapeModule, flagged.options);
    const given = module ? withOptions(flagged, module.defaults) : flagged;
    const { files, settings, shapeModule, options, skipsBad, isMany } = given;
    const needsLines = skipsBad && !(shapeModule !== undefined && isMany);
    const plainJson = needsLines ? PlainJson.Never : PlainJson.AnyDocument;
    const sniffing = { plainJson, mayBlock: true, signal: undefined };
    const inputs: Input[] = [];
    const tasks = new Map([["{}", given]]);
    for (const file of files) {
      const size = sizeOfInput(file);
      const added = options.format === undefined ? await optionsByName(file, settings, sniffing) : {};
      const task = tasks.get(JSON.stringify(added)) ?? withOptions(given, added);
      tasks.set(JSON.stringify(added), task);
      checkInput(task);
      inputs.push({ file, size, task });
    }
    const plans = new Map<Task, Plan>();
    if (module) for (const task of tasks.values()) plans.set(task, module.planFor(task.settings));
    return new Command(inputs[0].task, inputs, plans);
  }

  private constructor(
    private readonly task: Task,
    private readonly inputs: Input[],
    private readonly plans: Map<Task, Plan>,
  ) {
    this.destination = openDestination(task.output);
    this.consumer = consumerFor(task, this.destination.write);
    // A bar would be drawn over results that go to the terminal too.
    if (isatty(2) && (task.action !== "print" || !this.destination.isTerminal)) {
      const total = inputs.reduce((sum, { size }) => sum + (size ?? NaN), 0) / (task.shard?.[1] ?? 1);
      this.progress = new ProgressBar(process.stderr, Number.isNaN(total) ? undefined : total);
    }
  }

  async run(): Promise<Status> {
    const { task, consumer } = this;
    const isCheck = task.action === "check";
    let isSound = true;
    try {
      for (const input of task.head > 0 ? this.inputs : []) {
        if (await this.read(input)) continue;
        consumer.finishAfterFault?.();
        if (!isCheck) return Status.BadInput;
        isSound = false;
      }
    } catch (error) {
      if (!(error instanceof HeadReached)) throw error;
    } finally {
      this.progress?.erase();
      consumer.flush?.();
    }
    consumer.finish?.();
    if (this.skipped > 0) warn(`decant: ${this.skipped} bad ${this.skipped === 1 ? "record" : "records"} skipped.`);
    if (isSound && task.head > 0)
      for (const text of describeUnmatched(task, consumer.results)) warn(`decant: warning: ${text}`);
    if (isCheck) return isSound && this.skipped === 0 ? Status.Done : Status.BadInput;
    this.destination.commit();
    return Status.Done;
  }

  /** Returns whether it got to the end of the file. If not, it has reported the fault. */
  private async read({ file, task }: Input): Promise<boolean> {
    const { consumer, plans } = this;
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
    const plan = plans.get(task) ?? consumer.planFor(task);
    plans.set(task, plan);
    const parser = new TextParser(plan, "stream", task.skipsBad ? skip : undefined, excerpts);
    consumer.follow(parser, task);
    // One batch for every slice, even with no values in it, since the printer may have output by then.
    const sink = sinkOver(parser, () => [parser.take()]);
    // Only values would pile up, so without a shape a chunk is read in one piece.
    if (task.shapeModule === undefined) parser.sliceLength = Infinity;
    try {
      for await (const values of iterateValues(chunks, sink, {})) {
        consumer.take(values);
        this.progress?.update(this.bytesDone + chunks.bytesRead);
      }
      consumer.endInput?.();
    } catch (error) {
      if (isError(error) && "syscall" in error) throw fileFailure("read", nameOfInput(file), error);
      if (!(error instanceof DecodeError)) throw error;
      report(error);
      return false;
    }
    this.bytesDone += chunks.bytesRead;
    return true;
  }
}
