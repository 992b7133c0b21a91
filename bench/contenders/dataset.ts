import type { BodySet } from "../documents/body-set.ts";
import { bytesOf, parseBytes, textOf } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import { pickFields, WEBHOOK_FIELDS } from "../shapes/pick.ts";
import type { Type } from "../shapes/type.ts";

export type Body = Uint8Array<ArrayBuffer>;

/** A set of bodies as the contenders get it. */
export interface Dataset {
  name: string;
  bodies: Body[];
  type: Type;
}

export interface Contender {
  label: string;
  /** Does what a program does once. Gives nothing where the bodies do not allow the work. */
  prepare(dataset: Dataset): Task | undefined | Promise<Task>;
}

export const toDataset = ({ name, texts, type }: BodySet): Dataset => ({ name, bodies: texts.map(bytesOf), type });

/** The same bodies, of which only a few fields of a webhook are wanted. */
export const withWebhookFields = (dataset: Dataset): Dataset => ({
  ...dataset,
  type: pickFields(dataset.type, WEBHOOK_FIELDS),
});

export const valuesOf = ({ bodies }: Dataset): unknown[] => bodies.map(parseBytes);

/** A task that reads each body. `expect` works the right result out from what `JSON.parse` gives. */
export const bytesTask = (
  { bodies }: Dataset,
  run: (body: Body) => unknown,
  expect: (parsed: unknown) => unknown = (parsed) => parsed,
): Task => ({ inputs: bodies, run, expected: (index) => expect(parseBytes(bodies[index])) });

/** The same from strings. They are decoded afresh, so that each is flat and has one byte a character where it can. */
export const stringTask = (
  dataset: Dataset,
  run: (text: string) => unknown,
  expect?: (parsed: unknown) => unknown,
): Task => ({ ...bytesTask(dataset, () => {}, expect), inputs: dataset.bodies.map(textOf), run });

export const asAsync = (task: Task): Task => ({ ...task, isAsync: true });
