import { setImmediate } from "node:timers/promises";
import { DecodeError } from "../../errors.js";
import type { Plan } from "../../model/model.js";
import { openBytes } from "../../node/file-source.js";
import { isError } from "../../objects.js";
import type { Cursor } from "../../parse/cursor.js";
import { TextParser } from "../../parse/text-parser.js";
import { iterateValues } from "../../stream/iterators.js";
import { sinkOver } from "../../stream/sinks.js";
import type { Task } from "../args/task.js";
import { Excerpts } from "../messages/excerpts.js";
import { type Failure, fileFailure } from "../messages/failure.js";
import { describeFault } from "../messages/report.js";
import type { Consumer } from "../modes/consumer.js";
import { STANDARD } from "./destination.js";
import { type Input, nameOfInput } from "./inputs.js";
import { SmallFiles } from "./small-files.js";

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
  private readonly excerpts = new Excerpts();
  private readonly smallFiles: SmallFiles | null;
  private readonly plans = new Map<Task, Plan>();

  constructor(
    private readonly consumer: Consumer,
    inputs: readonly Input[],
    private readonly hooks: ReadingHooks,
  ) {
    this.smallFiles = inputs.length > 1 ? new SmallFiles(inputs) : null;
    for (const { task } of inputs) if (!this.plans.has(task)) this.plans.set(task, consumer.planFor(task));
  }

  /** Returns whether it got to the end of the input. If not, it has reported why. */
  async read(input: Input): Promise<boolean> {
    const { consumer, hooks, excerpts, smallFiles } = this;
    const { file, task } = input;
    const name = nameOfInput(file);
    const content = smallFiles?.take(input) ?? null;
    if (input.failure !== null) return this.passOver(input.failure, task);
    const chunks = content ? null : openBytes(file === STANDARD ? process.stdin : file, { shard: task.shard });
    const report = (error: DecodeError): void =>
      hooks.report(describeFault(error, name, excerpts.textAround((error.offset ?? 0) - (chunks?.start ?? 0))));
    const skipOrThrow = (error: DecodeError): void => {
      if (!task.skipsBad) throw error;
      this.skipped++;
      report(error);
    };
    excerpts.reset();
    const plan = this.plans.get(task) as Plan;
    const parser = new TextParser(plan, "stream", task.skipsBad ? skipOrThrow : undefined, excerpts);
    consumer.follow(parser, task, { name, relocate: chunks?.relocate ?? ((place) => place), skipOrThrow });
    // Only values would pile up, so without a shape a chunk is read in one piece.
    if (task.shapePlan === null) parser.sliceLength = Infinity;
    try {
      if (chunks !== null) await this.stream(chunks, parser);
      else {
        parser.write(content as Uint8Array);
        parser.end();
      }
      consumer.endInput();
    } catch (error) {
      if (isError(error) && Object.hasOwn(error, "syscall"))
        return this.passOver(fileFailure("read", name, error), task);
      if (!(error instanceof DecodeError)) throw error;
      // The results before the fault are printed before its message.
      consumer.take([]);
      report(error);
      return false;
    } finally {
      this.bytesDone += chunks?.bytesRead ?? input.size ?? 0;
      this.documents += (parser.token as Cursor).context.document.index;
    }
    if (chunks === null && smallFiles?.isBatchDone) {
      consumer.take([]);
      // Signals and the compressor need a turn of the event loop.
      await (hooks.afterSlice(this.bytesDone) ?? setImmediate());
    }
    return true;
  }

  private async stream(chunks: ReturnType<typeof openBytes>, parser: TextParser): Promise<void> {
    // One batch for every slice, even with no values in it, since the printer may have output by then.
    const sink = sinkOver(parser, () => [parser.take()]);
    for await (const values of iterateValues(chunks, sink, {})) {
      this.consumer.take(values);
      const pause = this.hooks.afterSlice(this.bytesDone + chunks.bytesRead);
      if (pause) await pause;
    }
  }

  /** A file that cannot be read at all ends the command, except under `--keep-going`. */
  private passOver(failure: Failure, { keepsGoing }: Task): false {
    if (!keepsGoing) throw failure;
    this.hooks.report(`decant: ${failure.message}`);
    return false;
  }
}
