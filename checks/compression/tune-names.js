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

  /** Gives a name another short one. Its rivals there take its own, and so do theirs in turn, so none clash. */
  function vary(before) {
    const first = present[randomBelow(present.length)];
    const [own, other] = [before[first], shorts[Math.floor(Math.random() ** 2 * 50)]];
    if (own === other) return undefined;
    const swapped = (name) => (before[name] === own ? other : own);
    const chain = new Set([first]);
    for (const name of chain) for (const rival of rivalsOf(before, name, swapped(name))) chain.add(rival);
    return { ...before, ...Object.fromEntries([...chain].map((name) => [name, swapped(name)])) };
  }

  return anneal(names, vary, measure, tries);
}
