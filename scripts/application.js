// What an application's bundler makes of the package.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { ROOT } from "./entries.js";

export const gzipped = (code) => gzipSync(code, { level: 9 }).length;

/** The chunk of a module that is only `export ${names}`. `minify` is Rolldown's option. */
export async function bundleApplication(names, minify = true) {
  const entry = join(ROOT, "application.js");
  const { output } = await build({
    input: entry,
    write: false,
    platform: "browser",
    plugins: [
      { resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? `export ${names}` : null) },
    ],
    output: { dir: ROOT, minify, sourcemap: "hidden" },
  });
  return output[0];
}
