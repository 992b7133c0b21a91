// Filtering large files, and writing them.
import { type MemoryRow, recordArray, type SpeedRow } from "../large-files/rows.ts";
import { largeFileSuite } from "../large-files/suite.ts";
import { CONTENDERS } from "./contenders.ts";
import { eventsToWrite, filteredEventLines, NOMINAL_FILE_BYTES, smallGzipFiles } from "./inputs.ts";

const SMALL_FILES = 2000;

const csv = { work: "a tenth of NDJSON events to CSV, as a command", file: filteredEventLines, ours: CONTENDERS.csv };
const where = { work: "a tenth of NDJSON events, as objects", file: filteredEventLines, ours: CONTENDERS.where };
const rewrite = { work: "reading, changing and writing an array's items", file: recordArray, ours: CONTENDERS.rewrite };
const encodeEach = { work: "writing events as NDJSON, snake keys", file: eventsToWrite, ours: CONTENDERS.encodeEach };

const speedRows: SpeedRow[] = [
  { id: "csv", ...csv, megabytes: 200, against: [{ contender: CONTENDERS.duckdbCsv, target: 1.3 }] },
  { id: "where", ...where, megabytes: 200, against: [{ contender: CONTENDERS.readlineFilter, target: 4 }] },
  { id: "rewrite", ...rewrite, megabytes: 100, against: [{ contender: CONTENDERS.streamJsonRewrite, target: 8 }] },
  { id: "encode-each", ...encodeEach, megabytes: 100, against: [{ contender: CONTENDERS.stringify, target: 1 }] },
  {
    id: "small-files",
    work: `three fields from ${SMALL_FILES.toLocaleString("en-US")} small gzip files, as a command`,
    file: smallGzipFiles,
    megabytes: (SMALL_FILES * NOMINAL_FILE_BYTES) / 1e6,
    ours: CONTENDERS.manyFiles,
    against: [{ contender: CONTENDERS.zcatJq, target: 1 }],
  },
];

const memoryRows: MemoryRow[] = [
  { id: "csv-memory", ...csv, megabytes: 1000 },
  { id: "where-memory", ...where, megabytes: 1000 },
  { id: "rewrite-memory", ...rewrite, megabytes: 1000 },
  { id: "encode-each-memory", ...encodeEach, megabytes: 1000 },
];

export const suite = largeFileSuite({ speedRows, memoryRows, peers: ["stream-json", "@duckdb/node-api"] });
