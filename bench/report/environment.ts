import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { installedVersion } from "../../scripts/packages.js";
import type { Engine } from "../harness/engines.ts";
import { ROOT, type Settings } from "../harness/settings.ts";

/** What a reader needs to repeat a suite's figures: the command, the machine and the versions. */
export function describeRun(suite: string, engines: Engine[], peers: string[], { quick }: Settings): string {
  if (quick) return "This was a quick run: it checks results, and its figures mean nothing.";
  const machine = `${cpus()[0]?.model.trim() ?? "unknown processor"}, ${availableParallelism()} cores`;
  const system = `${process.platform} ${process.arch}`;
  const versions = [
    ...engines.map(({ release }) => release),
    ...peers.map((name) => `${name} ${installedVersion(join(ROOT, "bench"), name)}`),
  ];
  return `Command: npm run bench -- ${suite}. Machine: ${machine}, ${system}. Versions: ${versions.join(", ")}.`;
}
