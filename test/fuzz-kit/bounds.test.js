import * as fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { documentFor, hostile } from "../../src/fuzz-kit/index.js";
import { decode, s } from "../../src/index.js";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });
const parsed = (shape) => sample(documentFor(shape), 60).map((text) => JSON.parse(text));
const kindsIn = (values) => [...new Set(values.map((value) => (Array.isArray(value) ? "array" : typeof value)))].sort();

describe("documentFor", () => {
  // Chance would meet none of these, least of all thirty at once.
  it.each([
    [s.int({ min: 1000.5, max: 1003 }), (value) => [1001, 1002, 1003].includes(value)],
    [s.number({ min: 0.125, max: 0.126 }), (value) => value >= 0.125 && value <= 0.126],
    [s.string({ minLength: 40, maxLength: 41 }), (value) => value.length === 40 || value.length === 41],
    [s.string({ pattern: /^[A-Z]{3}-\d+$/gi, minLength: 9 }), (value) => /^[a-z]{3}-\d{5,}$/i.test(value)],
    [s.string({ pattern: /id_\d/y }), (value) => /^id_\d/.test(value)],
    [s.array(s.int(), { minLength: 7, maxLength: 8 }), (value) => value.length === 7 || value.length === 8],
    [s.date({ wire: "date" }), (value) => /^\d{4}-\d\d-\d\d$/.test(value)],
  ])("honours bounds and patterns: %#", (shape, fits) => {
    const values = sample(documentFor(s.array(shape, { minLength: 30 })), 3).flatMap((text) => JSON.parse(text));
    expect(values.filter((value) => !fits(value))).toEqual([]);
    expect(new Set(values.map(String)).size).toBeGreaterThan(2);
  });

  it.each([
    [s.int({ quoted: true, max: -5 }), ["number", "string"]],
    [s.date({ wire: "seconds" }), ["number", "string"]],
    [s.enum([1], { open: true }), ["number", "string"]],
    [s.nullish(s.int(), 0), ["number", "object"]],
    [s.fallback(s.tuple([]), []), ["array", "boolean", "number", "object", "string"]],
    [s.map(s.int(), { emptyArray: true }), ["array", "object"]],
  ])("writes every form that is taken: %#", (shape, kinds) => expect(kindsIn(parsed(shape))).toEqual(kinds));

  it.each([s.object({ id: s.int() }), s.object({ type: s.string() }), s.any(), s.raw(), s.record(s.any())])(
    "writes known and unknown tags: %#",
    (other) => {
      const tags = new Set(parsed(s.tagged("type", { known: {} }, { other })).map(({ type }) => type));
      expect(tags).toContain("known");
      expect(tags.size).toBeGreaterThan(5);
    },
  );

  it("asks for samples when it cannot read a pattern", () => {
    const code = s.string({ pattern: /^(?=.*secret)\w{20}$/ });
    expect(() => parsed(code)).toThrow(/s\.string\(\) at the root.*"samples"/);
  });
});

it("attacks land on each bound and just beside it", () => {
  const shape = s.object({
    age: s.int({ min: 700, max: 900 }),
    name: s.string({ maxLength: 333 }),
    tags: s.array(s.boolean(), { maxLength: 77 }),
  });
  const seen = new Set();
  for (const input of sample(hostile(shape), 400)) {
    try {
      const { age, name, tags } = JSON.parse(input);
      seen.add(`age ${age}`).add(`name ${name.length}`).add(`tags ${tags.length}`);
    } catch {
      // Another kind of attack.
    }
  }
  const edges = ["age 699", "age 901", "name 333", "name 334", "tags 77", "tags 78"];
  expect(edges.filter((edge) => !seen.has(edge))).toEqual([]);
});

describe("with no TextEncoder or TextDecoder", () => {
  afterEach(() => vi.unstubAllGlobals());

  it("the kit loads and finds a fault", async () => {
    vi.stubGlobal("TextEncoder", undefined);
    vi.stubGlobal("TextDecoder", undefined);
    vi.resetModules();
    const kit = await import("../../src/fuzz-kit/index.js");
    const [pieces] = sample(kit.chunked(fc.constant('"é"')), 1);
    expect(decode(Buffer.concat(pieces))).toBe("é");
    const failing = kit.fuzz(() => JSON.parse("}"), { runs: 1, seed: 1, as: s.literal("é") });
    await expect(failing).rejects.toBeInstanceOf(kit.FuzzError);
  });
});
