import { DecodeError } from "../../errors.js";
import type { Plan } from "../../model/model.js";
import { openBytes } from "../../node/file-source.js";
import { isError } from "../../objects.js";
import type { Cursor } from "../../parse/cursor.js";
import { TextParser } from "../../parse/text-parser.js";
import { iterateValues } from "../../stream/iterators.js";
import { sinkOver } from "../../stream/sinks.js";
import { STANDARD, type Task } from "../args/arguments.js";
import { Excerpts } from "../messages/excerpts.js";
import { type Failure, fileFailure } from "../messages/failure.js";
import { describeFault } from "../messages/report.js";
import type { Consumer } from "../modes/consumer.js";
import { type Input, nameOfInput } from "./inputs.js";

/** What goes on around the reading. */
export interface ReadingHooks {
  /** Takes the description of a fault. */
  report(message: string): void;
  /** Comes after each slice, with the bytes read of all inputs. The reading waits for what it returns. */
  afterSlice(bytesRead: number): Promise<unknown> | undefined;
}

/** Feeds inputs to a consumer, one at a time. */
export class InputReader {
  /** The records that `--skip-bad` has skipped, and the documents that have ended, bad ones included. */
  skipped = 0;
  documents = 0;
  /** The bytes of the inputs that are done. */
  private bytesDone = 0;
  private readonly plans = new Map<Task, Plan>();

  constructor(
    private readonly consumer: Consumer,
    inputs: readonly Input[],
    private readonly hooks: ReadingHooks,
  ) {
    for (const { task } of inputs) if (!this.plans.has(task)) this.plans.set(task, consumer.planFor(task));
  }

  /** Returns whether it got to the end of the input. If not, it has reported why. */
  async read(input: Input): Promise<boolean> {
    const failure = input.failure ?? (await this.feed(input));
    if (typeof failure === "boolean") return failure;
    if (!input.task.keepsGoing) throw failure;
    this.hooks.report(`decant: ${failure.message}`);
    return false;
  }

  /** Gives a failure if the file itself cannot be read. */
  private async feed({ file, task }: Input): Promise<boolean | Failure> {
    const { consumer, hooks } = this;
    const name = nameOfInput(file);
    const chunks = openBytes(file === STANDARD ? process.stdin : file, { shard: task.shard });
    const excerpts = new Excerpts();
    const describe = (error: DecodeError): string =>
      describeFault(error, name, excerpts.textAround((error.offset ?? 0) - chunks.start));
    const skipOrThrow = (error: DecodeError): void => {
      if (!task.skipsBad) throw error;
      this.skipped++;
      hooks.report(describe(error));
    };
    const plan = this.plans.get(task) as Plan;
    const parser = new TextParser(plan, "stream", task.skipsBad ? skipOrThrow : undefined, excerpts);
    consumer.follow(parser, task, { name, relocate: chunks.relocate, skipOrThrow });
    // One batch for every slice, even with no values in it, since the printer may have output by then.
    const sink = sinkOver(parser, () => [parser.take()]);
    // Only values would pile up, so without a shape a chunk is read in one piece.
    if (task.shapePlan === null) parser.sliceLength = Infinity;
    try {
      for await (const values of iterateValues(chunks, sink, {})) {
        consumer.take(values);
        const pause = hooks.afterSlice(this.bytesDone + chunks.bytesRead);
        if (pause) await pause;
      }
      consumer.endInput?.();
      return true;
    } catch (error) {
      if (isError(error) && "syscall" in error) return fileFailure("read", name, error);
      if (!(error instanceof DecodeError)) throw error;
      hooks.report(describe(error));
      return false;
    } finally {
      this.bytesDone += chunks.bytesRead;
      this.documents += (parser.token as Cursor).context.document.index;
    }
  }
}
