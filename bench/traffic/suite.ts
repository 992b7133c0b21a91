import { hasFailed, labelsOf, runJobs, speedOf } from "../comparison/compare.ts";
import type { Result } from "../comparison/measure.worker.ts";
import { microsecondsOf, pairedLines, pairedTable } from "../comparison/tables.ts";
import { OTHER_DECODERS } from "../contenders/others.ts";
import { type BodySet, toBodySet } from "../documents/body-set.ts";
import { NO_CORPUS, readFolder } from "../documents/load.ts";
import { type Engine, findEngine } from "../harness/engines.ts";
import { chooseData, type Settings, timingOf, UsageError } from "../harness/settings.ts";
import { announce, type Context, type Suite } from "../harness/suite.ts";
import { describeRounds, MAX_LIVE_RESULTS } from "../harness/timing.ts";
import { times } from "../report/format.ts";
import { type Speed, setsLost, smallBodyMean, withRange } from "../report/speed.ts";
import type { Line, Report, Table } from "../report/table.ts";
import { atLeast } from "../report/targets.ts";
import { ENGINE_ROWS, type Row, WORK_ROWS } from "./rows.ts";
import { setTables } from "./set-tables.ts";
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
    ...atLeast(worst.ratio, row.worstTarget, `worst set, ${worst.name},`),
    ...atLeast(small, row.smallTarget, "under 1 KB"),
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

async function measure(context: Context): Promise<Report> {
  const { settings } = context;
  const figures = ["speed", "under 1 KB", "sets lost", "worst set"];
  const engines: Table = {
    title: "A full shape against TextDecoder + JSON.parse",
    columns: ["engine", ...figures],
    lines: [],
  };
  const work: Table = {
    title: `Other work, on ${context.engine.label}`,
    columns: ["decant", "against", ...figures],
    lines: [],
  };
  const paired = pairedTable([]);
  const releases: string[] = [];
  const report: Report = { tables: [engines, work, paired], notes: [], failures: [], releases };
  const sets: { kind: string; set: BodySet }[] = chooseData(findSets(settings, report.notes), settings).map(
    ({ kind, load }) => ({ kind, set: load(settings.quick ? QUICK_SET_LENGTH : undefined) }),
  );
  const rows = ROWS.filter(({ id }) => context.rows.includes(id));

  for (const row of rows) {
    const engine = row.engine && !settings.engine ? findEngine(row.engine, settings) : context.engine;
    if (typeof engine === "string") {
      report.notes.push(engine);
      continue;
    }
    if (row.importsPackages && engine.platform !== "node") {
      report.notes.push(`Skipped ${row.id}, which needs Node or Bun.`);
      continue;
    }
    const jobs = sets
      .filter(({ kind }) => !row.kind || kind === row.kind)
      .map(({ set }) => ({ set, contenders: [row.ours, row.against], paired: [row.ours] }));
    if (jobs.length === 0) {
      report.notes.push(`Skipped ${row.id}: none of the chosen sets holds ${row.kind}.`);
      continue;
    }
    announce(row.id, settings);
    const timing = timingOf(settings, ROUNDS, ROUND_MS);
    const outcome = await runJobs({ jobs, timing, includesSoloRun: false }, engine, context);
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

export const suite: Suite = {
  rowIds: ROWS.map(({ id }) => id),
  peers: ["zod", ...DATA_PACKAGES],
  method: [
    describeRounds(ROUNDS, ROUND_MS),
    `The last ${MAX_LIVE_RESULTS} results are kept alive, and ${OTHER_DECODERS} unrelated decoders run first.`,
  ].join(" "),
  isPortable: true,
  measure,
  deriveTables: setTables,
};
