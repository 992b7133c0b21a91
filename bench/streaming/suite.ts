import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadDocuments } from "../documents/load.ts";
import { messageOf } from "../harness/agreement.ts";
import { versionOf } from "../harness/processes.ts";
import type { Assignment, Suite } from "../harness/suite.ts";
import { figure, type Line, mebibytes, type Report, type Table, times, under, verdict } from "../report/format.ts";
import type { ItemFile } from "./files.ts";
import { isReader, readOnce } from "./measure.ts";
import { MEMORY_ROWS, type Row, SPEED_ROWS } from "./rows.ts";
import { MAX_MEMORY_MIB, measureSpeeds, SPEED_COLUMNS } from "./speeds.ts";

const MAX_GROWTH = 1.2;
const QUICK_SHARE = 0.005;

/** Writes a row's kind of file at a share of its size, and removes it after the work. */
type WithFile = <Result>(share: number, work: (file: ItemFile) => Promise<Result>) => Promise<Result>;

async function measureMemory(row: Row, withFile: WithFile, { engine, ours }: Assignment): Promise<Line[]> {
  // A library's items are only counted here, because comparing them would add to the memory of its process.
  const read = async (file: ItemFile) => {
    const { totalMs, peakMemory = Number.NaN } = await readOnce(
      row.ours,
      file,
      { engine, build: ours },
      !isReader(row.ours),
    );
    return { bytes: file.bytes, totalMs, peakMemory };
  };
  const small = await withFile(0.1, read);
  const { bytes, totalMs, peakMemory } = await withFile(1, read);
  const growth = peakMemory / small.peakMemory;
  const cells = [
    row.work,
    figure(bytes / 1e6, " MB"),
    figure(totalMs / 1000, " s"),
    mebibytes(peakMemory),
    times(growth),
  ];
  const verdicts = under(peakMemory, MAX_MEMORY_MIB);
  if (!Number.isNaN(growth)) verdicts.push(verdict(`growth at most ${MAX_GROWTH}×`, growth <= MAX_GROWTH));
  if (row.maxSeconds) verdicts.push(verdict(`within ${row.maxSeconds} s`, totalMs <= row.maxSeconds * 1000));
  return [{ id: row.id, cells, verdicts }];
}

async function measure(assignment: Assignment): Promise<Report> {
  const { settings, scratch } = assignment;
  const inputs = loadDocuments(settings);
  const speeds: Table = { title: "Speed", columns: SPEED_COLUMNS, lines: [] };
  const memory: Table = {
    title: "Memory as the file grows",
    columns: ["work", "file", "time", "peak memory", "against a tenth of the file"],
    lines: [],
  };
  const notes = [`The files repeat the records of ${inputs.source}.`, ...inputs.notes];
  const report: Report = { tables: [speeds, memory], notes, failures: [] };

  async function addLines({ lines }: Table, row: Row, work: (withFile: WithFile) => Promise<Line[]>): Promise<void> {
    const write = row.file(inputs);
    if (!write) return void notes.push(`Skipped ${row.id}: nothing in ${inputs.source} can fill its file.`);
    if (!settings.quick) console.error(`Measuring ${row.id}`);
    const path = join(scratch, "items");
    const size = row.megabytes * 1e6 * (settings.quick ? QUICK_SHARE : 1);
    try {
      lines.push(...(await work((share, use) => use(write(path, size * share)).finally(() => rmSync(path)))));
    } catch (error) {
      report.failures.push(`${row.id}: ${messageOf(error)}`);
    }
  }

  const isChosen = ({ id }: Row) => assignment.rows.includes(id);
  const jq = versionOf("jq");
  if (SPEED_ROWS.some((row) => isChosen(row) && row.against.some(({ id }) => id === "jq"))) {
    notes.push(jq ? `The version of jq is ${jq}.` : "Skipped jq, which is not installed.");
  }
  const rows = SPEED_ROWS.filter(isChosen).map((row) => ({
    ...row,
    against: row.against.filter(({ id }) => id !== "jq" || jq),
  }));
  for (const kind of new Set(rows.map(({ file }) => file))) {
    const sharing = rows.filter(({ file }) => file === kind);
    await addLines(speeds, sharing[0], (withFile) =>
      withFile(1, (file) => measureSpeeds(sharing, file, assignment, report)),
    );
  }
  for (const row of MEMORY_ROWS.filter(isChosen)) {
    await addLines(memory, row, (withFile) => measureMemory(row, withFile, assignment));
  }
  return report;
}

export const suite: Suite = {
  rowIds: [...SPEED_ROWS, ...MEMORY_ROWS].map(({ id }) => id),
  peers: ["stream-json", "@streamparser/json", "@discoveryjs/json-ext", "@duckdb/node-api"],
  measure,
};
