import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { installedVersion } from "../../scripts/packages.js";
import type { Build } from "../harness/builds.ts";
import { ROOT } from "../harness/settings.ts";

/** What a figure was measured with. */
export interface Environment {
  machine: string;
  versions: string[];
  /** A digest of the measured code. */
  build: string;
}

function digestOf({ folder }: Build): string {
  const dist = join(folder, "dist");
  const hash = createHash("sha256");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
  for (const file of files.sort()) hash.update(readFileSync(join(dist, file)));
  return hash.digest("hex").slice(0, 8);
}

export function environmentOf(releases: string[], peers: string[], build: Build): Environment {
  const processor = `${cpus()[0]?.model.trim() ?? "unknown processor"}, ${availableParallelism()} cores`;
  return {
    machine: `${processor}, ${process.platform} ${process.arch}`,
    versions: [...releases, ...peers.map((name) => `${name} ${installedVersion(join(ROOT, "bench"), name)}`)],
    build: digestOf(build),
  };
}

/** What a reader needs to repeat a suite's figures: the command, the machine and the versions. */
export function describeRuns(suite: string, environments: Environment[]): string {
  const machines = new Set(environments.map(({ machine }) => machine));
  const versions = new Set(environments.flatMap((environment) => environment.versions));
  return `Command: npm run bench -- ${suite}. Machine: ${[...machines].join("; ")}. Versions: ${[...versions].join(", ")}.`;
}
