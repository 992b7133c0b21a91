// Each build gets a folder with a byte-for-byte copy of its dist/ and bundles of the workers of its own. So no loader
// touches the measured code, and two builds in one process share no call sites.
import { cpSync, existsSync, symlinkSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { build } from "rolldown";
import { ROOT } from "./settings.ts";

export interface Build {
  folder: string;
}

export type Platform = "node" | "browser";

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

/** Bundles `NAME.worker.ts` beside a build, once, and gives the file. Only a browser needs the peers bundled too. */
export async function bundleWorker(name: string, { folder }: Build, platform: Platform): Promise<string> {
  const file = join(folder, `${name.replace("/", "-")}.${platform}.js`);
  if (existsSync(file)) return file;
  const resolveId = (id: string) => {
    // Both builds must get the same shapes, and an older one cannot infer them.
    if (id === "../../dist/infer.js") return { id: "../ours/dist/infer.js", external: true };
    if (id.startsWith("../../dist/")) return { id: `./dist/${basename(id)}`, external: true };
    const isPackage = !id.startsWith(".") && !isAbsolute(id);
    return id.startsWith("node:") || (platform === "node" && isPackage) ? { id, external: true } : null;
  };
  await build({
    cwd: BENCH,
    input: join(BENCH, `${name}.worker.ts`),
    platform,
    makeAbsoluteExternalsRelative: false,
    plugins: [{ name: "leave-measured-code", resolveId }],
    output: { file, format: "esm", codeSplitting: false, topLevelVar: false },
  });
  return file;
}
