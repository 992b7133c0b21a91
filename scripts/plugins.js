// The bundler's plugins. None moves a line, so source maps stay right.
import { basename, join } from "node:path";
import { LEFT_OUT_OF_LITE, ROOT } from "./entries.js";

/** Makes the lite build, by resolving some modules to their stand-ins. */
export const liteStandIns = {
  name: "lite-stand-ins",
  resolveId(path, importer) {
    const target = join(importer ?? "", "..", path);
    const leftOut = LEFT_OUT_OF_LITE.find((name) => target === join(ROOT, "src", `${name}.js`));
    return leftOut ? join(ROOT, "src/lite", `${basename(leftOut)}.ts`) : null;
  },
};

/** V8 constant-folds a top-level `const` only if it is not exported, so the core chunk exports copies. */
export const exportCopies = {
  name: "export-copies",
  renderChunk(code, chunk, { format }) {
    if (chunk.name !== "core" || format !== "es") return null;
    const [statement, list] = /^export \{ (.*) \};$/m.exec(code);
    const pairs = list.split(", ").map((item) => [item.split(" as ")[0], item.split(" as ").at(-1)]);
    const copies = pairs.map(([local, name]) => `const ${name}$copy = ${local};\n`).join("");
    const copyList = pairs.map(([, name]) => `${name}$copy as ${name}`).join(", ");
    return { code: code.replace(statement, () => `${copies}export { ${copyList} };`), map: null };
  },
};

/** One character outside ASCII makes an engine hold, and parse, the whole file as UTF-16. */
export const asciiOnly = {
  name: "ascii-only",
  renderChunk(code) {
    const toEscape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return { code: code.replace(/[\u0080-\uffff]/g, toEscape), map: null };
  },
};

/** The bundler's helpers for `import * as` would throw at import once `Object.prototype` is polluted. */
export const safeHelpers = {
  name: "safe-helpers",
  renderChunk(code) {
    const define =
      "(target, key, descriptor) => Object.defineProperty(target, key, { __proto__: null, ...descriptor })";
    const safe = code
      .replace("__defProp = Object.defineProperty;", `__defProp = ${define};`)
      .replace("for (var name in all)", "for (var name of Object.keys(all))");
    return { code: safe, map: null };
  },
};
