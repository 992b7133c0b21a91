import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ENTRIES, LITE_ENTRIES, ROOT, TOOL_ENTRIES } from "./entries.js";

/** The declaration files that the entry points lead to. */
function reachable(types) {
  const files = new Set(Object.values({ ...ENTRIES, ...TOOL_ENTRIES }).map((path) => join(types, `${path}.d.ts`)));
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  return files;
}

/**
 * Writes one set of declarations, as CommonJS, which both formats re-export. With two sets, a class that has private
 * members, such as TokenTable, would be two types that do not fit each other.
 */
export function buildTypes(dist) {
  const types = join(dist, "types");
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
  execFileSync(process.execPath, [tsc, "-p", ROOT, ...flags, "--outDir", types], { stdio: "inherit" });

  const needed = reachable(types);
  for (const name of readdirSync(types, { recursive: true })) {
    if (name.endsWith(".d.ts") && !needed.has(join(types, name))) rmSync(join(types, name));
  }
  writeFileSync(join(types, "package.json"), '{ "type": "commonjs" }\n');

  // fast-check has a set for each format, and the format of the file that imports it chooses between them.
  cpSync(join(types, "fuzz-kit"), join(types, "fuzz-kit-esm"), { recursive: true });
  writeFileSync(join(types, "fuzz-kit-esm/package.json"), '{ "type": "module" }\n');

  const formats = { "d.cts": ENTRIES, "d.ts": { ...ENTRIES, ...TOOL_ENTRIES, fuzz: "fuzz-kit-esm/index" } };
  for (const [extension, entries] of Object.entries(formats)) {
    for (const [name, path] of Object.entries(entries)) {
      // A user's declarations can name a type of the main entry point only if the compiler has loaded that.
      const main = name === "index" ? "" : `import "./index.${extension === "d.ts" ? "js" : "cjs"}";\n`;
      writeFileSync(join(dist, `${name}.${extension}`), `${main}export * from "./types/${path}.js";\n`);
    }
  }

  // The other builds of an entry point have its types.
  const alias = (file, original) => writeFileSync(join(dist, file), `export * from "${original}";\n`);
  for (const name of Object.keys(LITE_ENTRIES)) alias(`lite/${name}.d.ts`, `../${name}.js`);
  alias("lite/index.d.cts", "../index.cjs");
  alias("workerd.d.ts", "./index.js");
}
