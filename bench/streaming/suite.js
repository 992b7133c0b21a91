import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadDocuments } from "../documents/load.js";
import { MIB } from "../harness/memory.js";
import { median, medianRatio } from "../harness/statistics.js";
import { atLeast, figure, times, verdict } from "../report/format.js";
import { jqVersion } from "./commands.js";
import { recordsOf, writeItems } from "./files.js";
import { contenderOf, measureFile } from "./measure.js";

const MOST_MEMORY_MIB = 120;
const MOST_GROWTH = 1.2;

// `against` maps each other contender to the speed ratio that decant should reach over it, where there is one.
const ROWS = [
  {
    id: "items",
    work: "items of data[*]",
    format: "json",
    ours: "decant-items",
    against: { "decant-each": undefined, "stream-json": 5, streamparser: 5, "json-ext": undefined },
    memoryId: "items-memory",
  },
  {
    id: "ndjson",
    work: "NDJSON, the same records",
    format: "ndjson",
    ours: "decant-lines",
    against: { readline: 1 },
    memoryId: "ndjson-memory",
  },
  { id: "ndjson-file", work: "NDJSON", format: "ndjson", ours: "decant-lines", against: { readline: 1 } },
  {
    id: "command",
    work: "command line",
    format: "json",
    ours: "decant-command",
    against: { jq: 5 },
    memoryId: "command-memory",
  },
];

export const rowIds = ROWS.flatMap(({ id, memoryId }) => (memoryId ? [id, memoryId] : id));

const series = (runs, part) => runs.map((run) => run[part]);
const peakMib = (runs) => Math.max(...series(runs, "peakMemory")) / MIB;

function speedRows({ id, work, ours, against }, { runs, bytes }) {
  return [...runs].map(([contender, measured]) => {
    const isPeer = contender !== ours && runs.has(ours);
    const ratio = isPeer ? medianRatio(series(measured, "totalMs"), series(runs.get(ours), "totalMs")) : undefined;
    return [
      ...(contender === ours ? [id, work] : ["", ""]),
      contenderOf(contender).label,
      figure(bytes / 1000 / median(series(measured, "totalMs"))),
      figure(median(series(measured, "firstItemMs")), " ms"),
      figure(peakMib(measured), " MiB"),
      isPeer ? times(ratio) : "",
      isPeer && against[contender] ? atLeast(ratio, against[contender]) : "",
    ];
  });
}

function memoryRows({ memoryId, work, ours }, usual, large) {
  if (!usual.runs.has(ours) || !large.runs.has(ours)) return [];
  const [before, after] = [usual, large].map(({ runs }) => peakMib(runs.get(ours)));
  const verdicts = [
    verdict(`under ${MOST_MEMORY_MIB} MiB`, Math.max(before, after) < MOST_MEMORY_MIB),
    verdict(`growth at most ${MOST_GROWTH}×`, after / before <= MOST_GROWTH),
  ];
  const judged = Number.isNaN(after / before) ? "not measured on this system" : verdicts.join("; ");
  return [[memoryId, work, figure(before, " MiB"), figure(after, " MiB"), times(after / before), judged]];
}

/** The chosen rows, each with the items of its file. `ndjson-file` becomes one row for each NDJSON file at hand. */
function planRows(chosen, { source, documents, lineFiles }, notes) {
  const records = recordsOf(documents);
  return ROWS.filter(({ id, memoryId }) => chosen.includes(id) || chosen.includes(memoryId)).flatMap((row) => {
    const inputs =
      row.id === "ndjson-file"
        ? lineFiles.map(({ name, lines }) => ({ ...row, work: `NDJSON, ${name}`, items: lines }))
        : [{ ...row, items: records }];
    const usable = inputs.filter(({ items }) => items.length > 0);
    if (usable.length === 0) notes.push(`Skipped ${row.id}: nothing in ${source} can fill its file.`);
    return usable;
  });
}

export async function run(settings) {
  const { rows: chosen, scratch, quick, timing } = settings;
  const found = loadDocuments(settings);
  const megabytes = quick ? 2 : 100;
  const notes = [`The files repeat the records of ${found.source}.`, ...found.notes];
  const failures = [];
  const jq = jqVersion();
  if (chosen.includes("command"))
    notes.push(jq ? `The version of jq is ${jq}.` : "Skipped jq, which is not installed.");

  async function measure(row, ids, size, options) {
    if (!quick) console.error(`Timing ${row.work}, ${size} MB`);
    const file = writeItems(join(scratch, `items.${row.format}`), row.items, row.format, size * 1e6);
    const outcome = await measureFile(ids, file, { ...options, scratch });
    rmSync(file.path);
    failures.push(...outcome.failures.map((failure) => `${row.work}, ${failure}`));
    return { runs: outcome.runs, bytes: file.bytes };
  }

  const speeds = {
    title: `A file of ${megabytes} MB`,
    columns: ["row", "work", "reader", "MB/s", "first item", "peak memory", "decant's speed", "target"],
    rows: [],
  };
  const memory = {
    title: "decant's peak memory as the file grows",
    columns: ["row", "work", `${megabytes} MB`, `${megabytes * 10} MB`, "growth", "target"],
    rows: [],
  };
  for (const row of planRows(chosen, found, notes)) {
    const peers = chosen.includes(row.id) ? Object.keys(row.against).filter((id) => id !== "jq" || jq) : [];
    const usual = await measure(row, [row.ours, ...peers], megabytes, { rounds: timing.rounds, checksItems: true });
    if (chosen.includes(row.id)) speeds.rows.push(...speedRows(row, usual));
    if (!chosen.includes(row.memoryId)) continue;
    const large = await measure(row, [row.ours], megabytes * 10, { rounds: 1 });
    memory.rows.push(...memoryRows(row, usual, large));
  }
  return { tables: [speeds, memory], notes, failures };
}
