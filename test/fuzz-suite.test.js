// The short pass of the suite in fuzz/, on the source. docs/fuzzing.md tells how to run it for longer.
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { cut, inputOf, textOf } from "../fuzz/cases/notation.ts";
import { allFixtures } from "../fuzz/fixtures.ts";
import { demandKernelBuilt, KernelTally } from "../fuzz/kernel-proof.ts";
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
  "kernel-values": 600,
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

  it.each(["kernel", "kernel-values"])("fails %s when WebAssembly does not load", (target) => {
    const command = ["--import", "tsx", "--import", REFUSING, "fuzz/run.ts", "--time=1", "--seed=1", target];
    const { status, stdout } = spawnSync(process.execPath, command, { cwd: ROOT, encoding: "utf8" });
    expect(stdout).toContain("Untrue: the WebAssembly kernel ran");
    expect(status).toBe(1);
  });

  /** A search of 1,000 bytes to build and 1,000 to rekey, of which a library says that its kernel took so many. */
  async function tallyOf({ built, copied, builtWhileOff = 0 }) {
    const stats = { builtBytes: 5000, copiedBytes: 5000 };
    vi.stubGlobal(Symbol.for("decant-json.kernelStats"), stats);
    onTestFinished(() => vi.unstubAllGlobals());
    const tally = new KernelTally();
    await tally.withKernelOff(async () => (stats.builtBytes += builtWhileOff));
    await tally.withKernelOn("builtBytes", 1000, async () => (stats.builtBytes += built));
    await tally.withKernelOn("copiedBytes", 1000, async () => (stats.copiedBytes += copied));
    return tally;
  }

  it("takes a kernel that did most of the work, and no other", async () => {
    const audit = async (counts) => demandKernelBuilt(await tallyOf(counts));
    await expect(audit({ built: 900, copied: 900 })).resolves.toBeUndefined();
    await expect(audit({ built: 100, copied: 900 })).rejects.toThrow("builtBytes rose by 100, for 1000 bytes");
    await expect(audit({ built: 900, copied: 0 })).rejects.toThrow("copiedBytes rose by 0");
    await expect(audit({ built: 900, copied: 900, builtWhileOff: 1 })).rejects.toThrow("leaves the kernel out");
    expect(() => demandKernelBuilt(new KernelTally())).toThrow("the kernel did the work");
  });
});

describe("the target kernel-values", () => {
  /** The library, with `change` applied to the options of each decoder that may compile, and `spoil` to its results. */
  function withKernel({ change = (options) => options, spoil = (value) => value }) {
    const decoder = (options) => {
      if (!options.codegen) return source.decoder(options);
      const real = source.decoder(change(options));
      return { ...real, decode: (input) => spoil(real.decode(input), input) };
    };
    return { ...source, decoder };
  }

  const inObjects = (apply) =>
    function visit(value) {
      if (typeof value !== "object" || value === null) return value;
      for (const key of Object.keys(value)) Object.defineProperty(value, key, { value: visit(value[key]) });
      return apply(value);
    };
  const EMPTY = [];
  const isPlain = (value) => value.constructor === Object;
  const twice = (read) => (typeof read === "function" ? (text) => read(text) && read(text) : read);

  it.each([
    [
      "keys in another order",
      /values/,
      { spoil: inObjects((one) => (isPlain(one) ? Object.fromEntries(Object.entries(one).reverse()) : one)) },
    ],
    ["a lost class", /values/, { spoil: inObjects((one) => (one.area === 1 ? { ...one } : one)) }],
    ["a shared empty array", /share/, { spoil: inObjects((one) => (Array.isArray(one) && !one.length ? EMPTY : one)) }],
    [
      "a hook that runs twice",
      /user's code/,
      { change: (options) => ({ ...options, numbers: twice(options.numbers) }) },
    ],
    ["a limit that is ignored", /values/, { change: (options) => ({ ...options, limits: undefined }) }],
    ["a fault past 200 KB", /values/, { spoil: (value, input) => (input.length > 200_000 ? null : value) }],
  ])("finds %s", async (_name, claim, fault) => {
    useLibrary(withKernel(fault));
    onTestFinished(() => useLibrary(source));
    const { cases, check } = TARGETS["kernel-values"];
    const { errorInstance } = await fc.check(
      fc.asyncProperty(cases, async (given) => void (await check(given))),
      { seed: 1, numRuns: 2000, endOnFailure: true },
    );
    expect(errorInstance?.claim).toMatch(claim);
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
