import { copyBuilds } from "../harness/builds.ts";
import { findEngine } from "../harness/engines.ts";
import { messageOf } from "../harness/equality.ts";
import { type Settings, UsageError } from "../harness/settings.ts";
import type { Context } from "../harness/suite.ts";
import { describeRuns, environmentOf } from "../report/environment.ts";
import type { Destination } from "../report/publish.ts";
import { saveRows } from "../report/saved.ts";
import type { Report } from "../report/table.ts";
import { printReport, printSummary, type SuiteRun } from "../report/terminal.ts";
import type { NamedSuite } from "../suites.ts";

/** A suite that crashes fails, and the later ones still run. */
async function reportOf({ measure }: NamedSuite, context: Context): Promise<Report> {
  try {
    return await measure(context);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    return { tables: [], notes: [], failures: [(error instanceof Error && error.stack) || messageOf(error)] };
  }
}

/** Measures the chosen rows, prints them, and saves them at a destination if there is one. Gives whether all were right. */
export async function runSuites(
  suites: NamedSuite[],
  settings: Settings,
  scratch: string,
  destination: Destination | undefined,
): Promise<boolean> {
  const engine = findEngine(settings.engine ?? "node26", settings);
  if (typeof engine === "string") throw new UsageError(`${engine} Name another with --engine.`);
  const builds = copyBuilds(scratch, settings.against);
  const runs: SuiteRun[] = [];

  for (const suite of suites) {
    const { name, rowIds, peers, method, isPortable, deriveTables } = suite;
    const rows = rowIds.filter((id) => settings.rows.length === 0 || settings.rows.some((p) => p.matches(id)));
    if (rows.length === 0) continue;
    if (!isPortable && !engine.isNode) {
      console.log(`Skipped ${name}, which needs Node.`);
      continue;
    }
    const started = performance.now();
    const report = await reportOf(suite, { settings, rows, scratch, engine, ...builds });
    const environment = environmentOf([engine.release, ...(report.releases ?? [])], peers, builds.ours);
    if (destination) saveRows(destination.results, name, rows, report, environment);
    report.tables.push(...(deriveTables?.(report.tables.flatMap(({ lines }) => lines)) ?? []));
    if (!settings.quick) report.notes.push(...(settings.saves ? [method] : []), describeRuns(name, [environment]));
    const run = { name, report, milliseconds: performance.now() - started };
    printReport(run, settings.quick);
    runs.push(run);
  }
  printSummary(runs, settings.quick);
  return runs.every(({ report }) => report.failures.length === 0);
}
