// Contenders that are timed as whole processes.
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import type { Runtime } from "../harness/engines.ts";
import { peakMemoryOf } from "../harness/memory.ts";
import { start } from "../harness/processes.ts";
import { type FileContender, type Measurement, type OutputCheck, withOutputFile } from "./contender.ts";
import type { ItemFile } from "./files.ts";

const MEMORY_POLL_MS = 10;

interface Command {
  label: string;
  /** The programs that it needs on the `PATH`. */
  needs?: string[];
  /** Its peak memory is then unknown, since only the first process is watched. */
  startsOtherProcesses?: true;
  argv(input: ItemFile, runtime: Runtime): string[] | Promise<string[]>;
  /** Gets a file with its standard output. */
  check: OutputCheck;
}

export const decantCommand = ({ engine, build }: Runtime): string[] => [
  ...engine.command,
  join(build.folder, "dist/cli.js"),
];

/** The measured build's command with these arguments, and then the input's path. */
export const decant =
  (...args: string[]) =>
  ({ path }: ItemFile, runtime: Runtime): string[] => [...decantCommand(runtime), ...args, path];

async function timeProcess(argv: string[], stdout: number | "ignore", watchesMemory: boolean): Promise<Measurement> {
  let peakMemory: number | undefined;
  const started = performance.now();
  const { child, finished } = start(argv, ["ignore", stdout, "pipe"]);
  // Piped and not inherited: on a terminal decant would also draw its progress bar.
  child.stderr?.pipe(process.stderr, { end: false });
  const polling = setInterval(() => {
    if (watchesMemory) peakMemory = peakMemoryOf(child.pid) ?? peakMemory;
  }, MEMORY_POLL_MS);
  await finished.finally(() => clearInterval(polling));
  return { totalMs: performance.now() - started, peakMemory };
}

/** Its output is discarded unless it is checked. */
export const command = ({ label, needs, startsOtherProcesses, argv, check }: Command): FileContender => ({
  label,
  needs,
  isCheckedInProcess: false,
  async run(file, runtime, isChecked) {
    const args = await argv(file, runtime);
    if (!isChecked) return timeProcess(args, "ignore", !startsOtherProcesses);
    return withOutputFile(file, async (output) => {
      const stdout = openSync(output, "w");
      const measurement = await timeProcess(args, stdout, !startsOtherProcesses).finally(() => closeSync(stdout));
      await check(output, file);
      return measurement;
    });
  },
});
