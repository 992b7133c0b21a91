// The short pass of the suite in fuzz/, on the source. docs/fuzzing.md tells how to run it for longer.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { cut, inputOf, textOf } from "../fuzz/cases/notation.ts";
import { allFixtures } from "../fuzz/fixtures.ts";
import { demandKernelBuilt, KernelTally } from "../fuzz/kernel-proof.ts";
import { useLibrary } from "../fuzz/library.ts";
import { BUGS } from "../fuzz/planted/bugs.ts";
import { withBug } from "../fuzz/planted/plant.ts";
import { optionsFor } from "../fuzz/replies/options.ts";
import { Random } from "../fuzz/replies/random.ts";
import { TARGETS } from "../fuzz/targets/index.ts";
import { ROOT } from "../scripts/entries.js";
import * as source from "../src/index.js";
import { DECODE_OPTIONS, rowOf } from "../src/options/table.ts";
import { describeSeededPass } from "./support/fuzz-pass.js";

useLibrary(source);

describeSeededPass(0.2);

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

describe("the suite itself", () => {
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

  it.each(BUGS)("can still plant: $name", (bug) => {
    const source = readFileSync(join(ROOT, bug.file), "utf8");
    expect(withBug(source, bug)).not.toBe(source);
  });

  it("draws every option of the table, with each value that its row lists", () => {
    const drawn = Array.from({ length: 4000 }, (_, seed) => optionsFor(new Random(seed), { kind: "any" }));
    const unseen = DECODE_OPTIONS.flatMap((name) => {
      const values = new Set(drawn.map((options) => options[name]).filter((value) => value !== undefined));
      const lacking = rowOf(name).choices?.filter((choice) => !values.has(choice)) ?? (values.size ? [] : ["any"]);
      return lacking.map((value) => `${name}: ${value}`);
    });
    // The target itself sets `codegen`. The other is a default, which a case has when it leaves the option out.
    expect(unseen).toEqual(["codegen: true", "codegen: false", "numbers: double"]);
  });

  it("loses nothing in cutting", () => {
    const text = "0123456789".repeat(500);
    expect(cut(text, [1, 0, 3]).join("")).toBe(text);
  });
});
