// What both tuners share: a bundle to measure, and the search.
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleApplication } from "../../scripts/application.js";
import { buildKernel } from "../../scripts/build-kernel.js";
import { bundle } from "../../scripts/bundle.js";
import { ENTRIES, ROOT } from "../../scripts/entries.js";

/** The bundle of `decode` and `s` from a build with these tables. */
export async function trialBundle(tables, minify = true) {
  const dir = mkdtempSync(join(ROOT, "node_modules", ".trial-"));
  try {
    await buildKernel();
    await bundle(ENTRIES, dir, "esm", tables);
    return (await bundleApplication(`{ decode, s } from ${JSON.stringify(join(dir, "index.js"))}`, minify)).code;
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

export const randomBelow = (count) => Math.floor(Math.random() * count);

/** Simulated annealing. `vary` gives a changed copy of a state, or nothing. Early on, a small loss may be kept. */
export function anneal(first, vary, measure, tries) {
  let current = { state: first, size: measure(first) };
  let best = current;
  for (let done = 0; done < tries; ) {
    const state = vary(current.state);
    if (state === undefined) continue;
    const size = measure(state);
    const allowedLoss = -0.2 * (1 - done++ / tries) * Math.log(Math.random());
    if (size <= current.size + allowedLoss) current = { state, size };
    if (current.size <= best.size) best = current;
  }
  return best.state;
}
