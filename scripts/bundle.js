import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { CORE_FOLDERS, ROOT } from "./entries.js";
import { functionOrder } from "./plugins/function-order.js";
import { shortNames } from "./plugins/short-names.js";
import { layOut, plainNamespace, pureClasses } from "./plugins/size.js";
import { asciiOnly, exportCopies } from "./plugins/speed.js";

/** checks/compression/ writes these tables. */
export const TABLE_PATHS = {
  names: join(ROOT, "scripts/short-names.json"),
  order: join(ROOT, "scripts/function-order.json"),
};
export const TABLES = Object.fromEntries(
  Object.entries(TABLE_PATHS).map(([name, path]) => [name, JSON.parse(readFileSync(path, "utf8"))]),
);

// V8 folds a top-level `const` of the same file into the code that reads it, but not a `var` or an import.
const CORE = { name: "core", test: new RegExp(String.raw`[\\/]src[\\/](${CORE_FOLDERS})[\\/][^\\/]+$`) };

/** Each further file costs an import about a millisecond. */
const STREAMS = { name: "streams", test: /[\\/]src[\\/](stream|encode)[\\/][^\\/]+$/ };

/** Writes entry points in one module format, with properties renamed and functions placed as the tables say. */
export function bundle(entries, dir, format, { names, order }) {
  const extension = format === "cjs" ? "cjs" : "js";
  return build({
    cwd: ROOT,
    input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`])),
    platform: "neutral",
    plugins: [layOut, plainNamespace, exportCopies, asciiOnly, pureClasses, shortNames(names), functionOrder(order)],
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
