import { hasFailed, labelsOf, runJobs, speedOf } from "../comparison/compare.ts";
import type { Result } from "../comparison/measure.worker.ts";
import { microsecondsOf, pairedLines, pairedTable } from "../comparison/tables.ts";
import { type BodySet, toBodySet } from "../documents/body-set.ts";
import { NO_CORPUS, readFolder } from "../documents/load.ts";
import { type Engine, findEngine } from "../harness/engines.ts";
import { chooseData, type Settings, timingOf, UsageError } from "../harness/settings.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import {
  atLeast,
  type Line,
  type Report,
  type Speed,
  setsLost,
  size,
  smallBodyMean,
  type Table,
  times,
  withRange,
} from "../report/format.ts";
import { ENGINE_ROWS, type Row, WORK_ROWS } from "./rows.ts";
import { DATA_PACKAGES, hasCorpus, type TrafficSet, trafficSets } from "./sets.ts";

const ROUNDS = 9;
const ROUND_MS = 16;
const QUICK_SET_LENGTH = 10_000;
const ROWS = [...ENGINE_ROWS, ...WORK_ROWS];

function findSets({ folder, usesCorpus }: Settings, notes: string[]): TrafficSet[] {
  if (!folder) {
    if (usesCorpus && !hasCorpus()) notes.push(NO_CORPUS);
    return trafficSets(usesCorpus);
  }
  const found = readFolder(folder);
  notes.push(...found.notes);
  const files = found.lineFiles.filter(({ lines }) => lines.length > 0);
  if (files.length === 0) {
    const advice = `Traffic needs an .ndjson file in ${folder}, with one body on each line.`;
    throw new UsageError([advice, ...found.notes].join("\n"));
  }
  return files.map(({ name, lines }) => ({ name, kind: "yours", load: () => toBodySet(name, lines) }));
}

function summaryLine(row: Row, speed: Speed, engine: Engine): Line {
  const { work, baseline } = labelsOf(row);
  const [worst] = speed.ratios;
  const small = smallBodyMean(speed);
  const verdicts = [
    ...atLeast(speed.mean, row.target),
    ...atLeast(worst.ratio, row.worstTarget).map((text) => `worst set ${text}`),
    ...(small ? atLeast(small, row.smallTarget) : []).map((text) => `under 1 KB ${text}`),
  ];
  return {
    id: row.id,
    cells: [
      ...(ENGINE_ROWS.includes(row) ? [engine.label] : [work, baseline]),
      withRange(speed),
      times(small),
      setsLost(speed),
      worst.name,
    ],
    verdicts: engine.id === (row.engine ?? "node26") ? verdicts : [],
    comparison: { work, baseline, engine: engine.label, speed },
  };
}

function timeTable(row: Row, results: Result[]): Table {
  const { work, baseline } = labelsOf(row);
  const lines = results.map((result) => ({
    id: row.id,
    cells: [result.name, microsecondsOf(result, row.ours), microsecondsOf(result, row.against)],
  }));
  return { title: "Time for one body", columns: ["set", work, baseline], lines, isDetail: true };
}

async function measure(assignment: Assignment): Promise<Report> {
  const { settings } = assignment;
  const figures = ["speed", "under 1 KB", "sets lost", "worst set"];
  const engines: Table = {
    title: "A full shape against TextDecoder + JSON.parse",
    columns: ["engine", ...figures],
    lines: [],
  };
  const work: Table = {
    title: `Other work, on ${assignment.engine.label}`,
    columns: ["decant", "against", ...figures],
    lines: [],
  };
  const paired = pairedTable([]);
  const releases: string[] = [];
  const report: Report = { tables: [engines, work, paired], notes: [], failures: [], releases };
  const sets: { kind: string; set: BodySet }[] = chooseData(findSets(settings, report.notes), settings).map(
    ({ kind, load }) => ({ kind, set: load(settings.quick ? QUICK_SET_LENGTH : undefined) }),
  );
  const rows = ROWS.filter(({ id }) => assignment.rows.includes(id));

  for (const row of rows) {
    const engine = row.engine && !settings.engine ? findEngine(row.engine, settings) : assignment.engine;
    if (typeof engine === "string") {
      report.notes.push(engine);
      continue;
    }
    const jobs = sets
      .filter(({ kind }) => !row.kind || kind === row.kind)
      .map(({ set }) => ({ set, contenders: [row.ours, row.against] }));
    if (jobs.length === 0) {
      report.notes.push(`Skipped ${row.id}: none of the chosen sets holds ${row.kind}.`);
      continue;
    }
    if (!settings.quick) console.error(`Measuring ${row.id}`);
    const timing = timingOf(settings, ROUNDS, ROUND_MS);
    const outcome = await runJobs({ jobs, timing, startsAlone: false }, engine, assignment);
    releases.push(engine.release);
    report.notes.push(...outcome.notes);
    report.failures.push(...outcome.failures.map(({ message }) => `${row.id}: ${message}`));
    const speed = speedOf(row, outcome.results);
    if (!speed || hasFailed(row, outcome)) continue;
    (ENGINE_ROWS.includes(row) ? engines : work).lines.push(summaryLine(row, speed, engine));
    paired.lines.push(...pairedLines(row, outcome.results));
    if (rows.length === 1) report.tables.push(timeTable(row, outcome.results));
  }
  return report;
}

/** A line for each set, with a column for each of these rows that was measured. */
function setTable(title: string, rows: Row[], lines: Line[], heading: (line: Line) => string): Table {
  const measured = lines.filter(({ id, comparison }) => comparison && rows.some((row) => row.id === id));
  const ratiosOf = ({ comparison }: Line) => comparison?.speed.ratios ?? [];
  const bodyBytes = new Map(measured.flatMap(ratiosOf).map(({ name, bodyBytes }) => [name, bodyBytes]));
  const kinds = new Map(trafficSets().map(({ name, kind }) => [name, kind]));
  const setLines = [...bodyBytes]
    .sort(([, a], [, b]) => a - b)
    .map(([name, bytes]) => {
      const speeds = measured.map((line) => times(ratiosOf(line).find((each) => each.name === name)?.ratio));
      return { id: "", cells: [name, kinds.get(name) ?? "", size(bytes), ...speeds] };
    });
  return { title, columns: ["set", "kind", "mean body", ...measured.map(heading)], lines: setLines };
}

export const suite: Suite = {
  rowIds: ROWS.map(({ id }) => id),
  peers: ["zod", ...DATA_PACKAGES],
  isPortable: true,
  measure,
  deriveTables: (lines) => [
    setTable("A full shape, set by set", ENGINE_ROWS, lines, ({ cells }) => cells[0]),
    { ...setTable("Other work, set by set", WORK_ROWS, lines, ({ id }) => id), isDetail: true },
  ],
};
