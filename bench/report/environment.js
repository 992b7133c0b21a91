import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { installedVersion } from "../../scripts/packages.js";
import { ROOT } from "../harness/settings.js";

const PEERS = {
  throughput: [
    "stream-json",
    "@streamparser/json",
    "@discoveryjs/json-ext",
    "camelcase-keys",
    "class-transformer",
    "zod",
    "valibot",
  ],
  streaming: ["stream-json", "@streamparser/json", "@discoveryjs/json-ext"],
  runtimes: ["stream-json", "zod"],
};

/** What a reader needs to repeat a suite's figures: the command, the machine and the versions. */
export function describeRun(suite, { quick }) {
  if (quick) return "This was a quick run: it checks results, and its figures and verdicts mean nothing.";
  const machine = `${cpus()[0]?.model.trim() ?? "unknown processor"}, ${availableParallelism()} cores`;
  const system = `${process.platform} ${process.arch}`;
  const peers = (PEERS[suite] ?? []).map((name) => `${name} ${installedVersion(join(ROOT, "bench"), name)}`);
  const versions = suite === "runtimes" ? peers : [`Node ${process.versions.node}`, ...peers];
  return `Command: npm run bench -- ${suite}. Machine: ${machine}, ${system}. Versions: ${versions.join(", ")}.`;
}
