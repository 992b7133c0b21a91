import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Starts a process that is ended if the benchmark is. */
export function start(command, args, stdio) {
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

/**
 * Calls a module's default export in a new process, so that it starts with no heap and no compiled code, and
 * gives what it returns. Both travel as files, which leaves the standard streams to the engine's traces.
 */
export async function inChild(module, input, { scratch, runtime, flags = [] }) {
  const job = join(scratch, "job.json");
  const result = join(scratch, "result.json");
  writeFileSync(job, JSON.stringify({ module: module.href, input, result }));
  rmSync(result, { force: true });
  const args = [...(runtime ? [] : process.execArgv), ...flags, join(import.meta.dirname, "child-main.js"), job];
  await start(runtime ?? process.execPath, args, "inherit").finished;
  return JSON.parse(readFileSync(result, "utf8"));
}
