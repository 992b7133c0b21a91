import { loadDocuments } from "../documents/load.js";
import { median } from "../harness/statistics.js";
import { drawChart } from "../report/chart.js";
import { atLeast, figure, times, worstOf } from "../report/format.js";
import { compare } from "./compare.js";
import { OURS } from "./ours.js";
import { PEERS } from "./peers.js";
import { COST_ROWS, PEER_ROWS } from "./rows.js";

const ROWS = [...PEER_ROWS, ...COST_ROWS];

export const rowIds = ROWS.map(({ id }) => id);

function summaryTable({ title, comparisons }) {
  const rows = comparisons.map((row) => {
    const verdicts = (row.targets ?? []).map((target) => atLeast(row.mean, target));
    if (row.floor) verdicts.push(`worst ${atLeast(row.worst.ratio, row.floor)}`);
    return [row.id, row.work, row.baseline, times(row.mean), worstOf(row), verdicts.join("; ")];
  });
  return { title, columns: ["row", "decant", "against", "speed", "worst document", "target"], rows };
}

function ratioTable(comparisons, names) {
  const rows = comparisons
    .filter((row) => !row.on)
    .map(({ id, ratios }) => [id, ...names.map((name) => times(ratios.find((each) => each.name === name)?.ratio))]);
  return { title: "Each row by document", columns: ["row", ...names], rows };
}

function speedTable(results) {
  const labels = [
    ...Object.entries(OURS).map(([id, { label }]) => [id, `decant: ${label}`]),
    ...Object.entries(PEERS).map(([id, { label }]) => [id, label]),
  ];
  const timed = results.filter((result) => labels.some(([id]) => result.times[id]));
  const shown = timed.filter(({ on }) => !on?.startsWith("tag"));
  const speed = (result, id) => figure(result.times[id] && result.bytes / 1000 / median(result.times[id]));
  const rows = labels
    .filter(([id]) => shown.some((result) => result.times[id]))
    .map(([id, label]) => [label, ...shown.map((result) => speed(result, id))]);
  if (rows.length > 0) rows.unshift(["size in kB", ...shown.map(({ bytes }) => figure(bytes / 1000))]);
  return { title: "Megabytes a second", columns: ["contender", ...shown.map(({ name }) => name)], rows };
}

export async function run(settings) {
  const { source, documents, notes: skipped } = loadDocuments(settings);
  const rows = ROWS.filter(({ id }) => settings.rows.includes(id));
  const { comparisons, results, notes, failures } = await compare(rows, documents, settings);
  const among = (group) => comparisons.filter(({ id }) => group.some((row) => row.id === id));
  const groups = [
    { title: "Against other libraries", comparisons: among(PEER_ROWS) },
    { title: "Against decant's own best case", comparisons: among(COST_ROWS) },
  ];
  const names = documents.map(({ name }) => name);
  return {
    tables: [...groups.map(summaryTable), ratioTable(comparisons, names), speedTable(results)],
    chart: drawChart(groups, `Node ${process.versions.node}, ${source}`),
    notes: [`Measured on ${source}.`, ...skipped, ...notes],
    failures,
  };
}
