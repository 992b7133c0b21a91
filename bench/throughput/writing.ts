import type { Task } from "../harness/timing.ts";
import { expectedResult } from "../shapes/expected.ts";
import { asWritten, camel, type Spelling, snake } from "../shapes/keys.ts";
import type { Subject } from "./subject.ts";

/** Has `write` turn the decoded document into text with snake case keys, and those of its records spelt by `dataKey`. */
export function writingBack(
  { type, value }: Subject,
  write: (decoded: unknown) => string,
  dataKey: Spelling = asWritten,
): Task {
  // Parsed again, so that its objects are laid out as a decoder leaves them.
  const decoded: unknown = JSON.parse(JSON.stringify(expectedResult(type, value)));
  return {
    run: () => write(decoded),
    readBack: (text) => JSON.parse(text as string),
    expected: () => expectedResult(type, value, { fieldName: (key) => snake(camel(key)), dataKey }),
  };
}
