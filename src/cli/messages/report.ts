import type { DecodeError, Fault } from "../../errors.js";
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

/** What a message says before its line and column, and its advice. */
function splitAtPlace({ message, line, column, path }: DecodeError): [before: string, advice: string] {
  const place = `line ${line}, column ${column}.`;
  const cut = message.lastIndexOf(place);
  return [message.slice(0, cut - (path.length === 0 ? " at " : ", ").length), message.slice(cut + place.length + 1)];
}

/** The fault behind an error, so that it can be reported at another place. */
export function faultOf(error: DecodeError): Fault {
  const [before, advice] = splitAtPlace(error);
  const problem = error.path.length === 0 ? before : before.slice(0, before.lastIndexOf(" at /"));
  return { code: error.code, problem, advice };
}

/** A fault as `file:line:column: problem`, then an excerpt with a caret, then any advice. */
export function describeFault(
  error: DecodeError,
  file: string,
  around: [before: string, after: string] | undefined,
): string {
  const { line, column } = error;
  const [problem, advice] = splitAtPlace(error);
  // A file that is no text from its first byte on has nothing worth quoting.
  const isBinary = error.code === "ENCODING" && error.offset === 0;
  return `${safe(file)}:${line}:${column}: ${problem}.${around && !isBinary ? excerpt(around) : ""}${advice && `\n  ${advice}`}`;
}
