import { isatty } from "node:tty";
import { withOptions } from "./args/arguments.js";
import { describeIneffective } from "./args/combinations.js";
import type { Task } from "./args/task.js";
import { type Destination, openDestination, STANDARD, warn } from "./io/destination.js";
import { InputReader } from "./io/input-reader.js";
import { findInputs, type Input, isSameFile, nameOfInput } from "./io/inputs.js";
import { Failure, Status, safe } from "./messages/failure.js";
import { describeOddities } from "./messages/warnings.js";
import { consumerFor } from "./modes/choose.js";
import { type Consumer, HeadReached } from "./modes/consumer.js";
import { findFirstResult } from "./modes/first-result.js";
import { Tabulating } from "./modes/table.js";
import { loadShapeModule } from "./outline/shape-module.js";
import { ProgressBar } from "./terminal/progress.js";

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Takes the task's files, one after another, to its destination. */
export class Command {
  private readonly consumer: Consumer;
  private readonly reader: InputReader;
  private readonly progress: ProgressBar | null = null;
  /** The inputs that could not be read to their end. */
  private readonly failed: Input[] = [];

  static async prepare(flagged: Task): Promise<Command> {
    const { shapeModule, options } = flagged;
    const module = shapeModule === undefined ? null : await loadShapeModule(shapeModule, options);
    const given = module ? withOptions({ ...flagged, shapePlan: module.planFor }, module.defaults) : flagged;
    const inputs = await findInputs(given);
    const { task } = inputs.find(({ failure }) => failure === null) ?? inputs[0];
    return new Command(task, inputs, await openDestination(task.output));
  }

  private constructor(
    private readonly task: Task,
    private readonly inputs: Input[],
    private readonly destination: Destination,
  ) {
    this.consumer = consumerFor(task, destination.write);
    // A bar would be drawn over results that go to the terminal too.
    if (isatty(2) && (task.action !== "print" || !destination.isTerminal)) {
      const total = inputs.reduce((sum, { size }) => sum + (size ?? NaN), 0) / (task.shard?.[1] ?? 1);
      this.progress = new ProgressBar(process.stderr, Number.isNaN(total) ? undefined : total);
    }
    this.reader = new InputReader(this.consumer, inputs, {
      report: (message) => {
        this.progress?.erase();
        warn(message);
      },
      afterSlice: (bytesRead) => {
        this.progress?.update(bytesRead);
        return destination.backpressure();
      },
    });
  }

  async run(): Promise<Status> {
    const { task, consumer, failed, reader } = this;
    for (const text of describeIneffective(task)) warn(`decant: warning: ${text}`);
    // Every shard must have the same columns, so each takes them from the first result of the whole input.
    if (consumer instanceof Tabulating && task.shard !== undefined && task.flags.picked === null) {
      const first = await findFirstResult(this.inputs);
      if (first !== null) consumer.table.takeColumnsFrom(first);
    }
    if (!(await this.readAll())) return Status.BadInput;
    const isHopeless = this.isEveryRecordBad || (failed.length === this.inputs.length && consumer.results === 0);
    if (!isHopeless) consumer.finish();
    this.summarise();
    if (task.action === "check") return failed.length === 0 && reader.skipped === 0 ? Status.Done : Status.BadInput;
    if (isHopeless) return Status.BadInput;
    if (task.output !== STANDARD && failed.some(({ file }) => isSameFile(file, task.output))) {
      throw new Failure(
        `${safe(task.output)} is left as it was, since it could not be read to its end.`,
        Status.BadInput,
      );
    }
    await this.destination.commit();
    return failed.length === 0 ? Status.Done : Status.BadInput;
  }

  /** Returns `false` if a fault ends the command. */
  private async readAll(): Promise<boolean> {
    const { task, consumer } = this;
    try {
      for (const input of task.head > 0 || task.flags.keepsEnvelope ? this.inputs : []) {
        if (await this.reader.read(input)) continue;
        this.failed.push(input);
        if (!task.keepsGoing && task.action !== "check") {
          consumer.finishAfterFault();
          return false;
        }
        if (consumer.abandonInput()) continue;
        const problem = `Part of a large result of ${safe(nameOfInput(input.file))} has been written`;
        throw new Failure(`${problem}, so --keep-going cannot go on. Select its parts with --at.`, Status.BadInput);
      }
    } catch (error) {
      if (!(error instanceof HeadReached)) throw error;
    } finally {
      this.progress?.erase();
      consumer.flush();
    }
    return true;
  }

  /** With no result, a record was valid only if `--where` rejected it, or if it was a document with no fault. */
  private get isEveryRecordBad(): boolean {
    const { results, selectionCounts } = this.consumer;
    const { skipped, documents } = this.reader;
    return skipped > 0 && results === 0 && !selectionCounts?.rejected && documents <= skipped;
  }

  private summarise(): void {
    const { task, consumer, failed, inputs } = this;
    const { skipped } = this.reader;
    if (skipped > 0) warn(`decant: ${plural(skipped, "bad record")} skipped.`);
    if (this.isEveryRecordBad) warn("decant: every record was bad.");
    else if (failed.length === 0 && task.head > 0) {
      for (const text of describeOddities(task, consumer)) warn(`decant: warning: ${text}`);
    }
    if (failed.length > 0 && task.keepsGoing) {
      warn(`decant: ${failed.length} of ${plural(inputs.length, "file")} could not be read to the end.`);
    }
  }
}
