// Reading large files, as a library and as a command.
import { writeDistinctKeys } from "../large-files/files.ts";
import { readingProgram } from "../large-files/program.ts";
import { eventLines, type MemoryRow, recordArray, recordLines, repeating, type SpeedRow } from "../large-files/rows.ts";
import { largeFileSuite } from "../large-files/suite.ts";
import { COMMANDS } from "./commands.ts";
import type { ProgramId } from "./programs.worker.ts";

const reader = (name: ProgramId, label: string) => readingProgram({ worker: "streaming/programs", name, label });

const readline = reader("readline", "readline + JSON.parse");
const ndjsonDocuments = repeating("ndjson", ({ lineFiles }) => lineFiles.flatMap(({ lines }) => lines));

const items = { work: "items of data[*]", file: recordArray, ours: reader("decant-items", "decant, in batches") };
const lines = {
  work: "NDJSON of the same records",
  file: recordLines,
  ours: reader("decant-lines", "decant, in batches"),
};
const camel = { work: "converting keys, as a command", file: recordArray, ours: COMMANDS.camel };
const outline = { work: "an outline, as a command", file: recordArray, ours: COMMANDS.outline };

const speedRows: SpeedRow[] = [
  { id: "items", ...items, megabytes: 100, against: [{ contender: reader("stream-json", "stream-json"), target: 10 }] },
  {
    id: "items-vs-others",
    ...items,
    megabytes: 100,
    against: [
      { contender: reader("streamparser", "@streamparser/json") },
      { contender: reader("json-ext", "@discoveryjs/json-ext") },
      { contender: reader("decant-each", "decant, item by item") },
    ],
  },
  { id: "command", ...camel, megabytes: 100, against: [{ contender: COMMANDS.jq, target: 14 }] },
  { id: "outline", ...outline, megabytes: 100, against: [{ contender: COMMANDS.jq, target: 3 }] },
  { id: "ndjson", ...lines, megabytes: 100, against: [{ contender: readline, target: 2.3 }] },
  {
    id: "ndjson-file",
    ...lines,
    work: "the NDJSON documents",
    file: ndjsonDocuments,
    megabytes: 100,
    against: [{ contender: readline, target: 2.3 }],
  },
  {
    id: "pick",
    work: "three fields of NDJSON events, as a command",
    file: eventLines,
    megabytes: 200,
    ours: COMMANDS.pick,
    against: [{ contender: COMMANDS.duckdb, target: 1.3 }],
  },
];

const memoryRows: MemoryRow[] = [
  { id: "items-memory", ...items, megabytes: 1000 },
  { id: "ndjson-memory", ...lines, megabytes: 1000 },
  { id: "command-memory", ...camel, megabytes: 1000 },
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
    ours: COMMANDS.head,
    megabytes: 1000,
    maxMs: 500,
  },
];

export const suite = largeFileSuite({
  speedRows,
  memoryRows,
  peers: ["stream-json", "@streamparser/json", "@discoveryjs/json-ext", "@duckdb/node-api"],
});
