import { size, times } from "../report/format.ts";
import type { Line, Table } from "../report/table.ts";
import { ENGINE_ROWS, type Row, WORK_ROWS } from "./rows.ts";
import { trafficSets } from "./sets.ts";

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

export const setTables = (lines: Line[]): Table[] => [
  setTable("A full shape, set by set", ENGINE_ROWS, lines, ({ cells }) => cells[0]),
  { ...setTable("Other work, set by set", WORK_ROWS, lines, ({ id }) => id), isDetail: true },
];
