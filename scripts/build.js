// Builds dist/: ES modules, CommonJS, and the type declarations.
import { chmodSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { buildKernel } from "./build-kernel.js";
import { buildTypes } from "./build-types.js";
import { CORE_FOLDERS, ENTRIES, ROOT, TOOL_ENTRIES } from "./entries.js";

// V8 folds a top-level `const` of the same file into the code that reads it, but not a `var` or an import.
const CORE = { name: "core", test: new RegExp(String.raw`[\\/]src[\\/](${CORE_FOLDERS})[\\/][^\\/]+$`) };

/** Each further file costs an import about a millisecond. */
const STREAMS = { name: "streams", test: /[\\/]src[\\/](stream|builders|encode)[\\/][^\\/]+$/ };

/** Nor does it fold one that is exported, so the core exports copies. */
const exportCopies = {
  name: "export-copies",
  renderChunk(code, chunk, { format }) {
    if (chunk.name !== CORE.name || format !== "es") return null;
    const [statement, list] = /^export \{ (.*) \};$/m.exec(code);
    const pairs = list.split(", ").map((item) => [item.split(" as ")[0], item.split(" as ").at(-1)]);
    const copies = pairs.map(([local, name]) => `const ${name}$copy = ${local};\n`).join("");
    const copyList = pairs.map(([, name]) => `${name}$copy as ${name}`).join(", ");
    return code.replace(statement, () => `${copies}export { ${copyList} };`);
  },
};

/** One character outside ASCII makes an engine hold, and parse, the whole file as UTF-16. */
const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, chunks) {
    const spell = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(chunks)) chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, spell);
  },
};

function bundle(entries, dir, format, extension) {
  return build({
    cwd: ROOT,
    input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`])),
    platform: "neutral",
    plugins: [exportCopies, asciiOnly],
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

await buildKernel();
// Built aside and swapped in, so that a failed build leaves the last good one.
const dir = mkdtempSync(join(ROOT, "node_modules", ".dist-"));
try {
  await bundle({ ...ENTRIES, ...TOOL_ENTRIES, cli: "cli/main" }, dir, "esm", "js");
  await bundle(ENTRIES, dir, "cjs", "cjs");
  chmodSync(join(dir, "cli.js"), 0o755);
  buildTypes(dir);
  chmodSync(dir, 0o755);
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  renameSync(dir, join(ROOT, "dist"));
} finally {
  rmSync(dir, { recursive: true, force: true });
}
