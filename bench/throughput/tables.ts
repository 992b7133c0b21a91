import type { Engine } from "../harness/engines.ts";
import { median } from "../harness/statistics.ts";
import { atLeast, figure, NOT_MEASURED, OTHER_BUILD, type Table, times, verdict } from "../report/format.ts";
import { pairedSpeedOf, type Speed, speedOf } from "./compare.ts";
import type { Result } from "./measure.worker.ts";
import { OURS } from "./ours.ts";
import { PEERS } from "./peers.ts";
import type { Row } from "./rows.ts";

export interface EngineResults {
  engine: Engine;
  results: Result[];
}

const CONTENDERS = { ...OURS, ...PEERS };

export const labelsOf = ({ work, baseline, ours, against }: Row): { work: string; baseline: string } => ({
  work: work ?? CONTENDERS[ours].label,
  baseline: baseline ?? CONTENDERS[against].label,
});

function withRange(speed: Speed | undefined): string {
  if (!speed) return NOT_MEASURED;
  const { mean, ratios } = speed;
  const range = [0, ratios.length - 1].map((index) => figure(ratios[index].ratio)).join("–");
  return ratios.length > 1 ? `${times(mean)} (${range})` : times(mean);
}

function judge({ targets, floor }: Row, { mean, ratios }: Speed, { id }: Engine): string[] {
  const verdicts = atLeast(mean, targets?.[id]);
  if (!floor || id !== "node26") return verdicts;
  const slow = ratios.filter(({ name, ratio }) => ratio < floor(name)).map(({ name }) => ` by ${name}`);
  return [...verdicts, verdict("floor", slow.length === 0) + slow.join(",")];
}

/** A column of speeds for each engine that measured any of the rows. */
function engineTable(title: string, rows: Row[], measured: EngineResults[], speedIn: typeof speedOf): Table {
  const shown = measured.filter(({ results }) => rows.some((row) => speedIn(row, results)));
  const lines = rows.flatMap((row) => {
    const speeds = shown.map(({ results }) => speedIn(row, results));
    const verdicts = shown.flatMap(({ engine }, index) => {
      const speed = speeds[index];
      return (speed ? judge(row, speed, engine) : []).map((text) =>
        shown.length > 1 ? `${engine.label}: ${text}` : text,
      );
    });
    const { work, baseline } = labelsOf(row);
    return speeds.some(Boolean) ? [{ id: row.id, cells: [work, baseline, ...speeds.map(withRange)], verdicts }] : [];
  });
  return { title, columns: ["decant", "against", ...shown.map(({ engine }) => engine.label)], lines };
}

export const summaryTable = (title: string, rows: Row[], measured: EngineResults[]): Table =>
  engineTable(title, rows, measured, speedOf);

/** Each kind of work once, against the build that `--against` names. */
export function pairedTable(rows: Row[], measured: EngineResults[]): Table {
  const targets = Object.fromEntries(measured.map(({ engine }) => [engine.id, OTHER_BUILD.target]));
  const paired = rows
    .filter((row) => row === rows.find((first) => labelsOf(first).work === labelsOf(row).work))
    .map((row) => ({ ...row, baseline: OTHER_BUILD.label, targets, floor: undefined }));
  return { ...engineTable(`Against ${OTHER_BUILD.label}`, paired, measured, pairedSpeedOf), isDetail: true };
}

export function documentTable(rows: Row[], { engine, results }: EngineResults): Table {
  const names = [...new Set(results.filter(({ on }) => !on).map(({ name }) => name))];
  const lines = rows.flatMap((row) => {
    const ratios = (!row.on && speedOf(row, results)?.ratios) || [];
    const cells = names.map((name) => times(ratios.find((each) => each.name === name)?.ratio));
    return ratios.length > 1 ? [{ id: row.id, cells }] : [];
  });
  return { title: `Each row by document, on ${engine.label}`, columns: names, lines, isDetail: true };
}

export function megabytesTable({ engine, results }: EngineResults): Table {
  const shown = results.filter(({ timesAlone }) => !timesAlone);
  const lines = [...new Set(shown.flatMap(({ times }) => Object.keys(times)))].map((id) => ({
    id,
    cells: shown.map(({ bytes, times }) => figure(times[id] && bytes / 1000 / median(times[id]))),
  }));
  const columns = shown.map(({ name }) => name);
  return { title: `Each contender's megabytes a second, on ${engine.label}`, columns, lines, isDetail: true };
}
