import type { BodySet } from "../documents/body-set.ts";
import { bytesOf, parseBytes, textOf } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import type { Type } from "../shapes/type.ts";

export type Body = Uint8Array<ArrayBuffer>;

/** A set of bodies as the contenders get it. */
export interface Subject {
  name: string;
  bodies: Body[];
  type: Type;
}

export interface Contender {
  label: string;
  /** Does what a program does once. Gives nothing where the bodies do not allow the work. */
  prepare(subject: Subject): Task | undefined | Promise<Task>;
}

export const toSubject = ({ name, texts, type }: BodySet): Subject => ({ name, bodies: texts.map(bytesOf), type });

export const valuesOf = ({ bodies }: Subject): unknown[] => bodies.map(parseBytes);

/** A task that reads each body. `expect` works the right result out from what `JSON.parse` gives. */
export const reading = (
  { bodies }: Subject,
  run: (body: Body) => unknown,
  expect: (parsed: unknown) => unknown = (parsed) => parsed,
): Task => ({ inputs: bodies, run, expected: (index) => expect(parseBytes(bodies[index])) });

/** The same from strings. They are decoded afresh, so that each is flat and has one byte a character where it can. */
export const readingStrings = (
  subject: Subject,
  run: (text: string) => unknown,
  expect?: (parsed: unknown) => unknown,
): Task => ({ ...reading(subject, () => {}, expect), inputs: subject.bodies.map(textOf), run });

export const awaited = (task: Task): Task => ({ ...task, isAsync: true });
