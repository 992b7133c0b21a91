#!/usr/bin/env node
import { isatty } from "node:tty";
import { readArguments, toTask } from "./args/arguments.js";
import { HELP, version } from "./args/help.js";
import { refuseFilter } from "./args/jq-filter.js";
import { Command } from "./command.js";
import { ClosedPipe, standardOutput, warn } from "./io/destination.js";
import { Failure, messageOf, Status } from "./messages/failure.js";

function print(text: string): Status {
  standardOutput().write(new TextEncoder().encode(text));
  return Status.Done;
}

async function main(args: string[]): Promise<Status> {
  const given = readArguments(args);
  if (given.values.help) return print(HELP);
  if (given.values.version) return print(`${version()}\n`);
  const firstFile = given.tokens.find((token) => token.kind === "positional");
  if (firstFile) refuseFilter(args, firstFile.index);
  const task = toTask(given);
  if (given.positionals.length === 0 && isatty(0)) {
    if (args.length === 0) return print(HELP);
    throw new Failure(`Name a file, or - to read from the terminal.\n\n${HELP.trimEnd()}`);
  }
  return (await Command.prepare(task)).run();
}

function statusAfter(error: unknown): Status {
  if (error instanceof ClosedPipe) return Status.Done;
  warn(`decant: ${error instanceof Failure ? error.message : messageOf(error)}`);
  return error instanceof Failure ? error.status : Status.Trouble;
}

// All output has been written by then, and neither an open input nor a shape's module may keep the process alive.
main(process.argv.slice(2)).catch(statusAfter).then(process.exit);
