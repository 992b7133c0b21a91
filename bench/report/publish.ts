// Writes saved figures into the manual's page, its chart and the README.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../harness/settings.ts";
import type { NamedSuite, SuiteName } from "../suites.ts";
import { drawChart } from "./chart.ts";
import { describeRuns } from "./environment.ts";
import { asText, markdownTable, splitAround, writeSection } from "./markdown.ts";
import { headlineComparisons, README_SECTIONS } from "./readme.ts";
import { readSaved, type SavedSuite } from "./saved.ts";
import type { Table } from "./table.ts";

const PAGE = "docs/performance.md";
const CHART = "docs/performance.svg";
const README = "README.md";

/** Where figures go. */
export interface Destination {
  /** The folder of saved rows. */
  results: string;
  /** The folder with the README and the manual. */
  root: string;
}

export const CHECKOUT: Destination = { results: join(ROOT, "bench/.results"), root: ROOT };

/** A destination with copies of the files that would be written. */
export function rehearsalIn(scratch: string): Destination {
  const root = join(scratch, "rehearsal");
  for (const file of [PAGE, README]) cpSync(join(ROOT, file), join(root, file));
  return { results: join(root, "results"), root };
}

/** Fails before a long run, and not after it, if a file has no section for the results. */
export function checkSections(suites: SuiteName[]): void {
  for (const name of suites) {
    splitAround(join(ROOT, PAGE), name);
    if (README_SECTIONS[name]) splitAround(join(ROOT, README), name);
  }
}

function tableBlocks({ title, columns, lines, isDetail }: Table): string[] {
  const rows = lines.filter((line) => !line.isDetail).map(({ cells }) => cells);
  return isDetail || rows.length === 0 ? [] : [`### ${title}`, markdownTable(columns, rows)];
}

function writeSuite({ name, method, deriveTables }: NamedSuite, saved: SavedSuite, root: string): void {
  const lines = saved.tables.flatMap((table) => table.lines).filter(({ isDetail }) => !isDetail);
  const tables = [...saved.tables, ...(deriveTables?.(lines) ?? [])];
  const footer = [...saved.notes, method, describeRuns(name, saved.environments)].map(asText).join("\n");
  writeSection(join(root, PAGE), name, [...tables.flatMap(tableBlocks), footer]);
  if (name === "traffic") writeFileSync(join(root, CHART), drawChart(headlineComparisons(lines)));
  const summarise = README_SECTIONS[name];
  if (summarise) writeSection(join(root, README), name, summarise(lines));
}

/** Writes each suite of which every row has been measured. Gives whether that was all of them. */
export function publish(suites: NamedSuite[], { results, root }: Destination): boolean {
  const suitesByBuild = new Map<string, Set<string>>();
  const written: string[] = [];
  for (const suite of suites) {
    const { name, rowIds } = suite;
    const saved = readSaved(results, name, rowIds);
    if (saved.missing.length > 0) {
      const rows = saved.missing.length < rowIds.length ? ` --rows ${saved.missing.join()}` : "";
      console.error(`Did not write ${name}, which needs: npm run bench -- ${name}${rows}`);
      continue;
    }
    writeSuite(suite, saved, root);
    written.push(name);
    for (const { build } of saved.environments)
      suitesByBuild.set(build, (suitesByBuild.get(build) ?? new Set()).add(name));
  }
  if (root === ROOT && written.length > 0) console.error(`Wrote ${written.join(", ")}.`);
  if (suitesByBuild.size > 1) {
    console.error("The figures come from more than one build:");
    for (const [build, names] of suitesByBuild) console.error(`  ${build}: ${[...names].join(", ")}`);
  }
  return written.length === suites.length;
}
