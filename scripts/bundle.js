import { build } from "rolldown";
import { CORE_FOLDERS, ROOT } from "./entries.js";
import { asciiOnly, exportCopies, safeHelpers } from "./plugins.js";

const inFolders = (folders) => new RegExp(String.raw`[\\/]src[\\/](${folders})[\\/](?!.*[\\/]src[\\/])`);

/** V8 constant-folds a top-level `const` of the same file, but not a `var` or an import. */
const CORE = { name: "core", test: inFolders(CORE_FOLDERS) };

/** Each further file costs an import about a millisecond. */
const STREAMS = { name: "streams", test: inFolders("stream|encode") };

/** Writes entry points in one module format. */
export function bundle(entries, dir, format, plugins = []) {
  const extension = format === "cjs" ? "cjs" : "js";
  return build({
    cwd: ROOT,
    input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`])),
    platform: "neutral",
    plugins: [...plugins, exportCopies, safeHelpers, asciiOnly],
    external: [/^node:/, "fast-check", /^zod\b/],
    output: {
      dir,
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared/[name].${extension}`,
      codeSplitting: { groups: [CORE, STREAMS] },
      topLevelVar: false,
      strict: true,
      sourcemap: true,
      // The declarations and the source maps have them, and here they would only slow the import.
      comments: { jsdoc: false },
      minifyInternalExports: false,
    },
  });
}
