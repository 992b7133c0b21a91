// Plugins that make the package quicker to import and to run.

/** V8 does not fold a `const` that is exported, so the core exports copies. */
export const exportCopies = {
  name: "export-copies",
  renderChunk(code, chunk, { format }) {
    if (chunk.name !== "core" || format !== "es") return null;
    const [statement, list] = /^export \{ (.*) \};$/m.exec(code);
    const pairs = list.split(", ").map((item) => [item.split(" as ")[0], item.split(" as ").at(-1)]);
    const copies = pairs.map(([local, name]) => `const ${name}$copy = ${local};\n`).join("");
    const copyList = pairs.map(([, name]) => `${name}$copy as ${name}`).join(", ");
    return code.replace(statement, () => `${copies}export { ${copyList} };`);
  },
};

/** One character outside ASCII makes an engine hold, and parse, the whole file as UTF-16. */
export const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, chunks) {
    const spell = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(chunks)) chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, spell);
  },
};
