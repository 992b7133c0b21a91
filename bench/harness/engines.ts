import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, readJson } from "../../scripts/packages.js";
import { type Build, bundleWorker, type Platform } from "./builds.ts";
import { start, versionOf } from "./processes.ts";
import { type EngineId, ROOT, type Settings } from "./settings.ts";
import { inWorkerd } from "./workerd.ts";

export interface Engine {
  id: EngineId;
  /** As in "Node 26". */
  label: string;
  /** As in "Node 26.1.0". */
  release: string;
  isNode: boolean;
  platform: Platform;
  /** The program, with the flags that it always gets. */
  command: string[];
}

function binaryOf(name: string): string {
  install(join(ROOT, "runtimes"));
  const folder = join(ROOT, "runtimes/node_modules", name);
  return join(folder, readJson(folder, "package.json").bin[name]);
}

const onPath = (name: string) =>
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

interface EngineSource {
  label: string;
  platform: Platform;
  flags?: string[];
  locate(): string | undefined;
  /** Why it may be missing. */
  ifAbsent: string;
}

const installed = (name: string) => ({ locate: () => binaryOf(name), ifAbsent: "does not start here" });

const SOURCES: Record<EngineId, EngineSource> = {
  node26: { label: "Node 26", platform: "node", ...installed("node") },
  "no-eval": {
    label: "Node 26 without eval",
    platform: "node",
    flags: ["--disallow-code-generation-from-strings"],
    ...installed("node"),
  },
  node20: {
    label: "Node 20",
    platform: "node",
    locate: () => (process.versions.node.startsWith("20.") ? process.execPath : undefined),
    ifAbsent: "is measured only when it runs the command",
  },
  bun: { label: "Bun", platform: "node", ...installed("bun") },
  workerd: { label: "workerd", platform: "workerd", ...installed("workerd") },
  chromium: {
    label: "Chromium",
    platform: "browser",
    locate: () => onPath("chromium"),
    ifAbsent: "is not on the PATH",
  },
  firefox: {
    label: "Firefox",
    platform: "browser",
    locate: () => onPath("firefox-esr") ?? onPath("firefox"),
    ifAbsent: "is not on the PATH",
  },
};

/** The engine, or else a note that says why it is skipped. */
export function findEngine(id: EngineId, { nodeFlags }: Settings): Engine | string {
  const { label, platform, flags = [], locate, ifAbsent } = SOURCES[id];
  const binary = locate();
  const version = binary && versionOf(binary);
  if (!binary || !version) return `Skipped ${label}, which ${ifAbsent}.`;
  const [name] = label.split(" ");
  const isNode = name === "Node";
  const command = [binary, ...flags, ...(isNode ? nodeFlags : [])];
  return { id, label, release: `${name} ${version}`, isNode, platform, command };
}

/** The engine that a worker runs on, and the build of decant that it imports. */
export interface Runtime {
  engine: Engine;
  build: Build;
  flags?: string[];
}

async function inProcess(file: string, input: unknown, { engine, build, flags = [] }: Runtime): Promise<string> {
  const [job, result] = ["job.json", "result.json"].map((name) => join(build.folder, name));
  writeFileSync(job, JSON.stringify({ module: pathToFileURL(file).href, input, result }));
  rmSync(result, { force: true });
  const main = await bundleWorker("harness/child", build, "node");
  await start([...engine.command, ...flags, main, job], "inherit").finished;
  return readFileSync(result, "utf8");
}

/**
 * Stands for the default export of `NAME.worker.ts`. Each call has a new process, so that it starts with no heap and
 * no compiled code. The input and the result must survive JSON.
 */
export function worker<Work extends (input: never) => Promise<unknown>>(name: string) {
  return async (input: Parameters<Work>[0], runtime: Runtime): Promise<Awaited<ReturnType<Work>>> => {
    const { id, platform, command } = runtime.engine;
    const file = await bundleWorker(name, runtime.build, platform);
    if (platform === "node") return JSON.parse(await inProcess(file, input, runtime));
    if (platform === "workerd") return JSON.parse(await inWorkerd(file, input, command[0]));
    const { inBrowser } = await import("./browser.ts");
    return JSON.parse(await inBrowser(file, input, id === "firefox" ? id : "chromium", command[0]));
  };
}
