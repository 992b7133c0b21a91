// The benchmark's command. It only plans and reports: all that is measured runs in other processes, from `*.worker.ts`.
// Until the packages are installed, it may load nothing but Node's own modules.
import { HELP, readSettings, type SuiteName, UsageError } from "./harness/settings.ts";
import { makeScratch, prepare } from "./harness/setup.ts";
import type { Suite } from "./harness/suite.ts";
import { describeRun } from "./report/environment.ts";
import { checkPage, writeSection } from "./report/page.ts";
import { printReport } from "./report/terminal.ts";

const SUITES: Record<SuiteName, () => Promise<{ suite: Suite }>> = {
  throughput: () => import("./throughput/suite.ts"),
  startup: () => import("./startup/suite.ts"),
  streaming: () => import("./streaming/suite.ts"),
  hostile: () => import("./hostile/suite.ts"),
};

async function main(): Promise<void> {
  const settings = readSettings(process.argv.slice(2));
  if (settings.help) return console.log(HELP);
  if (settings.page) checkPage(settings.page, settings.suites);
  prepare(settings);

  const suites = await Promise.all(settings.suites.map(async (name) => ({ name, ...(await SUITES[name]()).suite })));
  if (settings.list) {
    for (const { name, rowIds } of suites) console.log(`${name}\n  ${rowIds.join("\n  ")}`);
    return;
  }
  const unknown = settings.rows.find((pattern) => !suites.some(({ rowIds }) => rowIds.some(pattern.matches)));
  if (unknown) throw new UsageError(`No row is called "${unknown.text}". --list names them.`);

  const { copyBuilds } = await import("./harness/builds.ts");
  const { findEngines } = await import("./harness/engines.ts");
  const scratch = makeScratch();
  const builds = copyBuilds(scratch, settings.against);
  const { engines, absent } = findEngines(settings);

  for (const { name, rowIds, peers, needsNode, measure } of suites) {
    const rows = rowIds.filter((id) => settings.rows.length === 0 || settings.rows.some((p) => p.matches(id)));
    if (rows.length === 0) continue;
    const usable = needsNode ? engines.filter(({ isNode }) => isNode).slice(0, 1) : engines;
    if (usable.length === 0) {
      console.log([`Skipped ${name}: none of the chosen engines can run it.`, ...absent].join("\n"));
      continue;
    }
    const started = performance.now();
    const report = await measure({ settings, rows, scratch, engines: usable, ...builds });
    report.notes.push(...(needsNode ? [] : absent), describeRun(name, usable, peers, settings));
    printReport(name, report, performance.now() - started);
    if (report.failures.length > 0) process.exitCode = 1;
    else if (settings.page) writeSection(settings.page, name, report);
  }
}

try {
  await main();
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
