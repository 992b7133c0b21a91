import type { DecodeError } from "../../errors.js";
import { fit } from "../terminal/width.js";
import { safe } from "./failure.js";

/** Terminal cells shown before and after the caret. */
const CELLS_BEFORE = 48;
const CELLS_AFTER = 26;

function excerpt([before, after]: [string, string]): string {
  const left = fit([...before].reverse(), CELLS_BEFORE);
  const line = left.shown.reverse().join("") + fit([...after], CELLS_AFTER).shown.join("");
  return line.trim() === "" ? "" : `\n  ${line}\n  ${" ".repeat(left.cells)}^`;
}

/** A fault as `file:line:column: problem`, then an excerpt with a caret, then any advice. */
export function describeFault(
  error: DecodeError,
  file: string,
  around: [before: string, after: string] | undefined,
): string {
  const { message, line, column, path } = error;
  // The place parts the problem, which quotes the input, from the advice.
  const place = `line ${line}, column ${column}.`;
  const cut = message.lastIndexOf(place);
  const problem = message.slice(0, cut - (path.length === 0 ? " at " : ", ").length);
  const advice = message.slice(cut + place.length + 1);
  return `${safe(file)}:${line}:${column}: ${problem}.${around ? excerpt(around) : ""}${advice && `\n  ${advice}`}`;
}
