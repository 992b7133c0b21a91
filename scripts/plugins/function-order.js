// A function declaration means the same anywhere in its file, and compresses best near code that is like it.
import { parseAst } from "rolldown/parseAst";

/** The core's statements. Each knows its source file from the bundler's last comment. */
function statementsOf(code) {
  let done = 0;
  let origin = "";
  return parseAst(code, { lang: "js" }).body.map((node) => {
    const text = code.slice(done, node.end).replace(/\s*^\/\/ src\/.*$/gm, (comment) => {
      origin = `\n${comment.trim()}`;
      return "";
    });
    done = node.end;
    const name = (node.declarations?.[0] ?? node).id?.name;
    return { name, isFunction: node.type === "FunctionDeclaration", origin, text };
  });
}

/** `table` lists, for a variable or class of the core, the functions that follow it. Any other stays where it is. */
export function functionOrder(table) {
  const followers = new Map(Object.entries(table));
  return {
    name: "function-order",
    generateBundle(_options, chunks) {
      const core = Object.values(chunks).find(({ name }) => name === "core");
      const statements = statementsOf(core.code);
      const functions = new Map(statements.filter(({ isFunction }) => isFunction).map((one) => [one.name, one]));
      const after = ({ name, isFunction }) =>
        isFunction ? [] : (followers.get(name) ?? []).flatMap((follower) => functions.get(follower) ?? []);
      const moved = new Set(statements.flatMap(after));
      const ordered = statements.filter((one) => !moved.has(one)).flatMap((one) => [one, ...after(one)]);
      const texts = ordered.map(({ origin, text }, at) => (origin === ordered[at - 1]?.origin ? text : origin + text));
      core.code = `${texts.join("").trim()}\n`;
    },
  };
}
