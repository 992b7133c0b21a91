// The short pass of the suite in fuzz/, on the source. docs/fuzzing.md tells how to run it for longer.
import { describe, expect, it } from "vitest";
import { cut, inputOf, textOf } from "../fuzz/cases/notation.js";
import { allFixtures } from "../fuzz/fixtures.js";
import { useLibrary } from "../fuzz/library.js";
import { REFUSED, search } from "../fuzz/search.js";
import { TARGETS } from "../fuzz/targets/index.js";
import * as source from "../src/index.js";

useLibrary(source);

const RUNS = { "json-parse": 1000, chunks: 250, modes: 250, codegen: 400, kernel: 500, reuse: 80, numbers: 400 };

describe("a seeded pass", () => {
  it.each(Object.keys(TARGETS))("%s", async (target) => {
    const runs = RUNS[target];
    const { cases, endings, finding } = await search(target, { seed: 1, runs });
    expect(finding).toBeUndefined();
    expect(cases).toBe(runs);
    // Cases that all stop at their first byte, or at their options, would prove nothing.
    expect(endings.value).toBeGreaterThan(runs / 4);
    expect(endings[REFUSED] ?? 0).toBeLessThan(runs / 20);
  });
});

describe("a kept finding", () => {
  it.each(allFixtures())("$name", async ({ target, given }) => {
    await expect(TARGETS[target].check(given)).resolves.toBeTypeOf("string");
  });
});

describe("the suite itself", () => {
  it("finds a wrong library, and shrinks the case", async () => {
    const lossy = (options) => ({ decode: (input) => JSON.parse(JSON.stringify(source.decode(input, options))) });
    useLibrary({ ...source, decoder: lossy });
    const { finding } = await search("json-parse", { seed: 1, runs: 5000 }).finally(() => useLibrary(source));
    expect(finding.error.claim).toBe("decode gives what JSON.parse gives");
    expect(finding.given.text).toMatch(/^(-0|-?\d[eE]\+?\d{3})$/);
  });

  it("writes any bytes as text, and repeats", () => {
    const bytes = Uint8Array.of(0x22, 0xc3, 0xa9, 0xff, 0xed, 0xa0, 0x80, 0xef, 0xbf, 0xbd, 0xe2, 0x82);
    expect(inputOf({ text: textOf(bytes) })).toEqual(bytes);
    expect(inputOf({ text: "[«¤,×3»«a×2»", form: "string" })).toBe("[0,1,2,aa");
  });

  it("loses nothing in cutting", () => {
    const text = "0123456789".repeat(500);
    expect(cut(text, [1, 0, 3]).join("")).toBe(text);
  });
});
