import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";

/** What comes out of the stages, and the error that stopped them, if any. */
export async function outcome(chunks, ...stages) {
  const values = [];
  const error = await pipeline(Readable.from(chunks), ...stages, async (output) => {
    for await (const value of output) values.push(value);
  }).catch((thrown) => thrown);
  return { values, error };
}

export async function through(chunks, ...stages) {
  const { values, error } = await outcome(chunks, ...stages);
  if (error) throw error;
  return values;
}

export function cut(whole, size) {
  const count = Math.ceil(whole.length / size);
  return Array.from({ length: count }, (_, index) => whole.slice(index * size, (index + 1) * size));
}

/** Lets a stream do all that it will do without being read. */
export async function settle() {
  for (let turn = 0; turn < 200; turn++) await nextTurn();
}

/** Each way to pack and stream keys, strings and numbers. */
export const FORMS = [
  {},
  { packValues: false },
  { streamValues: false },
  { packValues: false, streamValues: false },
  { packValues: false, packKeys: true, streamKeys: false },
  { packStrings: false, streamNumbers: false },
  { streamValues: false, streamStrings: true, packNumbers: false },
];

/** The tokens of an array of objects, each with a key of its own. */
export function* longArray(count, onItem) {
  yield { name: "startArray" };
  for (let index = 0; index < count; index++) {
    onItem?.();
    yield { name: "startObject" };
    yield { name: "keyValue", value: `key_${index}` };
    yield { name: "stringValue", value: `${index}`.padEnd(200, "x") };
    yield { name: "endObject" };
  }
  yield { name: "endArray" };
}
