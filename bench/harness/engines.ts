import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, readJson } from "../../scripts/packages.js";
import { type Build, bundleWorker, type Platform } from "./builds.ts";
import { start, versionOf } from "./processes.ts";
import { type EngineId, ROOT, type Settings } from "./settings.ts";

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

const SOURCES: Record<EngineId, { name: string; locate(): string | undefined; ifAbsent: string }> = {
  node26: { name: "Node", locate: () => binaryOf("node"), ifAbsent: "Node 26, which does not start here" },
  node20: {
    name: "Node",
    locate: () => (process.versions.node.startsWith("20.") ? process.execPath : undefined),
    ifAbsent: "Node 20, which is measured when it runs the command",
  },
  chromium: { name: "Chromium", locate: () => onPath("chromium"), ifAbsent: "Chromium, which is not on the PATH" },
  bun: { name: "Bun", locate: () => binaryOf("bun"), ifAbsent: "Bun, which does not start here" },
};

/** The chosen engines that are at hand, and a note for each that is `absent`. */
export function findEngines({ engines: ids, nodeFlags }: Settings): { engines: Engine[]; absent: string[] } {
  const engines: Engine[] = [];
  const absent: string[] = [];
  for (const id of ids) {
    const { name, locate, ifAbsent } = SOURCES[id];
    const binary = locate();
    const version = binary && versionOf(binary);
    if (!binary || !version) {
      absent.push(`Skipped ${ifAbsent}.`);
      continue;
    }
    const isNode = name === "Node";
    engines.push({
      id,
      label: isNode ? `${name} ${Number.parseInt(version, 10)}` : name,
      release: `${name} ${version}`,
      isNode,
      platform: id === "chromium" ? "browser" : "node",
      command: [binary, ...(isNode ? nodeFlags : [])],
    });
  }
  return { engines, absent };
}

/** Where a worker runs. */
export interface Place {
  engine: Engine;
  build: Build;
  flags?: string[];
}

async function inProcess(file: string, input: unknown, { engine, build, flags = [] }: Place): Promise<string> {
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
  return async (input: Parameters<Work>[0], place: Place): Promise<Awaited<ReturnType<Work>>> => {
    const { platform, command } = place.engine;
    const file = await bundleWorker(name, place.build, platform);
    if (platform === "node") return JSON.parse(await inProcess(file, input, place));
    const { inBrowser } = await import("./browser.ts");
    return JSON.parse(await inBrowser(file, input, command[0]));
  };
}
