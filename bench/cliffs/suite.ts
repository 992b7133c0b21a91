import { worker } from "../harness/engines.ts";
import { timingOf } from "../harness/settings.ts";
import type { Context, Suite } from "../harness/suite.ts";
import { describeRounds } from "../harness/timing.ts";
import { times } from "../report/format.ts";
import type { Line, Report, Verdict } from "../report/table.ts";
import { atLeast, OTHER_BUILD_NOTE } from "../report/targets.ts";
import { CASES } from "./cases.ts";
import type sweep from "./sweep.worker.ts";

const ROUNDS = 5;
const ROUND_MS = 4;
/** A case that looks slow is measured again for longer, since a short measurement can be an outlier. */
const SECOND_ROUND_MS = 12;
const MIN_SPEED = 0.5;
const PAGE_RECORDS = 150;

const sweepInWorker = worker<typeof sweep>("cliffs/sweep");

type Speeds = Awaited<ReturnType<typeof sweep>>["speeds"][string];

const verdictsOn = (id: string, speeds: Speeds): Verdict[] => [
  ...atLeast(Math.min(...speeds.map((each) => each.neighbour)), CASES[id].target ?? MIN_SPEED, "against its neighbour"),
  ...atLeast(Math.min(...speeds.map((each) => each.noCodegen)), MIN_SPEED, "against codegen: false"),
];

const isCliff = (id: string, speeds: Speeds) => verdictsOn(id, speeds).some(({ isMet }) => !isMet);

function lineFor(id: string, speeds: Speeds): Line {
  const { label, neighbour, target } = CASES[id];
  const ratios = [...speeds.map((each) => each.neighbour), ...speeds.map((each) => each.noCodegen)];
  const cells = [label, neighbour.label, ...ratios.map(times)];
  return { id, cells, verdicts: verdictsOn(id, speeds), isDetail: !target && !isCliff(id, speeds) };
}

async function measure({ settings, rows, engine, ours: build, other }: Context): Promise<Report> {
  const workloads = [
    { bodies: settings.quick ? 10 : 100, recordsPerBody: 1 },
    { bodies: settings.quick ? 1 : 2, recordsPerBody: settings.quick ? 30 : PAGE_RECORDS },
  ];
  const run = (ids: string[], roundMs: number) =>
    sweepInWorker({ ids, workloads, timing: timingOf(settings, ROUNDS, roundMs) }, { engine, build });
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
  const notes = other ? [`${OTHER_BUILD_NOTE} is not swept: a case is compared only within one build.`] : [];
  return {
    tables: [{ title: "Speed against a neighbour, and against codegen: false", columns, lines }],
    notes,
    failures,
  };
}

export const suite: Suite = {
  rowIds: Object.keys(CASES),
  peers: ["zod", "valibot"],
  method: [
    `The sweep has ${Object.keys(CASES).length} cases, and a page has ${PAGE_RECORDS} records.`,
    `The table shows the commonest cases and every case under ${MIN_SPEED}× in any column.`,
    describeRounds(ROUNDS, ROUND_MS),
  ].join(" "),
  measure,
};
