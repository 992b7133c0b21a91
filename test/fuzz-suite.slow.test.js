// The longer pass of the suite in fuzz/, and the proof that it finds a wrong library.
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { useLibrary } from "../fuzz/library.ts";
import { search } from "../fuzz/search.ts";
import { TARGETS } from "../fuzz/targets/index.ts";
import * as source from "../src/index.js";
import { describeSeededPass } from "./support/fuzz-pass.js";

useLibrary(source);

describeSeededPass(1);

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
    expect(finding.given.text).toMatch(/^(-0|-?\d[eE]\+?\d{3}|-?\d{309})$/);
  });
});
