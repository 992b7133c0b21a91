import { describeValue } from "../../errors.js";
import { tagOf } from "../../objects.js";
import type { Input } from "../../options/types.js";

/** Whether a value is a piece of JSON, from this realm or another. */
export function isInput(value: unknown): value is Input {
  if (typeof value === "string" || ArrayBuffer.isView(value)) return true;
  const hasLength = typeof (value as ArrayBuffer | undefined)?.byteLength === "number";
  return hasLength && tagOf(value).endsWith("ArrayBuffer");
}

export function toBytes(input: Exclude<Input, string>): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (!isInput(input)) {
    throw new TypeError(`The input must be a string, a Uint8Array or an ArrayBuffer, not ${describeValue(input)}.`);
  }
  const part: unknown = input;
  return ArrayBuffer.isView(part)
    ? new Uint8Array(part.buffer, part.byteOffset, part.byteLength)
    : new Uint8Array(input);
}
