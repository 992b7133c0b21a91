// The choice of short names decides how much of the code repeats, and so how well it compresses.
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleApplication, gzipped } from "../../scripts/application.js";
import { buildKernel } from "../../scripts/build-kernel.js";
import { bundle } from "../../scripts/bundle.js";
import { ENTRIES, ROOT } from "../../scripts/entries.js";

/** A minified bundle of `decode` and `s`, in which each of the names is marked as `$$name$$`. */
async function markedBundle(names) {
  const dir = mkdtempSync(join(ROOT, "node_modules", ".names-"));
  try {
    await buildKernel();
    await bundle(ENTRIES, dir, "esm", Object.fromEntries(names.map((name) => [name, `$$${name}$$`])));
    return (await bundleApplication(`{ decode, s } from ${JSON.stringify(join(dir, "index.js"))}`)).code;
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Changes `table` in place. `rivalsOf(name, short)` lists the names that keep a name from taking a short one. */
export async function tune(table, shorts, rivalsOf, tries) {
  // Text and names take turns.
  const parts = (await markedBundle(Object.keys(table))).split(/\$\$(\w{3,})\$\$/);
  const present = [...new Set(parts.filter((_, index) => index % 2 === 1))];
  const measure = () => {
    const code = parts.map((part, index) => (index % 2 === 1 ? table[part] : part)).join("");
    // A minifier writes `{ e: e }` as `{ e }`.
    return gzipped(code.replace(/([{,]\w+):(\w+)(?=[,}])/g, (all, key, value) => (key.slice(1) === value ? key : all)));
  };

  let best = measure();
  for (let done = 0; done < tries; done++) {
    const name = present[Math.floor(Math.random() * present.length)];
    const short = shorts[Math.floor(Math.random() ** 3 * 60)];
    const rivals = rivalsOf(name, short);
    if (short === table[name] || rivals.length > 2) continue;
    const before = { ...table };
    table[name] = short;
    for (const rival of rivals)
      table[rival] = [before[name], ...shorts].find((one) => rivalsOf(rival, one).length === 0);
    const size = measure();
    if (size <= best) best = size;
    else Object.assign(table, before);
  }
}
