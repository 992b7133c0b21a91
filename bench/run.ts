// The benchmark's command. It only plans and reports: all that is measured runs in other processes, from `*.worker.ts`.
// Until the packages are installed, it may load nothing but Node's own modules.
import { HELP, readSettings, type Settings, type SuiteName, UsageError } from "./harness/settings.ts";
import { makeScratch, prepare } from "./harness/setup.ts";
import type { Suite } from "./harness/suite.ts";
import { describeRuns, environmentOf } from "./report/environment.ts";
import { checkSections, publish } from "./report/publish.ts";
import { saveRows } from "./report/saved.ts";
import { printReport } from "./report/terminal.ts";

const SUITES: Record<SuiteName, () => Promise<{ suite: Suite }>> = {
  traffic: () => import("./traffic/suite.ts"),
  server: () => import("./server/suite.ts"),
  cliffs: () => import("./cliffs/suite.ts"),
  throughput: () => import("./throughput/suite.ts"),
  startup: () => import("./startup/suite.ts"),
  streaming: () => import("./streaming/suite.ts"),
  hostile: () => import("./hostile/suite.ts"),
};

const QUICK_NOTE = "This was a quick run: it checks results, and its figures mean nothing.";

async function measureSuites(suites: (Suite & { name: SuiteName })[], settings: Settings): Promise<void> {
  const { copyBuilds } = await import("./harness/builds.ts");
  const { findEngine } = await import("./harness/engines.ts");
  const engine = findEngine(settings.engine ?? "node26", settings);
  if (typeof engine === "string") throw new UsageError(`${engine} Name another with --engine.`);
  const scratch = makeScratch();
  const builds = copyBuilds(scratch, settings.against);

  for (const { name, rowIds, peers, isPortable, measure, deriveTables } of suites) {
    const rows = rowIds.filter((id) => settings.rows.length === 0 || settings.rows.some((p) => p.matches(id)));
    if (rows.length === 0) continue;
    if (!isPortable && !engine.isNode) {
      console.log(`Skipped ${name}, which needs Node.`);
      continue;
    }
    const started = performance.now();
    const report = await measure({ settings, rows, scratch, engine, ...builds });
    const environment = environmentOf([engine.release, ...(report.releases ?? [])], peers, builds.ours);
    if (settings.saves) saveRows(name, rows, report, environment);
    report.tables.push(...(deriveTables?.(report.tables.flatMap(({ lines }) => lines)) ?? []));
    report.notes.push(settings.quick ? QUICK_NOTE : describeRuns(name, [environment]));
    printReport(name, report, performance.now() - started);
    if (report.failures.length > 0) process.exitCode = 1;
  }
}

async function main(): Promise<void> {
  const settings = readSettings(process.argv.slice(2));
  if (settings.help) return console.log(HELP);
  if (settings.writes) checkSections(settings.suites);
  prepare(settings);

  const suites = await Promise.all(settings.suites.map(async (name) => ({ name, ...(await SUITES[name]()).suite })));
  if (settings.list) {
    for (const { name, rowIds } of suites) console.log(`${name}\n  ${rowIds.join("\n  ")}`);
    return;
  }
  const unknown = settings.rows.find((pattern) => !suites.some(({ rowIds }) => rowIds.some(pattern.matches)));
  if (unknown) throw new UsageError(`No row is called "${unknown.text}". --list names them.`);

  if (settings.measures) await measureSuites(suites, settings);
  if (settings.writes && !publish(suites)) process.exitCode = 1;
}

try {
  await main();
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
