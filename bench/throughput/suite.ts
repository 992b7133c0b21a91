import { hasFailed, labelsOf, runJobs, speedOf } from "../comparison/compare.ts";
import type { Job, Outcome, Result } from "../comparison/measure.worker.ts";
import { microsecondsOf, pairedLines, pairedTable } from "../comparison/tables.ts";
import { toBodySet } from "../documents/body-set.ts";
import { type Document, generateEvents, generateSmallBody } from "../documents/generated.ts";
import { loadDocuments } from "../documents/load.ts";
import { timingOf } from "../harness/settings.ts";
import { announce, type Context, type Suite } from "../harness/suite.ts";
import { describeRounds } from "../harness/timing.ts";
import { times } from "../report/format.ts";
import { withRange } from "../report/speed.ts";
import type { Report, Table } from "../report/table.ts";
import { atLeast, OTHER_BUILD_NOTE } from "../report/targets.ts";
import { COST_ROWS, type Fixture, PAIRED_ROWS, PEER_ROWS, type Row } from "./rows.ts";

const ROUNDS = 7;
const ROUND_MS = 20;
const ROWS = [...PEER_ROWS, ...COST_ROWS, ...PAIRED_ROWS];

/** Results, with the rows' `on` and `includesSoloRun` that each belongs to. */
type Measured = Omit<Outcome, "results"> & { results: (Result & Pick<Row, "on" | "includesSoloRun">)[] };

async function measureRows(rows: Row[], documents: [Fixture | undefined, Document][], context: Context) {
  const timing = timingOf(context.settings, ROUNDS, ROUND_MS);
  const measured: Measured = { results: [], notes: [], failures: [] };
  for (const includesSoloRun of [undefined, true] as const) {
    const jobs = documents.flatMap(([on, { name, text }]): (Job & Pick<Row, "on">)[] => {
      const chosen = rows.filter((row) => row.on === on && row.includesSoloRun === includesSoloRun);
      const contenders = [...new Set(chosen.flatMap((row) => [row.ours, row.against]))];
      const paired = [...new Set(chosen.map((row) => row.ours))];
      return contenders.length > 0 ? [{ on, set: toBodySet(name, [text]), contenders, paired }] : [];
    });
    if (jobs.length === 0) continue;
    // Only the first job in a process can have a solo run.
    for (const group of includesSoloRun ? jobs.map((job) => [job]) : [jobs]) {
      announce(group.map(({ set }) => set.name).join("; "), context.settings);
      const request = { jobs: group, timing, includesSoloRun: includesSoloRun ?? false };
      const { results, notes, failures } = await runJobs(request, context.engine, context);
      measured.results.push(...results.map((result, index) => ({ ...result, on: group[index].on, includesSoloRun })));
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

async function measure(context: Context): Promise<Report> {
  const { documents, events, source, notes } = loadDocuments(context.settings);
  const chosen = ROWS.filter(({ id }) => context.rows.includes(id));
  const rows = chosen.filter((row) => context.other || context.settings.quick || !PAIRED_ROWS.includes(row));
  if (rows.length < chosen.length) notes.push(`${OTHER_BUILD_NOTE}, from --against, is needed for the rows paired-*.`);
  const measured = await measureRows(
    rows,
    [
      ...documents.map((document): [undefined, Document] => [undefined, document]),
      ["events", events],
      ["body", { name: "300-byte body", text: generateSmallBody() }],
      ["tag-first", { name: "events, tag first", text: generateEvents("first") }],
      ["tag-last", { name: "events, tag last", text: generateEvents("last") }],
    ],
    context,
  );

  const columns = ["decant", "against", context.engine.label];
  const peers: Table = { title: "Against JSON.parse and other libraries", columns, lines: [] };
  const costs: Table = { title: "What each way of calling costs", columns, lines: [] };
  const names = documents.map(({ name }) => name);
  const byDocument: Table = { title: "Each row by document", columns: names, lines: [], isDetail: true };
  const paired = pairedTable([]);
  for (const row of rows.filter((each) => !hasFailed(each, measured))) {
    const results = measured.results.filter(
      ({ on, includesSoloRun }) => on === row.on && includesSoloRun === row.includesSoloRun,
    );
    const speed = speedOf(row, results);
    if (!speed) continue;
    const { id } = row;
    const { work, baseline } = labelsOf(row);
    if (!paired.lines.some(({ cells }) => cells[0] === work)) paired.lines.push(...pairedLines(row, results));
    if (PAIRED_ROWS.includes(row)) continue;
    const line = { id, cells: [work, baseline, withRange(speed)], verdicts: atLeast(speed.mean, row.target) };
    (PEER_ROWS.includes(row) ? peers : costs).lines.push(line);
    const ratios = names.map((name) => times(speed.ratios.find((each) => each.name === name)?.ratio));
    if (!row.on) byDocument.lines.push({ id, cells: ratios });
  }
  return {
    tables: [peers, costs, byDocument, timeTable(measured.results.filter((result) => !result.includesSoloRun)), paired],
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
  method: describeRounds(ROUNDS, ROUND_MS),
  isPortable: true,
  measure,
};
