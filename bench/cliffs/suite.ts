import { worker } from "../harness/engines.ts";
import { timingOf } from "../harness/settings.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import { type Line, type Report, times, verdict } from "../report/format.ts";
import { CASES } from "./cases.ts";
import type sweep from "./sweep.worker.ts";

const ROUNDS = 5;
const ROUND_MS = 4;
/** A case that looks slow is measured again for longer, since a short measurement can be an outlier. */
const SECOND_ROUND_MS = 12;
const MIN_SPEED = 0.5;

const sweepApart = worker<typeof sweep>("cliffs/sweep");

type Speeds = Awaited<ReturnType<typeof sweep>>["speeds"][string];

const keepsUpWithNeighbour = (id: string, speeds: Speeds) =>
  speeds.every(({ neighbour }) => neighbour >= (CASES[id].target ?? MIN_SPEED));
const keepsUpWithNoCodegen = (speeds: Speeds) => speeds.every(({ noCodegen }) => noCodegen >= MIN_SPEED);
const isCliff = (id: string, speeds: Speeds) => !keepsUpWithNeighbour(id, speeds) || !keepsUpWithNoCodegen(speeds);

function lineFor(id: string, speeds: Speeds): Line {
  const { label, neighbour, target } = CASES[id];
  const verdicts = [
    ...(keepsUpWithNeighbour(id, speeds) ? [] : [verdict(`${target ?? MIN_SPEED}× its neighbour`, false)]),
    ...(keepsUpWithNoCodegen(speeds) ? [] : [verdict(`${MIN_SPEED}× codegen: false`, false)]),
  ];
  const ratios = [...speeds.map((each) => each.neighbour), ...speeds.map((each) => each.noCodegen)];
  const cells = [label, neighbour.label, ...ratios.map(times)];
  return { id, cells, verdicts, isDetail: !target && verdicts.length === 0 };
}

async function measure({ settings, rows, engine, ours: build }: Assignment): Promise<Report> {
  const workloads = [
    { bodies: settings.quick ? 10 : 100, recordsPerBody: 1 },
    { bodies: settings.quick ? 1 : 2, recordsPerBody: settings.quick ? 30 : 150 },
  ];
  const run = (ids: string[], roundMs: number) =>
    sweepApart({ ids, workloads, timing: timingOf(settings, ROUNDS, roundMs) }, { engine, build });
  const { speeds, failures } = await run(rows, ROUND_MS);
  const suspects = Object.keys(speeds).filter((id) => isCliff(id, speeds[id]));
  if (suspects.length > 0 && !settings.quick) {
    const second = await run(suspects, SECOND_ROUND_MS);
    for (const id of suspects) delete speeds[id];
    Object.assign(speeds, second.speeds);
    failures.push(...second.failures);
  }
  const lines = rows.filter((id) => speeds[id]).map((id) => lineFor(id, speeds[id]));
  const columns = [
    "case",
    "neighbour",
    "one record",
    "a page",
    "one record, to codegen: false",
    "a page, to codegen: false",
  ];
  const notes = [`The sweep has ${Object.keys(CASES).length} cases.`];
  return {
    tables: [{ title: "Speed against a neighbour, and against codegen: false", columns, lines }],
    notes,
    failures,
  };
}

export const suite: Suite = { rowIds: Object.keys(CASES), peers: ["zod", "valibot"], measure };
