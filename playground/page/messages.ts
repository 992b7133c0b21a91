// What the page and its worker say to each other.
import type { KeyStyle, Options } from "decant-json";
import type { OutlineRow } from "../../dist/infer.js";

export type { OutlineRow };

/** The options without which a document cannot be read. */
export type Reading = Pick<Options, "format" | "jsonc" | "allow">;

/** The values wanted from a document. */
export interface Query {
  blob: Blob;
  options: Reading & { at: string; keys: KeyStyle | undefined };
}

/** An item as the list shows it. */
export interface Row {
  number: number;
  text: string;
}

export interface Timing {
  bytes: number;
  milliseconds: number;
}

export interface Outline {
  /** The file, as it is to be streamed. */
  blob: Blob;
  rows: OutlineRow[];
  reading: Reading;
  /** What is known of the bytes, such as "gzip". */
  wrappings: string[];
  /** Bytes read, after unzipping. */
  bytes: number;
  /** How much of the file has been read, from 0 to 1. */
  share: number;
}

export interface Progress extends Timing {
  share: number;
  count: number;
  /** Documents that have nothing at the path. */
  lacking: number;
  first: Row[];
  latest: Row[];
}

/** The text before a fault, the character there, and the text after it. */
export interface Excerpt {
  before: string;
  marked: string;
  after: string;
}

export interface Fault {
  title: string;
  message: string;
  code?: string;
  excerpt?: Excerpt | undefined;
}

export interface Comparison {
  /** Absent where the input is too large to be held and timed again. */
  ours?: Timing | undefined;
  native: Timing | { refusal: string } | "tooSmall" | "risky";
  /** How many runs of each were timed. */
  runs?: number;
}

/** What each task takes, and what it reports. */
export interface Tasks {
  sample: { input: null; result: Blob };
  /** Without a `format`, it is found out. */
  outline: { input: { blob: Blob; format: Reading["format"] }; result: Outline };
  decode: { input: Query; result: Progress };
  infer: { input: Query; result: string };
  /** `bytes` is the length after unzipping. `isInsisted` runs `JSON.parse` even where it may crash the tab. */
  compare: { input: Query & { bytes: number; isInsisted: boolean }; result: Comparison };
}

export interface Report<Result> {
  result?: Result;
  fault?: Fault | undefined;
  isLast?: boolean;
}

/** It may `report` along the way, and returns its last report. */
export type Task<Name extends keyof Tasks> = (
  input: Tasks[Name]["input"],
  report: (result: Tasks[Name]["result"]) => void,
) => Promise<Report<Tasks[Name]["result"]>>;

/** Below this, a rate would measure the start-up and not the decoder. */
export const LEAST_TIMED_BYTES = 100_000;

/** The most that the playground builds as one item: a worker that runs out of memory takes the tab with it. */
export const MOST_ITEM_BYTES = 128 * 2 ** 20;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
