import { messageOf } from "../harness/equality.ts";
import { announce, type Context, type Suite } from "../harness/suite.ts";
import { times } from "../report/format.ts";
import type { Line, Report, Table } from "../report/table.ts";
import { atLeast, OTHER_BUILD, OTHER_BUILD_NOTE } from "../report/targets.ts";
import { ALL_ERRORS } from "./all-errors.ts";
import { INTEGER_KEYS } from "./integer-keys.ts";
import { REFUSAL } from "./refusal.ts";
import { RETENTION } from "./retention.ts";
import { ROUNDS, SCALING } from "./scaling.ts";

const SECTIONS = [SCALING, REFUSAL, ALL_ERRORS, RETENTION, INTEGER_KEYS];

async function measure(context: Context): Promise<Report> {
  const report: Report = { tables: [], notes: [], failures: [] };
  const againstOther = `against ${OTHER_BUILD.label}`;
  const pairs: Table = { title: `Speed ${againstOther}`, columns: ["input", "speed"], lines: [], isDetail: true };
  for (const { title, columns, cases, measure } of SECTIONS) {
    const lines: Line[] = [];
    for (const [id, { label }] of Object.entries(cases).filter(([id]) => context.rows.includes(id))) {
      announce(id, context.settings);
      try {
        const { cells, verdicts, paired } = await measure(id, context);
        lines.push({ id, cells: [label, ...cells], verdicts });
        if (typeof paired === "string") report.notes.push(`${OTHER_BUILD_NOTE} cannot do ${id}: ${paired}`);
        if (typeof paired === "number") {
          const verdicts = atLeast(paired, OTHER_BUILD.target, againstOther);
          pairs.lines.push({ id, cells: [label, times(paired)], verdicts });
        }
      } catch (error) {
        report.failures.push(`${id}: ${messageOf(error)}`);
      }
    }
    report.tables.push({ title, columns, lines });
  }
  report.tables.push(pairs);
  return report;
}

export const suite: Suite = {
  rowIds: SECTIONS.flatMap(({ cases }) => Object.keys(cases)),
  peers: [],
  method: `Growth is the time of the input over the time of a tenth of it, as the median of ${ROUNDS} rounds: linear work gives 10× and quadratic work 100×.`,
  measure,
};
