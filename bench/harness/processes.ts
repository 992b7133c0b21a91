import { type ChildProcess, type StdioOptions, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";

/** Starts a process that is ended if the benchmark is. */
export function start(
  [command, ...args]: string[],
  stdio: StdioOptions,
): { child: ChildProcess; finished: Promise<void> } {
  const child = spawn(command, args, { stdio });
  const stop = () => child.kill();
  process.on("exit", stop);
  const finished = once(child, "close")
    .finally(() => process.off("exit", stop))
    .then(([status, signal]) => {
      if (status !== 0) throw new Error(`its process ended with ${signal ?? `status ${status}`}`);
    });
  return { child, finished };
}

/** The version that a command reports, if it can be run. */
export const versionOf = (command: string): string | undefined =>
  spawnSync(command, ["--version"], { encoding: "utf8" }).stdout?.match(/\d+([.-]\d+)+/)?.[0];
