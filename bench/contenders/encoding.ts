import { parseBytes } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import { expectedResult } from "../shapes/expected.ts";
import { asWritten, camel, type Spelling, snake } from "../shapes/keys.ts";
import { type Dataset, valuesOf } from "./dataset.ts";

/** Has `write` turn each decoded body into text with snake case keys, and those of its records spelt by `dataKey`. */
export function encodeTask(dataset: Dataset, write: (decoded: unknown) => string, dataKey: Spelling = asWritten): Task {
  const { type, bodies } = dataset;
  const fieldName: Spelling = (key) => snake(camel(key));
  return {
    // Parsed again, so that the objects have the hidden classes that a decoder gives them.
    inputs: valuesOf(dataset).map((value) => JSON.parse(JSON.stringify(expectedResult(type, value)))),
    run: write,
    readBack: (text) => JSON.parse(text as string),
    expected: (index) => expectedResult(type, parseBytes(bodies[index]), { fieldName, dataKey }),
  };
}
