// The messages between the page and its worker.
import type { KeyStyle, Options } from "decant-json";
import type { OutlineRow } from "../../dist/infer.js";

export type { OutlineRow };

/** The options without which a document cannot be read. */
export type Reading = Pick<Options, "format" | "jsonc" | "allow">;

/** The page's controls for reading a document. */
export interface Controls {
  /** Without one, the format is detected. */
  format: Reading["format"];
  /** Turns every leniency off. */
  isStrict: boolean;
  skipsBad: boolean;
}

/** The errors that `onError` skips. A mismatch is a document with another kind of value on the path. */
export type Skips = "nothing" | "mismatches" | "badRecords";

/** The values wanted from a document. */
export interface Query {
  blob: Blob;
  options: Reading & { at: string; keys: KeyStyle | undefined; ifAbsent: Options["ifAbsent"] };
  skips: Skips;
  controls: Controls;
}

/** An item as the list shows it. */
export interface Row {
  number: number;
  text: string;
  /** The item with indentation, if that shows more than `text` does. */
  indented: string | undefined;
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
  /** The compression and the encoding, such as "gzip". */
  wrappings: string[];
  /** What was changed in the text to read it, as a sentence. */
  repair: string | undefined;
  /** How many bad lines or events were skipped, and the line of the first. */
  skipped: { count: number; firstLine: number };
  /** Bytes read, after unzipping. */
  bytes: number;
  /** How much of the file has been read, from 0 to 1. */
  share: number;
}

export interface Progress extends Timing {
  share: number;
  count: number;
  /** How many documents `onError` skipped as mismatches. */
  mismatches: number;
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
  /** In bytes of UTF-8. */
  offset?: number;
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
  outline: { input: { blob: Blob; controls: Controls }; result: Outline };
  decode: { input: Query; result: Progress };
  infer: { input: Query; result: string };
  /** `bytes` is the length after unzipping. `isForced` runs `JSON.parse` even where it may crash the tab. */
  compare: { input: Query & { bytes: number; isForced: boolean }; result: Comparison };
}

export interface Report<Result> {
  result?: Result;
  fault?: Fault | undefined;
  isLast?: boolean;
}

/** A task may `report` its progress, and returns its final report. */
export type Task<Name extends keyof Tasks> = (
  input: Tasks[Name]["input"],
  report: (result: Tasks[Name]["result"]) => void,
) => Promise<Report<Tasks[Name]["result"]>>;

/** Below this, a rate would measure the start-up and not the decoder. */
export const MIN_TIMED_BYTES = 100_000;

/** The largest item that the playground builds. A worker that runs out of memory crashes the tab. */
export const MAX_ITEM_BYTES = 128 * 2 ** 20;

/** Whether the format lets a reader continue after a bad record. */
export const canSkipBad = ({ format }: Reading): boolean => format === "ndjson" || format === "sse";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
