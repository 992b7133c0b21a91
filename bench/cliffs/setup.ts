// One way to write and decode the sweep's records. A case compares two setups that differ in one thing.
import { decoder, type Options, s, type Template } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.ts";
import { Random } from "../documents/random.ts";
import { bytesOf } from "../documents/text.ts";
import type { Task } from "../harness/timing.ts";
import { type Spelling, snake } from "../shapes/keys.ts";
import type { Members } from "../shapes/type.ts";

export interface Setup {
  /** Makes the value of one more field in each record, called `extra`. */
  extra?(random: Random): unknown;
  /** The shape of a record, `RECORD` by default. `null` asks for plain data. */
  shape?: Template | null;
  /** Added to `keys: "camel"`. */
  options?: Options;
  /** Spells the keys on the wire; snake case by default. */
  wireKey?: Spelling;
  /** Joins the texts of a body's records, for options that give a list of results. */
  frame?(records: string[]): string;
  /** Turns a body into its input; UTF-8 bytes by default. */
  encode?(text: string): Uint8Array | string;
  chunkBytes?: number;
  /** The right result for a record with camel keys, if it is not that record. */
  result?(record: Members): unknown;
}

export interface Case {
  label: string;
  setup: Setup;
  neighbour: { label: string; setup: Setup };
  /** The share of its neighbour's speed that it must keep, if that is more than half. */
  target?: number;
}

export const FIELDS = {
  userId: s.number(),
  screenName: s.string(),
  createdAt: s.string(),
  avatarUrl: s.string(),
  isVerified: s.boolean(),
  followerCount: s.number(),
  averageScore: s.number(),
  statusText: s.string(),
};
const RECORD = s.object(FIELDS);

const makeRecord = (random: Random): Members => ({
  userId: random.integer(1, 9_999_999),
  screenName: `${random.word()}_${random.integer(1, 999)}`,
  createdAt: random.timestamp(),
  avatarUrl: random.url(),
  isVerified: random.chance(0.1),
  followerCount: random.integer(0, 5000),
  averageScore: random.integer(0, 999) / 100,
  statusText: random.words(3, 10),
});

export const respell = (record: Members, spell: (key: string) => PropertyKey): Members =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [spell(key), value]));

export interface Workload {
  bodies: number;
  /** With 1, a body is a bare record and not an array. */
  recordsPerBody: number;
}

export function taskFor(setup: Setup, { bodies, recordsPerBody }: Workload, codegen?: false): Task {
  const { extra, shape = RECORD, wireKey = snake, frame, encode = bytesOf, chunkBytes } = setup;
  const { result = (record) => record } = setup;
  const [random, extraRandom] = [new Random(1), new Random(2)];
  const next = () => ({ ...makeRecord(random), ...(extra && { extra: extra(extraRandom) }) });
  const pages = Array.from({ length: bodies }, () => Array.from({ length: recordsPerBody }, next));
  const isBare = recordsPerBody === 1 && !frame;

  const inputs = pages.map((page) => {
    const texts = page.map((record) => JSON.stringify(respell(record, wireKey)));
    return encode(frame?.(texts) ?? (isBare ? texts[0] : `[${texts.join()}]`));
  });
  const as = shape === null ? undefined : isBare || frame ? shape : s.array(shape);
  const reused = decoder<Options>({ as, keys: "camel", codegen, ...setup.options });
  const expected = (index: number) => (isBare ? result(pages[index][0]) : pages[index].map(result));
  if (!chunkBytes) return { inputs, run: reused.decode, expected };
  const chunked = inputs.map((input) => inChunks(input as Uint8Array, chunkBytes));
  return { inputs: chunked, run: reused.decodeAsync, isAsync: true, expected };
}
