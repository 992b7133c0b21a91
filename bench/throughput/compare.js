import { generateEvents, generateSmallBody } from "../documents/generated.js";
import { inChild } from "../harness/child.js";
import { geometricMean, medianRatio } from "../harness/statistics.js";
import { OURS } from "./ours.js";
import { PEERS } from "./peers.js";
import { CROWDED_ROW } from "./rows.js";

const MEASURE = new URL("measure.js", import.meta.url);

const specialDocuments = () => [
  { name: "300-byte body", on: "body", text: generateSmallBody() },
  { name: "events, tag first", on: "tag-first", text: generateEvents("first") },
  { name: "events, tag last", on: "tag-last", text: generateEvents("last") },
];

function planProcesses(rows, documents) {
  const together = rows.filter((row) => row !== CROWDED_ROW);
  const jobs = [...documents, ...specialDocuments()].flatMap((document) => {
    const contenders = together.filter((row) => row.on === document.on).flatMap((row) => [row.ours, row.against]);
    return contenders.length > 0 ? [{ document, contenders: [...new Set(contenders)] }] : [];
  });
  const apart = (rows.includes(CROWDED_ROW) ? documents : []).map((document) => ({
    jobs: [{ document, contenders: ["shape", "parse-string"] }],
    startsAlone: true,
  }));
  return jobs.length > 0 ? [{ jobs }, ...apart] : apart;
}

function compareRow(row, results) {
  const ratios = results
    .filter(({ on, times }) => on === row.on && times[row.ours] && times[row.against])
    .map(({ name, times }) => ({ name, ratio: medianRatio(times[row.against], times[row.ours]) }));
  if (ratios.length === 0) return [];
  return {
    ...row,
    work: row.work ?? OURS[row.ours].label,
    baseline: row.baseline ?? PEERS[row.against].label,
    ratios,
    mean: geometricMean(ratios.map(({ ratio }) => ratio)),
    worst: ratios.reduce((worst, each) => (each.ratio < worst.ratio ? each : worst)),
  };
}

/** Measures rows over documents. Each of the `comparisons` is a row with its `ratios`, their `mean` and the `worst`. */
export async function compare(rows, documents, { timing, scratch, runtime }) {
  const outcomes = [];
  for (const plan of planProcesses(rows, documents)) {
    const crashed = (error) => ({ results: [], notes: [], failures: [`The measurement failed: ${error.message}`] });
    outcomes.push(await inChild(MEASURE, { ...plan, timing }, { scratch, runtime }).catch(crashed));
  }
  const all = (part) => [...new Set(outcomes.flatMap((outcome) => outcome[part]))];
  const results = all("results");
  return {
    comparisons: rows.flatMap((row) => compareRow(row, results)),
    results,
    notes: all("notes"),
    failures: all("failures"),
  };
}
