import { inChild } from "../harness/child.js";
import { MIB } from "../harness/memory.js";
import { median, medianRatio } from "../harness/statistics.js";
import { figure, times, verdict } from "../report/format.js";
import { ENDLESS_CASES } from "./endless-cases.js";
import { RETENTION_CASES } from "./retention.js";
import { SCALING_CASES } from "./scaling-cases.js";

// Linear work gives 10 and quadratic work 100. The room above 10 is for input that outgrows the processor's caches.
const MOST_GROWTH = 15;
const HEAP_MIB = 256;
const MOST_HELD_MIB = 10;

const moduleAt = (name) => new URL(name, import.meta.url);

async function scalingCells(id, { quick, timing, scratch }) {
  const input = { id, share: quick ? 0.01 : 1, timing };
  const { bytes, times: measured } = await inChild(moduleAt("scaling.js"), input, { scratch });
  const growth = medianRatio(measured.large, measured.small);
  return [
    figure(bytes / 1e6, " MB"),
    figure(median(measured.large), " ms"),
    times(growth),
    times(measured["large-native"] && medianRatio(measured["large-native"], measured["small-native"])),
    verdict(`at most ${MOST_GROWTH}×`, growth <= MOST_GROWTH),
  ];
}

async function refusalCells(id, { quick, scratch }) {
  const flags = [`--max-old-space-size=${HEAP_MIB}`];
  const measured = await inChild(moduleAt("refusal.js"), { id, quick, scratch }, { scratch, flags });
  const value = measured.value >= MIB ? `${measured.value / MIB} MiB` : measured.value.toLocaleString("en-US");
  return [
    `${ENDLESS_CASES[id].limit}: ${value}${measured.isSet ? "" : " (default)"}`,
    figure(measured.totalMs, " ms"),
    figure(measured.lateMs, " ms"),
    figure(measured.peakMemory / MIB, " MiB"),
    verdict("within 1 s", measured.lateMs <= 1000),
  ];
}

async function retentionCells(id, { quick, scratch }) {
  const keys = quick ? 10_000 : 1_000_000;
  const { held } = await inChild(moduleAt("retention.js"), { id, keys }, { scratch, flags: ["--expose-gc"] });
  return [figure(held / MIB, " MiB"), verdict(`under ${MOST_HELD_MIB} MiB`, held < MOST_HELD_MIB * MIB)];
}

const PARTS = [
  {
    title: "Ten times the input",
    columns: ["input", "larger size", "its time", "growth in time", "JSON.parse's growth", "target"],
    cases: SCALING_CASES,
    cellsOf: scalingCells,
  },
  {
    title: `Endless input, under a heap of ${HEAP_MIB} MiB`,
    columns: ["input", "limit", "time in all", "after passing it", "peak memory", "target"],
    cases: ENDLESS_CASES,
    cellsOf: refusalCells,
  },
  {
    title: "What a reused decoder holds after a million distinct keys",
    columns: ["decoded as", "held", "target"],
    cases: RETENTION_CASES,
    cellsOf: retentionCells,
  },
];

export const rowIds = PARTS.flatMap(({ cases }) => Object.keys(cases));

export async function run(settings) {
  const report = { tables: [], notes: [], failures: [] };
  for (const { title, columns, cases, cellsOf } of PARTS) {
    const rows = [];
    for (const [id, { label }] of Object.entries(cases).filter(([id]) => settings.rows.includes(id))) {
      if (!settings.quick) console.error(`Measuring ${id}`);
      try {
        rows.push([id, label, ...(await cellsOf(id, settings))]);
      } catch (error) {
        report.failures.push(`${id}: ${error.message}`);
      }
    }
    report.tables.push({ title, columns: ["row", ...columns], rows });
  }
  return report;
}
