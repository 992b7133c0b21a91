import { generateReply } from "../documents/generated.ts";
import { messageOf } from "../harness/agreement.ts";
import { type Place, worker } from "../harness/engines.ts";
import { inRounds } from "../harness/rounds.ts";
import { timingOf } from "../harness/settings.ts";
import { median, medianRatio } from "../harness/statistics.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import { atLeast, figure, type Line, OTHER_BUILD, type Report, times } from "../report/format.ts";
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
  time(usesDecant: boolean, place: Place): Promise<number>;
}

const firstDecodesApart = worker<typeof timeFirstDecodes>("startup/first-decodes");
const importApart = worker<typeof timeImport>("startup/import");
const text = generateReply();
const type = inferType([JSON.parse(text)]);

const ROWS: Row[] = [
  {
    id: "import",
    work: "import",
    baseline: "importing zod",
    time: (usesDecant, place) => importApart({ usesDecant }, place),
  },
  {
    id: "cold",
    work: "the first 100 decodes of a 100 kB reply, full shape",
    baseline: "JSON.parse + cached converter",
    target: 1,
    time: (usesDecant, place) => firstDecodesApart({ usesDecant, text, type, decodes: 100 }, place),
  },
];

async function measureRow(row: Row, { settings, engine, ours, other }: Assignment): Promise<Line[]> {
  const rivals = [
    { label: row.baseline, target: row.target, usesDecant: false, build: ours },
    ...(other ? [{ ...OTHER_BUILD, usesDecant: true, build: other }] : []),
  ];
  const [own, ...theirs] = await inRounds(
    [{ usesDecant: true, build: ours }, ...rivals],
    timingOf(settings, ROUNDS).rounds,
    ({ usesDecant, build }) => row.time(usesDecant, { engine, build }),
  );
  return rivals.map(({ label, target, usesDecant }, index) => {
    const ratio = medianRatio(theirs[index], own);
    const cells = [row.work, figure(median(own), " ms"), label, figure(median(theirs[index]), " ms"), times(ratio)];
    return { id: row.id, cells, verdicts: atLeast(ratio, target), isDetail: usesDecant };
  });
}

async function measure(assignment: Assignment): Promise<Report> {
  const lines: Line[] = [];
  const failures: string[] = [];
  for (const row of ROWS.filter(({ id }) => assignment.rows.includes(id))) {
    try {
      lines.push(...(await measureRow(row, assignment)));
    } catch (error) {
      failures.push(`${row.id}: ${messageOf(error)}`);
    }
  }
  const columns = ["decant", "time", "against", "its time", "speed"];
  return { tables: [{ title: "In a new process", columns, lines }], notes: [], failures };
}

export const suite: Suite = { rowIds: ROWS.map(({ id }) => id), peers: ["zod"], measure };
