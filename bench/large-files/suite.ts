import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadDocuments } from "../documents/load.ts";
import { messageOf } from "../harness/equality.ts";
import { versionOf } from "../harness/processes.ts";
import { announce, type Context, type Suite } from "../harness/suite.ts";
import type { Line, Report, Table } from "../report/table.ts";
import { MEMORY_COLUMNS, measureMemory } from "./memory.ts";
import type { FileRow, MemoryRow, SpeedRow, WithFile } from "./rows.ts";
import { measureSpeeds, ROUNDS, SPEED_COLUMNS } from "./speed.ts";

const QUICK_SHARE = 0.005;

interface Rows {
  speedRows: SpeedRow[];
  memoryRows: MemoryRow[];
}

/** Leaves out the peers that need a program which is not installed. Reports those, and the others' versions. */
function withInstalledPeers(rows: SpeedRow[], report: Report): SpeedRow[] {
  const needed = new Set(rows.flatMap(({ against }) => against.flatMap(({ contender }) => contender.needs ?? [])));
  const missing = new Set<string>();
  for (const name of needed) {
    const version = versionOf(name);
    if (version) report.releases?.push(`${name} ${version}`);
    else missing.add(name);
  }
  report.notes.push(...[...missing].map((name) => `Skipped ${name}, which is not installed.`));
  return rows.map((row) => ({
    ...row,
    against: row.against.filter(({ contender }) => !contender.needs?.some((name) => missing.has(name))),
  }));
}

async function measure({ speedRows, memoryRows }: Rows, context: Context): Promise<Report> {
  const { settings, scratch } = context;
  const documents = loadDocuments(settings);
  const speeds: Table = { title: "Speed", columns: SPEED_COLUMNS, lines: [] };
  const memory: Table = { title: "Memory as the file grows", columns: MEMORY_COLUMNS, lines: [] };
  const notes = [`The files repeat the records of ${documents.source}.`, ...documents.notes];
  const report: Report = { tables: [speeds, memory], notes, failures: [], releases: [] };

  async function addLines(table: Table, row: FileRow, work: (withFile: WithFile) => Promise<Line[]>): Promise<void> {
    const write = row.file(documents);
    if (!write) return void notes.push(`Skipped ${row.id}: nothing in ${documents.source} can fill its file.`);
    announce(row.id, settings);
    const path = join(scratch, "items");
    const size = row.megabytes * 1e6 * (settings.quick ? QUICK_SHARE : 1);
    const withFile: WithFile = (share, use) =>
      use(write(path, size * share)).finally(() => rmSync(path, { recursive: true }));
    try {
      table.lines.push(...(await work(withFile)));
    } catch (error) {
      report.failures.push(`${row.id}: ${messageOf(error)}`);
    }
  }

  const isChosen = ({ id }: FileRow) => context.rows.includes(id);
  const rows = withInstalledPeers(speedRows.filter(isChosen), report);
  for (const row of rows) {
    const sharing = rows.filter(({ file, megabytes }) => file === row.file && megabytes === row.megabytes);
    if (row === sharing[0])
      await addLines(speeds, row, (withFile) => measureSpeeds(sharing, withFile, context, report));
  }
  for (const row of memoryRows.filter(isChosen)) {
    await addLines(memory, row, (withFile) => measureMemory(row, withFile, context));
  }
  return report;
}

/** A suite of work on large files: its speed beside peers, and its memory as the file grows. */
export const largeFileSuite = ({ peers, ...rows }: Rows & Pick<Suite, "peers">): Suite => ({
  rowIds: [...rows.speedRows, ...rows.memoryRows].map(({ id }) => id),
  peers,
  method: `A speed is the median of ${ROUNDS} rounds, and the table of memory has one run for each file.`,
  measure: (context) => measure(rows, context),
});
