import { hasFailed, labelsOf, runJobs, speedOf } from "../comparison/compare.ts";
import type { Job, Outcome, Result } from "../comparison/measure.worker.ts";
import { microsecondsOf, pairedLines, pairedTable } from "../comparison/tables.ts";
import { toBodySet } from "../documents/body-set.ts";
import { type Document, generateEvents, generateSmallBody } from "../documents/generated.ts";
import { loadDocuments } from "../documents/load.ts";
import { timingOf } from "../harness/settings.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import { atLeast, type Report, type Table, times, withRange } from "../report/format.ts";
import { COST_ROWS, PEER_ROWS, type Row, type Special } from "./rows.ts";

const ROUNDS = 7;
const ROUND_MS = 20;
const ROWS = [...PEER_ROWS, ...COST_ROWS];

/** Results, with the rows' `on` and `startsAlone` that each belongs to. */
type Measured = Omit<Outcome, "results"> & { results: (Result & Pick<Row, "on" | "startsAlone">)[] };

async function measureRows(rows: Row[], documents: [Special | undefined, Document][], assignment: Assignment) {
  const timing = timingOf(assignment.settings, ROUNDS, ROUND_MS);
  const measured: Measured = { results: [], notes: [], failures: [] };
  for (const startsAlone of [undefined, true] as const) {
    const jobs = documents.flatMap(([on, { name, text }]): (Job & Pick<Row, "on">)[] => {
      const chosen = rows.filter((row) => row.on === on && row.startsAlone === startsAlone);
      const contenders = [...new Set(chosen.flatMap((row) => [row.ours, row.against]))];
      return contenders.length > 0 ? [{ on, set: toBodySet(name, [text]), contenders }] : [];
    });
    if (jobs.length === 0) continue;
    // Only the first job in a process can start alone.
    for (const group of startsAlone ? jobs.map((job) => [job]) : [jobs]) {
      if (timing.warmUp) console.error(`Measuring ${group.map(({ set }) => set.name).join("; ")}`);
      const request = { jobs: group, timing, startsAlone: startsAlone ?? false };
      const { results, notes, failures } = await runJobs(request, assignment.engine, assignment);
      measured.results.push(...results.map((result, index) => ({ ...result, on: group[index].on, startsAlone })));
      measured.notes.push(...notes);
      measured.failures.push(...failures);
    }
  }
  return measured;
}

function timeTable(results: Result[]): Table {
  const contenders = new Set(results.flatMap((result) => Object.keys(result.times)));
  const lines = [...contenders].map((id) => ({ id, cells: results.map((result) => microsecondsOf(result, id)) }));
  return { title: "Time for one document", columns: results.map(({ name }) => name), lines, isDetail: true };
}

async function measure(assignment: Assignment): Promise<Report> {
  const { documents, events, source, notes } = loadDocuments(assignment.settings);
  const rows = ROWS.filter(({ id }) => assignment.rows.includes(id));
  const measured = await measureRows(
    rows,
    [
      ...documents.map((document): [undefined, Document] => [undefined, document]),
      ["events", events],
      ["body", { name: "300-byte body", text: generateSmallBody() }],
      ["tag-first", { name: "events, tag first", text: generateEvents("first") }],
      ["tag-last", { name: "events, tag last", text: generateEvents("last") }],
    ],
    assignment,
  );

  const columns = ["decant", "against", assignment.engine.label];
  const peers: Table = { title: "Against JSON.parse and other libraries", columns, lines: [] };
  const costs: Table = { title: "What each way of calling costs", columns, lines: [] };
  const names = documents.map(({ name }) => name);
  const byDocument: Table = { title: "Each row by document", columns: names, lines: [], isDetail: true };
  const paired = pairedTable([]);
  for (const row of rows.filter((each) => !hasFailed(each, measured))) {
    const results = measured.results.filter(({ on, startsAlone }) => on === row.on && startsAlone === row.startsAlone);
    const speed = speedOf(row, results);
    if (!speed) continue;
    const { id } = row;
    const { work, baseline } = labelsOf(row);
    const line = { id, cells: [work, baseline, withRange(speed)], verdicts: atLeast(speed.mean, row.target) };
    (PEER_ROWS.includes(row) ? peers : costs).lines.push(line);
    const ratios = names.map((name) => times(speed.ratios.find((each) => each.name === name)?.ratio));
    if (!row.on) byDocument.lines.push({ id, cells: ratios });
    if (!paired.lines.some(({ cells }) => cells[0] === work)) paired.lines.push(...pairedLines(row, results));
  }
  return {
    tables: [peers, costs, byDocument, timeTable(measured.results.filter((result) => !result.startsAlone)), paired],
    notes: [`Measured on ${source}, with ${events.name} for the row of events.`, ...notes, ...measured.notes],
    failures: measured.failures.map(({ message }) => message),
  };
}

export const suite: Suite = {
  rowIds: ROWS.map(({ id }) => id),
  peers: [
    "zod",
    "valibot",
    "camelcase-keys",
    "class-transformer",
    "stream-json",
    "@streamparser/json",
    "@discoveryjs/json-ext",
  ],
  isPortable: true,
  measure,
};
