// Each build gets a folder with a byte-for-byte copy of its dist/ and bundles of the workers of its own. So no loader
// touches the measured code, and two builds in one process share no call sites.
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { build } from "rolldown";
import { readJson } from "../../scripts/packages.js";
import { ROOT } from "./settings.ts";

export interface Build {
  folder: string;
}

export type Platform = "node" | "browser" | "workerd";

const BENCH = join(ROOT, "bench");

export function copyBuilds(scratch: string, against: string | undefined): { ours: Build; other?: Build } {
  symlinkSync(join(BENCH, "node_modules"), join(scratch, "node_modules"), "junction");
  const copy = (checkout: string, name: string): Build => {
    const folder = join(scratch, name);
    for (const part of ["dist", "package.json"]) cpSync(join(checkout, part), join(folder, part), { recursive: true });
    return { folder };
  };
  return { ours: copy(ROOT, "ours"), other: against ? copy(against, "other") : undefined };
}

type ExportTarget = string | { [condition: string]: ExportTarget };

/** Follows a package's export conditions as the platform's own bundler would. */
function resolveExport(target: ExportTarget, platform: Platform): string {
  if (typeof target === "string") return target;
  const [condition] = Object.keys(target).filter((name) => [platform, "import", "default"].includes(name));
  return resolveExport(target[condition], platform);
}

/** Bundles `NAME.worker.ts` beside a build, once, and gives the file. Packages stay outside the bundle only for Node. */
export async function bundleWorker(name: string, { folder }: Build, platform: Platform): Promise<string> {
  const file = join(folder, `${name.replace("/", "-")}.${platform}.js`);
  if (existsSync(file)) return file;
  const main = resolveExport(readJson(folder, "package.json").exports["."], platform);
  const resolveId = (id: string) => {
    if (id === "../../dist/index.js") return { id: main, external: true };
    if (id.startsWith("../../dist/")) return { id: `./dist/${basename(id)}`, external: true };
    const isPackage = !id.startsWith(".") && !isAbsolute(id);
    return id.startsWith("node:") || (platform === "node" && isPackage) ? { id, external: true } : null;
  };
  await build({
    cwd: BENCH,
    input: join(BENCH, `${name}.worker.ts`),
    platform: platform === "node" ? "node" : "browser",
    makeAbsoluteExternalsRelative: false,
    plugins: [{ name: "leave-measured-code", resolveId }],
    output: { file, format: "esm", codeSplitting: false, topLevelVar: false },
  });
  return file;
}
