import { loadDocuments } from "../documents/load.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import { drawChart } from "../report/chart.ts";
import type { Report } from "../report/format.ts";
import { measureRows, speedOf } from "./compare.ts";
import { COST_ROWS, MAIN_ROWS, PEER_ROWS, type Row } from "./rows.ts";
import { documentTable, type EngineResults, labelsOf, megabytesTable, pairedTable, summaryTable } from "./tables.ts";

const ROWS = [...MAIN_ROWS, ...PEER_ROWS, ...COST_ROWS];

async function measure(assignment: Assignment): Promise<Report> {
  const { settings, engines } = assignment;
  const inputs = loadDocuments(settings);
  const chosen = (rows: Row[]) => rows.filter(({ id }) => assignment.rows.includes(id));
  // The engines after the first run the main rows alone, unless rows are named.
  const rowsOn = (index: number) => chosen(index === 0 || settings.rows.length > 0 ? ROWS : MAIN_ROWS);

  const measured: EngineResults[] = [];
  const notes = new Set([
    `Measured on ${inputs.source}, with ${inputs.events.name} for the row of events.`,
    ...inputs.notes,
  ]);
  const failures: string[] = [];
  for (const [index, engine] of engines.entries()) {
    const outcome = await measureRows(rowsOn(index), inputs, engine, assignment);
    measured.push({ engine, results: outcome.results });
    for (const note of outcome.notes) notes.add(note);
    failures.push(...outcome.failures.map((failure) => `${engine.label}, ${failure}`));
  }

  const bars = chosen(MAIN_ROWS).flatMap((row) => {
    const speed = speedOf(row, measured[0].results);
    return speed ? [{ ...labelsOf(row), ...speed }] : [];
  });
  const tables = [
    summaryTable("Against JSON.parse", chosen(MAIN_ROWS), measured),
    summaryTable("Other work and other libraries", chosen(PEER_ROWS), measured),
    summaryTable("What each way of calling costs", chosen(COST_ROWS), measured),
    ...measured.map((each, index) => documentTable(rowsOn(index), each)),
    megabytesTable(measured[0]),
    pairedTable(chosen(ROWS), measured),
  ];
  return { tables, chart: drawChart(bars, engines[0].label, inputs.source), notes: [...notes], failures };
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
  needsNode: false,
  measure,
};
