// Writes saved figures into the manual's page, its chart and the README.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, type SuiteName } from "../harness/settings.ts";
import type { Suite } from "../harness/suite.ts";
import { drawChart } from "./chart.ts";
import { describeRuns } from "./environment.ts";
import type { Line } from "./format.ts";
import { headline, largeFiles } from "./headline.ts";
import { asText, markdownTable, splitAround, writeSection } from "./markdown.ts";
import { readSaved } from "./saved.ts";

const PAGE = join(ROOT, "docs/performance.md");
const CHART = join(ROOT, "docs/performance.svg");
const README = join(ROOT, "README.md");

/** The suites that have a section in the README too. */
const SUMMARIES: Partial<Record<SuiteName, (lines: Line[]) => string[]>> = { traffic: headline, streaming: largeFiles };

/** Fails before a long run, and not after it, if a file has no section for the results. */
export function checkSections(suites: SuiteName[]): void {
  for (const name of suites) {
    splitAround(PAGE, name);
    if (SUMMARIES[name]) splitAround(README, name);
  }
}

/** Writes each suite of which every row has been measured. Gives whether that was all of them. */
export function publish(suites: (Suite & { name: SuiteName })[]): boolean {
  const rowsByBuild = new Map<string, string[]>();
  let isComplete = true;
  for (const { name, rowIds, deriveTables } of suites) {
    const { tables, notes, environments, missing } = readSaved(name, rowIds);
    if (missing.length > 0) {
      console.error(`Did not write ${name}, which needs: npm run bench -- --rows ${missing.join()}`);
      isComplete = false;
      continue;
    }
    const lines = tables.flatMap((table) => table.lines);
    const blocks = [...tables, ...(deriveTables?.(lines) ?? [])].flatMap(({ title, columns, lines, isDetail }) => {
      const rows = lines.filter((line) => !line.isDetail).map(({ cells }) => cells);
      return isDetail || rows.length === 0 ? [] : [`### ${title}`, markdownTable(columns, rows)];
    });
    if (name === "traffic") {
      writeFileSync(CHART, drawChart(lines.flatMap(({ comparison }) => comparison ?? [])));
      blocks.unshift("![The speeds of the next two tables, as bars](performance.svg)");
    }
    writeSection(PAGE, name, [...blocks, [...notes, describeRuns(name, environments)].map(asText).join("\n")]);
    if (SUMMARIES[name]) writeSection(README, name, SUMMARIES[name](lines));
    console.error(`Wrote ${name}.`);
    for (const [index, { build }] of environments.entries()) {
      rowsByBuild.set(build, [...(rowsByBuild.get(build) ?? []), rowIds[index]]);
    }
  }
  if (rowsByBuild.size > 1) {
    console.error("The figures come from more than one build:");
    for (const [build, rows] of rowsByBuild) console.error(`  ${build}: ${rows.join()}`);
  }
  return isComplete;
}
