import { join } from "node:path";
import { install, installedVersion, readJson } from "../../scripts/packages.js";
import { loadDocuments } from "../documents/load.js";
import { times, worstOf } from "../report/format.js";
import { compare } from "../throughput/compare.js";
import { PEER_ROWS } from "../throughput/rows.js";

const RUNTIMES = { node: "Node", bun: "Bun" };
const ROWS = PEER_ROWS.filter((row) => row.main);

export const rowIds = ROWS.map(({ id }) => id);

function binaryOf(name) {
  const folder = join(import.meta.dirname, "node_modules", name);
  return join(folder, readJson(folder, "package.json").bin[name]);
}

export async function run(settings) {
  install(import.meta.dirname);
  const { source, documents, notes } = loadDocuments(settings);
  const rows = ROWS.filter(({ id }) => settings.rows.includes(id));
  const report = { tables: [], notes: [`Measured on ${source}.`, ...notes], failures: [] };
  for (const [name, label] of Object.entries(RUNTIMES)) {
    const title = `${label} ${installedVersion(import.meta.dirname, name)}`;
    console.error(`On ${title}`);
    const outcome = await compare(rows, documents, { ...settings, runtime: binaryOf(name) });
    report.tables.push({
      title,
      columns: ["row", "decant", "against", "speed", "worst document"],
      rows: outcome.comparisons.map((row) => [row.id, row.work, row.baseline, times(row.mean), worstOf(row)]),
    });
    report.notes.push(...outcome.notes.filter((note) => !report.notes.includes(note)));
    report.failures.push(...outcome.failures.map((failure) => `${title}: ${failure}`));
  }
  return report;
}
