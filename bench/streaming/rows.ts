import type { Document } from "../documents/generated.ts";
import type { Collection } from "../documents/load.ts";
import { type ItemFile, type Layout, recordsOf, writeDistinctKeys, writeItems } from "./files.ts";
import type { ContenderId } from "./measure.ts";

type Inputs = Collection & { events: Document };

/** A kind of large file. Gives a way to write one of about any size, unless the documents have nothing to fill it. */
type FileKind = (inputs: Inputs) => ((path: string, size: number) => ItemFile) | undefined;

const repeating =
  (layout: Layout, itemsOf: (inputs: Inputs) => string[]): FileKind =>
  (inputs) => {
    const items = itemsOf(inputs);
    return items.length > 0 ? (path, size) => writeItems(path, items, layout, size) : undefined;
  };

const recordArray = repeating("json", ({ documents }) => recordsOf(documents));
const recordLines = repeating("ndjson", ({ documents }) => recordsOf(documents));
const ownLines = repeating("ndjson", ({ lineFiles }) => lineFiles.flatMap(({ lines }) => lines));
const eventLines = repeating("ndjson", ({ events }) => recordsOf([events]));

export interface Row {
  id: string;
  work: string;
  file: FileKind;
  megabytes: number;
  ours: ContenderId;
  /** For work that must not depend on the size of the file. */
  maxSeconds?: number;
}

export interface SpeedRow extends Row {
  /** The other contenders, some with the speed ratio that decant should reach over them. */
  against: { id: ContenderId; target?: number }[];
}

const items = { work: "items of data[*]", file: recordArray, ours: "decant-items" } as const;
const lines = { work: "NDJSON of the same records", file: recordLines, ours: "decant-lines" } as const;
const command = { work: "converting keys, as a command", file: recordArray, ours: "decant-camel" } as const;
const outline = { work: "an outline, as a command", file: recordArray, ours: "decant-outline" } as const;

export const SPEED_ROWS: SpeedRow[] = [
  { id: "items", ...items, megabytes: 100, against: [{ id: "stream-json", target: 10 }] },
  {
    id: "items-vs-others",
    ...items,
    megabytes: 100,
    against: [{ id: "streamparser" }, { id: "json-ext" }, { id: "decant-each" }],
  },
  { id: "ndjson", ...lines, megabytes: 100, against: [{ id: "readline", target: 2.3 }] },
  {
    id: "ndjson-file",
    ...lines,
    work: "the NDJSON documents",
    file: ownLines,
    megabytes: 100,
    against: [{ id: "readline", target: 2.3 }],
  },
  { id: "command", ...command, megabytes: 100, against: [{ id: "jq", target: 14 }] },
  { id: "outline", ...outline, megabytes: 100, against: [{ id: "jq", target: 3 }] },
  {
    id: "pick",
    work: "three fields of NDJSON events, as a command",
    file: eventLines,
    megabytes: 200,
    ours: "decant-pick",
    against: [{ id: "duckdb", target: 1.3 }],
  },
];

/** Each is read once at its size, and once at a tenth of it. */
export const MEMORY_ROWS: Row[] = [
  { id: "items-memory", ...items, megabytes: 1000 },
  { id: "ndjson-memory", ...lines, megabytes: 1000 },
  { id: "command-memory", ...command, megabytes: 1000 },
  { id: "outline-memory", ...outline, megabytes: 1000 },
  {
    id: "outline-keys",
    ...outline,
    work: "an outline of five million distinct keys",
    file: () => writeDistinctKeys,
    megabytes: 100,
  },
  {
    id: "head",
    work: "the first item, with --head 1",
    file: recordArray,
    ours: "decant-head",
    megabytes: 1000,
    maxSeconds: 0.5,
  },
];
