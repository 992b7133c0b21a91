import { generateReply } from "../documents/generated.ts";
import { type Runtime, worker } from "../harness/engines.ts";
import { messageOf } from "../harness/equality.ts";
import { inRounds } from "../harness/rounds.ts";
import { timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import type { Context, Suite } from "../harness/suite.ts";
import { figure, times } from "../report/format.ts";
import type { Line, Report } from "../report/table.ts";
import { atLeast, OTHER_BUILD } from "../report/targets.ts";
import { inferType } from "../shapes/infer.ts";
import type timeFirstDecodes from "./first-decodes.worker.ts";
import type timeImport from "./import.worker.ts";

// A process that lives for a moment varies more than a long one, and costs little.
const ROUNDS = 21;

interface Row {
  id: string;
  work: string;
  baseline: string;
  target?: number;
  /** Gives the milliseconds that decant, or the baseline, takes in a new process. */
  time(usesDecant: boolean, runtime: Runtime): Promise<number>;
}

const timeFirstDecodesInWorker = worker<typeof timeFirstDecodes>("startup/first-decodes");
const timeImportInWorker = worker<typeof timeImport>("startup/import");
const text = generateReply();
const type = inferType([JSON.parse(text)]);

const ROWS: Row[] = [
  {
    id: "import",
    work: "import",
    baseline: "importing zod",
    time: (usesDecant, runtime) => timeImportInWorker({ usesDecant }, runtime),
  },
  {
    id: "cold",
    work: "the first 100 decodes of a 100 KB reply, full shape",
    baseline: "JSON.parse + cached converter",
    target: 1,
    time: (usesDecant, runtime) => timeFirstDecodesInWorker({ usesDecant, text, type, decodes: 100 }, runtime),
  },
];

async function measureRow(row: Row, { settings, engine, ours, other }: Context): Promise<Line[]> {
  const baselines = [
    { label: row.baseline, target: row.target, usesDecant: false, build: ours },
    ...(other ? [{ ...OTHER_BUILD, usesDecant: true, build: other }] : []),
  ];
  const [own, ...theirs] = await inRounds(
    [{ usesDecant: true, build: ours }, ...baselines],
    timingOf(settings, ROUNDS).rounds,
    ({ usesDecant, build }) => row.time(usesDecant, { engine, build }),
  );
  return baselines.map(({ label, target, usesDecant }, index) => {
    const ratio = medianRatio(theirs[index], own);
    const cells = [row.work, figure(median(own), " ms"), label, figure(median(theirs[index]), " ms"), times(ratio)];
    return { id: row.id, cells, verdicts: atLeast(ratio, target, `against ${label}`), isDetail: usesDecant };
  });
}

async function measure(context: Context): Promise<Report> {
  const lines: Line[] = [];
  const failures: string[] = [];
  for (const row of ROWS.filter(({ id }) => context.rows.includes(id))) {
    try {
      lines.push(...(await measureRow(row, context)));
    } catch (error) {
      failures.push(`${row.id}: ${messageOf(error)}`);
    }
  }
  const columns = ["decant", "time", "against", "its time", "speed"];
  return { tables: [{ title: "In a new process", columns, lines }], notes: [], failures };
}

export const suite: Suite = {
  rowIds: ROWS.map(({ id }) => id),
  peers: ["zod"],
  method: `Each time is the median of ${ROUNDS} processes.`,
  measure,
};
