import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { CORE_FOLDERS, ROOT } from "./entries.js";
import { shortNames } from "./plugins/short-names.js";
import { layOut, plainNamespace, pureClasses } from "./plugins/size.js";
import { asciiOnly, exportCopies } from "./plugins/speed.js";

/** checks/names/ writes this table from the source's types, and checks it. */
export const SHORT_NAMES_PATH = join(ROOT, "scripts/short-names.json");
export const SHORT_NAMES = JSON.parse(readFileSync(SHORT_NAMES_PATH, "utf8"));

// V8 folds a top-level `const` of the same file into the code that reads it, but not a `var` or an import.
const CORE = { name: "core", test: new RegExp(String.raw`[\\/]src[\\/](${CORE_FOLDERS})[\\/][^\\/]+$`) };

/** Each further file costs an import about a millisecond. */
const STREAMS = { name: "streams", test: /[\\/]src[\\/](stream|encode)[\\/][^\\/]+$/ };

/** Writes entry points in one module format, with private properties renamed as `names` says. */
export function bundle(entries, dir, format, names) {
  const extension = format === "cjs" ? "cjs" : "js";
  return build({
    cwd: ROOT,
    input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`])),
    platform: "neutral",
    plugins: [layOut, plainNamespace, exportCopies, asciiOnly, pureClasses, shortNames(names)],
    external: [/^node:/, "fast-check"],
    output: {
      dir,
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared/[name].${extension}`,
      codeSplitting: { groups: [CORE, STREAMS] },
      topLevelVar: false,
      strict: true,
      // The declarations have them, and here they would only slow the import.
      comments: { jsdoc: false },
      minifyInternalExports: false,
    },
  });
}
