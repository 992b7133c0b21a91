import { readArguments, toTask, withOptions } from "../../src/cli/args/arguments.js";
import { checkInput } from "../../src/cli/args/combinations.js";
import { consumerFor } from "../../src/cli/modes/choose.js";
import { HeadReached } from "../../src/cli/modes/consumer.js";
import { DecodeError } from "../../src/errors.js";
import { TextParser } from "../../src/parse/text-parser.js";

/** What the command prints for input in these very chunks, which a pipe could not promise, and its faults. */
export function runOn(chunks, args, options = {}) {
  // A name for the output keeps the layout from depending on whether the tests run in a terminal.
  const task = withOptions(toTask(readArguments([...args, "-o", "unused"])), options);
  checkInput(task);
  const written = [];
  const faults = [];
  const consumer = consumerFor(task, (bytes) => written.push(Buffer.from(bytes)));
  const skipOrThrow = (error) => {
    if (!task.skipsBad) throw error;
    faults.push(error.message);
  };
  const parser = new TextParser(consumer.planFor(task), "stream", task.skipsBad ? skipOrThrow : undefined);
  consumer.follow(parser, task, { name: "input", relocate: (place) => place, skipOrThrow });
  try {
    try {
      for (const chunk of chunks) {
        parser.write(chunk);
        consumer.take(parser.take());
      }
      parser.end();
      consumer.endInput?.();
    } catch (error) {
      if (!(error instanceof HeadReached)) throw error;
    }
    consumer.finish();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    faults.push(error.message);
    consumer.flush?.();
  }
  return { printed: Buffer.concat(written).toString(), faults };
}
