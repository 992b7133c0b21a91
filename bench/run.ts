// The benchmark's command. It only plans and reports: all that is measured runs in other processes, from `*.worker.ts`.
// Until the packages are installed, it may load nothing but Node's own modules.
import { readSettings } from "./command/arguments.ts";
import { HELP } from "./command/help.ts";
import { makeScratch, prepare } from "./command/setup.ts";
import { UsageError } from "./harness/settings.ts";
import { CHECKOUT, checkSections, publish, rehearsalIn } from "./report/publish.ts";
import { loadSuite } from "./suites.ts";

/** Gives whether every result was right, and all that was asked for was written. */
async function main(): Promise<boolean> {
  const settings = readSettings(process.argv.slice(2));
  if (settings.help) {
    console.log(HELP);
    return true;
  }
  if (settings.writes || settings.quick) checkSections(settings.suites);
  prepare(settings);

  const suites = await Promise.all(settings.suites.map(loadSuite));
  if (settings.list) {
    for (const { name, rowIds } of suites) console.log(`${name}\n  ${rowIds.join("\n  ")}`);
    return true;
  }
  const unknown = settings.rows.find((pattern) => !suites.some(({ rowIds }) => rowIds.some(pattern.matches)));
  if (unknown) throw new UsageError(`No row is called "${unknown.text}". --list names them.`);
  if (!settings.measures) return publish(suites, CHECKOUT);

  const { runSuites } = await import("./command/run-suites.ts");
  const scratch = makeScratch();
  // A quick run also checks the writing of the manual, on a copy, so that a fault there cannot waste a long run.
  const rehearses = settings.quick && settings.rows.length === 0 && !settings.engine;
  const destination = rehearses ? rehearsalIn(scratch) : CHECKOUT;
  const areRight = await runSuites(suites, settings, scratch, rehearses || settings.saves ? destination : undefined);
  return (settings.writes || rehearses ? publish(suites, destination) : true) && areRight;
}

try {
  if (!(await main())) process.exitCode = 1;
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
