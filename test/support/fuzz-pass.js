import { describe, expect, it } from "vitest";
import { REFUSED, search } from "../../fuzz/search.ts";
import { TARGETS } from "../../fuzz/targets/index.ts";

const RUNS = {
  "json-parse": 1000,
  chunks: 250,
  modes: 250,
  lax: 100,
  codegen: 400,
  kernel: 500,
  "kernel-values": 900,
  reuse: 80,
  numbers: 400,
};

/** Tests every fuzz target, with this share of its runs. */
export function describeSeededPass(share) {
  describe("a seeded pass", () => {
    it.each(Object.keys(TARGETS))("%s", async (target) => {
      const runs = Math.round(RUNS[target] * share);
      const { cases, endings, finding } = await search(target, { seed: 1, runs });
      expect(finding).toBeUndefined();
      expect(cases).toBe(runs);
      // Cases that all stop at their first byte, or at their options, would prove nothing.
      expect(endings.value).toBeGreaterThan(runs / 4);
      expect(endings[REFUSED] ?? 0).toBeLessThan(runs / 20);
    });
  });
}
