// The benchmark's command. Until the packages are installed, it may load nothing but Node's own modules.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HELP, readSettings, UsageError } from "./harness/settings.js";
import { prepare } from "./harness/setup.js";
import { describeRun } from "./report/environment.js";
import { checkPage, writeSection } from "./report/page.js";
import { printReport } from "./report/terminal.js";

const loadSuite = (name) => import(`./${name}/suite.js`);

async function main() {
  const settings = readSettings(process.argv.slice(2));
  if (settings.help) return console.log(HELP);
  if (settings.page) checkPage(settings.page, settings.suites);
  prepare(settings);

  const suites = await Promise.all(settings.suites.map(async (name) => ({ name, ...(await loadSuite(name)) })));
  if (settings.list) {
    for (const { name, rowIds } of suites) console.log(`${name}\n  ${rowIds.join("\n  ")}`);
    return;
  }
  const unknown = settings.rows.find((pattern) => !suites.some(({ rowIds }) => rowIds.some(pattern.matches)));
  if (unknown) throw new UsageError(`No row is called "${unknown.text}". --list names them.`);

  const scratch = mkdtempSync(join(tmpdir(), "decant-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  process.on("SIGTERM", () => process.exit(143));

  for (const suite of suites) {
    const rows = suite.rowIds.filter((id) => settings.rows.length === 0 || settings.rows.some((p) => p.matches(id)));
    if (rows.length === 0) continue;
    const report = await suite.run({ ...settings, rows, scratch });
    report.notes.push(describeRun(suite.name, settings));
    printReport(suite.name, report);
    if (report.failures.length > 0) process.exitCode = 1;
    else if (settings.page) writeSection(settings.page, suite.name, report);
  }
}

try {
  await main();
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
