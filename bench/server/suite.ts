import { type BodySet, toBodySet } from "../documents/body-set.ts";
import { bytesOf } from "../documents/text.ts";
import { type Engine, findEngine } from "../harness/engines.ts";
import { checkEqual, messageOf } from "../harness/equality.ts";
import { inRounds } from "../harness/rounds.ts";
import { type EngineId, timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import { announce, type Context, type Suite } from "../harness/suite.ts";
import { describeRounds } from "../harness/timing.ts";
import { figure, size, times } from "../report/format.ts";
import type { Line, Report } from "../report/table.ts";
import { atLeast, OTHER_BUILD } from "../report/targets.ts";
import { expectedResult } from "../shapes/expected.ts";
import { pagesOf, trafficSets } from "../traffic/sets.ts";
import { CONNECTIONS, canReadCpuTime, type Server, startServer } from "./server.ts";

const WORK = "decodeAsync(request)";
const ROUNDS = 9;
const ROUND_MS = 200;
const WARM_UP_MS = 1500;
/** Few enough that a round holds several passes. */
const MAX_BODIES = 100;

interface Row {
  id: string;
  engine?: EngineId;
  /** The name of a traffic set. */
  set: string;
  /** Puts this many of the set's bodies into each request, as an array. */
  pageSize?: number;
  target?: number;
}

const fiftyKilobytes = { set: "earthquakes", pageSize: 70 };

const ROWS: Row[] = [
  { id: "server-400", set: "movies", target: 1 },
  { id: "server-3k", set: "project-items", target: 1 },
  { id: "server-12k", set: "issues", target: 1 },
  { id: "server-50k", ...fiftyKilobytes, target: 1 },
  { id: "server-1500k", set: "flight-exports", target: 1 },
  { id: "workerd-400", engine: "workerd", set: "movies" },
  { id: "workerd-50k", engine: "workerd", ...fiftyKilobytes, target: 1.3 },
];

function bodiesFor({ set, pageSize }: Row): BodySet {
  const texts = trafficSets(false).flatMap(({ name, load }) => (name === set ? load().texts : []));
  const bodies = pageSize ? pagesOf(texts, pageSize).map((page) => `[${page.join()}]`) : texts;
  return toBodySet(set, bodies.slice(0, MAX_BODIES));
}

async function measureRow(row: Row, engine: Engine, { settings, ours, other }: Context): Promise<Line[]> {
  const { texts, type } = bodiesFor(row);
  const bodies = texts.slice(0, settings.quick ? 1 : undefined).map(bytesOf);
  const { rounds, milliseconds, warmUp } = timingOf(settings, ROUNDS, ROUND_MS);
  const baseline = engine.platform === "workerd" ? "request.json() + zod" : "gathered chunks + JSON.parse + zod";
  const baselines = [
    { label: baseline, target: row.target, usesDecant: false, build: ours },
    ...(other ? [{ ...OTHER_BUILD, usesDecant: true, build: other }] : []),
  ];
  const servers: Server[] = [];
  try {
    for (const { usesDecant, build } of [{ usesDecant: true, build: ours }, ...baselines]) {
      const server = await startServer({ usesDecant, type }, { engine, build });
      servers.push(server);
      if (warmUp) await server.load(bodies, WARM_UP_MS);
      for (const [index, body] of bodies.entries()) {
        const parsed = JSON.parse(texts[index]);
        checkEqual(JSON.parse(await server.post("/echo", body)), usesDecant ? expectedResult(type, parsed) : parsed);
      }
    }
    const [own, ...theirs] = await inRounds(servers, rounds, (server) => server.load(bodies, milliseconds));
    const bodyBytes = bodies.reduce((sum, body) => sum + body.length, 0) / bodies.length;
    return baselines.map(({ label, target, usesDecant }, index) => {
      const ratio = medianRatio(theirs[index], own);
      const [ourCpu, theirCpu] = [own, theirs[index]].map((cpu) => figure(median(cpu), " µs"));
      const cells = [engine.label, size(bodyBytes), ourCpu, label, theirCpu, times(ratio)];
      const speed = { mean: ratio, ratios: [{ name: row.set, bodyBytes, ratio }] };
      return {
        id: row.id,
        cells,
        verdicts: atLeast(ratio, target, `against ${label}`),
        isDetail: usesDecant,
        comparison: { work: WORK, baseline: label, engine: engine.label, speed },
      };
    });
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

async function measure(context: Context): Promise<Report> {
  const { settings } = context;
  const lines: Line[] = [];
  const releases: string[] = [];
  const columns = ["server", "mean body", WORK, "against", "its time", "speed"];
  const report: Report = {
    tables: [{ title: "CPU time for a request", columns, lines }],
    notes: [],
    failures: [],
    releases,
  };
  if (!canReadCpuTime())
    return { ...report, notes: ["Skipped the servers, whose CPU time is read from Linux's /proc."] };
  for (const row of ROWS.filter(({ id }) => context.rows.includes(id))) {
    const engine = row.engine ? findEngine(row.engine, settings) : context.engine;
    if (typeof engine === "string") {
      report.notes.push(engine);
      continue;
    }
    announce(row.id, settings);
    releases.push(engine.release);
    try {
      lines.push(...(await measureRow(row, engine, context)));
    } catch (error) {
      report.failures.push(`${row.id}: ${messageOf(error)}`);
    }
  }
  return report;
}

export const suite: Suite = {
  rowIds: ROWS.map(({ id }) => id),
  peers: ["zod"],
  method: `${describeRounds(ROUNDS, ROUND_MS)} The client keeps ${CONNECTIONS} connections busy.`,
  measure,
};
