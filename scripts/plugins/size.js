// Plugins that make an application's bundle smaller, and change nothing that it does.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { ROOT } from "../entries.js";
import { rewrite } from "./rewrite.js";

const INDEX = join(ROOT, "src/index.ts");

/** Like code compresses better side by side. The kernel is like nothing else, so it stands at one end. */
const LAYOUT = ["kernel/binaries.ts", "scan/", "options/", "model/", "handlers/", "plan/", "kernel/", "parse/"];

/** Puts the core's files in that order, as far as their imports allow. */
export const layOut = {
  name: "lay-out",
  transform(code, id) {
    if (id !== INDEX) return null;
    const files = readdirSync(join(ROOT, "src"), { recursive: true })
      .map((name) => name.replaceAll("\\", "/"))
      .filter((name) => /^\w+\/[\w-]+\.ts$/.test(name))
      .sort();
    const ordered = LAYOUT.flatMap((start) => files.filter((name) => name.startsWith(start)));
    return ordered.map((name) => `import "./${name}";`).join("") + code;
  },
};

function exportsOf(code) {
  const { body } = parseAst(code, { lang: "ts" });
  const exported = body.filter((node) => node.type === "ExportNamedDeclaration" && node.exportKind === "value");
  const names = exported.flatMap(({ declaration, specifiers }) =>
    declaration
      ? (declaration.declarations ?? [declaration]).map(({ id }) => id.name)
      : specifiers.map((one) => one.exported.name),
  );
  return [...new Set(names)].sort();
}

/** Makes the namespace `s` a frozen object. The bundler would give each member a getter. */
export const plainNamespace = {
  name: "plain-namespace",
  transform(code, id) {
    if (id === INDEX) return code.replace("export * as s from", "export { s } from");
    if (id !== join(ROOT, "src/builders/s.ts")) return null;
    const members = exportsOf(code).map((name) => `${name}: builders.${name}`);
    const object = `/* @__PURE__ */ Object.freeze({ __proto__: null, ${members} })`;
    return `${code}import * as builders from "./s.js"; export const s = ${object};`;
  },
};

/** A static block here only sets up its own class, which a bundler may therefore drop if it is unused. */
export const pureClasses = {
  name: "pure-classes",
  generateBundle(_options, chunks) {
    for (const chunk of Object.values(chunks)) {
      if (chunk.name === "core") continue;
      chunk.code = rewrite(chunk.code, "js", ({ type, body, start, end }) => {
        const isSetUp = type === "ClassExpression" && body.body.some((member) => member.type === "StaticBlock");
        return isSetUp && [start, end, `/* @__PURE__ */ (() => ${chunk.code.slice(start, end)})()`];
      });
    }
  },
};
