import type { Document } from "../documents/generated.ts";
import { bytesOf, textOf } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import { inferType } from "../shapes/infer.ts";
import type { Type } from "../shapes/type.ts";

/** A document in each form that a contender may start from, with its inferred type. */
export interface Subject extends Document {
  bytes: Uint8Array<ArrayBuffer>;
  value: unknown;
  type: Type;
}

export interface Contender {
  label: string;
  /** Does what a program does once. Gives nothing where the document does not allow the work. */
  prepare(subject: Subject): Task | undefined;
}

export function toSubject({ name, text }: Document): Subject {
  const bytes = bytesOf(text);
  const value: unknown = JSON.parse(text);
  // Decoded afresh, so that the ready string is flat and as narrow as its characters allow.
  return { name, bytes, text: textOf(bytes), value, type: inferType([value]) };
}
