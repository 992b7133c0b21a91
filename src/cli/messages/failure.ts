import { getSystemErrorMap } from "node:util";
import { printable } from "../../errors.js";
import { isError } from "../../objects.js";

/** The exit statuses. */
export const enum Status {
  Done,
  BadInput,
  /** Bad usage, or a file that cannot be read or written. */
  Trouble,
}

/** Ends the command, with a message that is ready for a terminal. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: Status = Status.Trouble,
  ) {
    super(message);
  }
}

/** Makes a file name or a foreign message safe for a terminal. */
export const safe = (text: string): string => printable(text, 1000);

export const messageOf = (error: unknown): string => safe(isError(error) ? error.message : String(error));

/** Words a system error without its code and call. */
export function fileFailure(action: "read" | "write", name: string, error: unknown): Failure {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
  return new Failure(`cannot ${action} ${safe(name)}: ${reason}`);
}
