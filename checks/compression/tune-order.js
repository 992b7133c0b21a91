// Looks for the places at which the core's functions compress best.
import ts from "typescript";
import { gzipped } from "../../scripts/application.js";
import { anneal, randomBelow, trialBundle } from "./search.js";

/** A bundle's statements, with each variable of a list apart. */
function piecesOf(code) {
  const file = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);
  return file.statements.flatMap((statement) => {
    const list = statement.declarationList;
    return (list?.declarations ?? [statement]).map((node) => ({
      name: node.name?.text,
      isFunction: ts.isFunctionDeclaration(node),
      keyword: list?.getFirstToken().getText(),
      text: node.getText(),
    }));
  });
}

/** Joins variables that have become neighbours, as a minifier does. */
const print = (pieces) =>
  pieces
    .map(({ keyword, text }, at) => {
      if (keyword === undefined) return text;
      const start = pieces[at - 1]?.keyword === keyword ? "" : `${keyword} `;
      return start + text + (pieces[at + 1]?.keyword === keyword ? "," : ";");
    })
    .join("");

/** Moves a few functions to another place, after the first piece and before the exports. */
function vary(before) {
  const from = randomBelow(before.length);
  if (!before[from].isFunction) return undefined;
  let count = 1;
  while (before[from + count].isFunction && Math.random() < 0.55) count++;
  const rest = before.toSpliced(from, count);
  const to = Math.random() < 0.3 ? from + randomBelow(41) - 20 : randomBelow(rest.length);
  const fits = to > 0 && to < rest.length && (rest[to - 1].name !== undefined || rest[to - 1].isFunction);
  return fits ? rest.toSpliced(to, 0, ...before.slice(from, from + count)) : undefined;
}

/** Gives a better table for scripts/plugins/function-order.js. */
export async function tuneOrder(tables, tries) {
  const named = piecesOf(await trialBundle(tables, { mangle: false }));
  const mangled = piecesOf(await trialBundle(tables));
  if (mangled.length !== named.length) throw new Error("The bundle has other statements when its names are kept.");
  const pieces = mangled.map((piece, at) => ({ ...piece, name: named[at].name }));

  const table = {};
  let anchor;
  for (const { name, isFunction } of anneal(pieces, vary, (order) => gzipped(print(order)), tries)) {
    if (isFunction) table[anchor] = [...(table[anchor] ?? []), name];
    else anchor = name ?? anchor;
  }
  return table;
}
