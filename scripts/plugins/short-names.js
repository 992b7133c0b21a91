// A minifier shortens variables, but cannot know which properties are private. This renames those.
import { rewrite } from "./rewrite.js";

/** In CommonJS these hold exports, which are variables. */
const MODULE_OBJECT = /^(exports|require_\w+)$/;

/** `table` gives the short name of each private property. */
export function shortNames(table) {
  const names = new Map(Object.entries(table));

  function renameProperty(node) {
    const name = node.type === "MemberExpression" ? node.property : node.key;
    if (name?.type !== "Identifier" || node.computed || MODULE_OBJECT.test(node.object?.name)) return undefined;
    const short = names.get(name.name);
    return short && [name.start, name.end, node.shorthand ? `${short}: ${name.name}` : short];
  }

  const renameInText = (text) => text.replace(/(?<=\.)\w+/g, (name) => names.get(name) ?? name);

  return {
    name: "short-names",
    // The templates of a file that generates code name properties too.
    transform(code) {
      if (!/\bgenerateFunction\b/.test(code)) return null;
      return rewrite(code, "ts", ({ type, start, end }) => {
        return type === "TemplateElement" && [start, end, renameInText(code.slice(start, end))];
      });
    },
    generateBundle(_options, chunks) {
      for (const chunk of Object.values(chunks)) chunk.code = rewrite(chunk.code, "js", renameProperty);
    },
  };
}
