import { parseAst } from "rolldown/parseAst";

/** Replaces the part of the code that `editFor` gives for a node, as [start, end, text], if it gives one. */
export function rewrite(code, lang, editFor) {
  const edits = [];
  (function visit(node) {
    if (typeof node !== "object" || node === null) return;
    const edit = editFor(node);
    if (edit) edits.push(edit);
    for (const child of Object.values(node)) visit(child);
  })(parseAst(code, { lang }));

  let result = "";
  let done = 0;
  for (const [start, end, text] of edits.sort(([one], [other]) => one - other)) {
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}
