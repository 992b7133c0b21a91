// The short pass of the suite in fuzz/, on the source. docs/fuzzing.md tells how to run it for longer.
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { cut, inputOf, textOf } from "../fuzz/cases/notation.ts";
import { allFixtures } from "../fuzz/fixtures.ts";
import { useLibrary } from "../fuzz/library.ts";
import { withBug } from "../fuzz/planted/plant.ts";
import { REFUSED, search } from "../fuzz/search.ts";
import { TARGETS } from "../fuzz/targets/index.ts";
import { ROOT } from "../scripts/entries.js";
import * as source from "../src/index.js";

useLibrary(source);

const RUNS = {
  "json-parse": 1000,
  chunks: 250,
  modes: 250,
  codegen: 400,
  kernel: 500,
  reuse: 80,
  numbers: 400,
};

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

describe("the proof that the kernel ran", () => {
  const REFUSING = "data:text/javascript,WebAssembly.Module = function () { throw new Error('refused') }";

  it.each(["kernel"])("fails %s when WebAssembly does not load", (target) => {
    const command = ["--import", "tsx", "--import", REFUSING, "fuzz/run.ts", "--time=1", "--seed=1", target];
    const { status, stdout } = spawnSync(process.execPath, command, { cwd: ROOT, encoding: "utf8" });
    expect(stdout).toContain("Untrue: the WebAssembly kernel ran");
    expect(status).toBe(1);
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

  it("plants a bug only where its text stands once", () => {
    const bug = { name: "Off by one", file: "a.ts", right: "<=", wrong: "< $&" };
    expect(withBug("a <= b", bug)).toBe("a < $& b");
    expect(() => withBug("a < b", bug)).toThrow("0 times");
    expect(() => withBug("a <= b <= c", bug)).toThrow("2 times");
  });

  it("loses nothing in cutting", () => {
    const text = "0123456789".repeat(500);
    expect(cut(text, [1, 0, 3]).join("")).toBe(text);
  });
});
