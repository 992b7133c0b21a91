import { basename } from "node:path";
import { type Document, generateEvents, generateSmallBody } from "../documents/generated.ts";
import { messageOf } from "../harness/agreement.ts";
import { type Build, bundleWorker } from "../harness/builds.ts";
import { type Engine, worker } from "../harness/engines.ts";
import { timingOf } from "../harness/settings.ts";
import { geometricMean, medianRatio } from "../harness/statistics.ts";
import type { Assignment } from "../harness/suite.ts";
import type measure from "./measure.worker.ts";
import type { Job, Outcome, Plan, Result } from "./measure.worker.ts";
import type { Row, Special } from "./rows.ts";

const ROUNDS = 7;
const OTHER_PREFIX = "other:";

const measureApart = worker<typeof measure>("throughput/measure");

interface Inputs {
  documents: Document[];
  events: Document;
}

function planProcesses(rows: Row[], { documents, events }: Inputs): Plan[] {
  const specials: [Special, Document][] = [
    ["events", events],
    ["body", { name: "300-byte body", text: generateSmallBody() }],
    ["tag-first", { name: "events, tag first", text: generateEvents("first") }],
    ["tag-last", { name: "events, tag last", text: generateEvents("last") }],
  ];
  const jobsFor = (chosen: Row[]): Job[] =>
    [...documents.map((document) => [undefined, document] as const), ...specials].flatMap(([on, document]) => {
      const contenders = chosen.filter((row) => row.on === on).flatMap((row) => [row.ours, row.against]);
      return contenders.length > 0 ? [{ document, on, contenders: [...new Set(contenders)] }] : [];
    });
  const together = { jobs: jobsFor(rows.filter((row) => !row.startsAlone)), startsAlone: false };
  const apart = jobsFor(rows.filter((row) => row.startsAlone)).map((job) => ({ jobs: [job], startsAlone: true }));
  return [together, ...apart].filter(({ jobs }) => jobs.length > 0);
}

/** Measures rows on one engine. */
export async function measureRows(
  rows: Row[],
  inputs: Inputs,
  engine: Engine,
  { settings, ours, other }: Assignment,
): Promise<Outcome> {
  const locate = async (build: Build, prefix: string) => {
    const file = await bundleWorker("throughput/contenders", build, engine.platform);
    return { bundle: `../${basename(build.folder)}/${basename(file)}`, prefix };
  };
  const builds = [await locate(ours, ""), ...(other ? [await locate(other, OTHER_PREFIX)] : [])];
  const timing = timingOf(settings, ROUNDS);
  const all: Outcome = { results: [], notes: [], failures: [] };
  for (const plan of planProcesses(rows, inputs)) {
    if (timing.warmUp)
      console.error(`Timing on ${engine.label}: ${plan.jobs.map((job) => job.document.name).join("; ")}`);
    try {
      const { results, notes, failures } = await measureApart({ ...plan, builds, timing }, { engine, build: ours });
      all.results.push(...results);
      all.notes.push(...notes);
      all.failures.push(...failures);
    } catch (error) {
      all.failures.push(messageOf(error));
    }
  }
  return all;
}

/** A speed ratio for each document, from the lowest to the highest, and their geometric mean. */
export interface Speed {
  ratios: { name: string; ratio: number }[];
  mean: number;
}

const ratioOf = (above?: number[], below?: number[]) => above && below && medianRatio(above, below);

function speedOver(row: Row, results: Result[], ratioIn: (result: Result) => number | undefined): Speed | undefined {
  const ratios = results
    .filter(({ on, timesAlone }) => on === row.on && !timesAlone === !row.startsAlone)
    .flatMap((result) => {
      const ratio = ratioIn(result);
      return ratio === undefined ? [] : [{ name: result.name, ratio }];
    })
    .sort((a, b) => a.ratio - b.ratio);
  return ratios.length > 0 ? { ratios, mean: geometricMean(ratios.map(({ ratio }) => ratio)) } : undefined;
}

/** The speed of a row's work as a multiple of its baseline's. */
export const speedOf = (row: Row, results: Result[]): Speed | undefined =>
  speedOver(row, results, ({ times, timesAlone }) => {
    const ratio = ratioOf(times[row.against], times[row.ours]);
    const unit = timesAlone ? ratioOf(timesAlone[row.against], timesAlone[row.ours]) : 1;
    return ratio && unit && ratio / unit;
  });

/** The speed of a row's work as a multiple of the other build's at the same work. */
export const pairedSpeedOf = (row: Row, results: Result[]): Speed | undefined =>
  speedOver(row, results, ({ times }) => ratioOf(times[OTHER_PREFIX + row.ours], times[row.ours]));
