// The choice of short names decides how much of the code repeats, and so how well it compresses.
import { gzipped } from "../../scripts/application.js";
import { anneal, randomBelow, trialBundle } from "./search.js";

/** Gives better names. `rivalsOf(table, name, short)` lists the names that keep a name from taking a short one. */
export async function tuneNames({ names, order }, shorts, rivalsOf, tries) {
  const marks = Object.fromEntries(Object.keys(names).map((name) => [name, `$$${name}$$`]));
  // Text and names take turns.
  const parts = (await trialBundle({ names: marks, order })).split(/\$\$(\w{3,})\$\$/);
  const present = [...new Set(parts.filter((_, index) => index % 2 === 1))];

  function measure(table) {
    const code = parts.map((part, index) => (index % 2 === 1 ? table[part] : part)).join("");
    // A minifier writes `{ e: e }` as `{ e }`.
    return gzipped(code.replace(/(?<=[{,])(\w\w?):\1(?=[,}])/g, "$1"));
  }

  function vary(before) {
    const name = present[randomBelow(present.length)];
    const short = shorts[Math.floor(Math.random() ** 3 * 60)];
    const rivals = rivalsOf(before, name, short);
    if (short === before[name] || rivals.length > 2) return undefined;
    const table = { ...before, [name]: short };
    for (const rival of rivals) {
      table[rival] = [before[name], ...shorts].find((one) => rivalsOf(table, rival, one).length === 0);
    }
    return table;
  }

  return anneal(names, vary, measure, tries);
}
