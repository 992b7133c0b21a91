import { describe, expect, it } from "vitest";
import { decode, decodeEach, reshape, s, TokenTable } from "../../src/index.js";
import { thrownBy, utf8 } from "../support/ways.js";
import { entryPoints, lastOf } from "./entry-points.js";

const LEVELS = 1_000_000;
const limits = { depth: LEVELS };
const nest = (open, core, close, levels = LEVELS) => open.repeat(levels) + core + close.repeat(levels);
const ARRAYS = nest("[", "0", "]");

function levelsOf(value, down = (outer) => outer[0]) {
  let levels = 0;
  for (let inner = value; typeof inner === "object" && inner !== null; inner = down(inner)) levels++;
  return levels;
}

class Link {
  nextLink = null;
}
const tokens = new TokenTable(["nextLink"]);
const toNext = (outer) => outer.nextLink;
const recursive = (make) => {
  const shape = make(s.nullable(s.lazy(() => shape)));
  return shape;
};

const link = s.object({ nextLink: s.lazy(() => chosen) });
const end = s.literal(null);
const chosen = s.choose((value) => (value === null ? end : link));

describe("a million levels", () => {
  const bytes = utf8(ARRAYS);
  const chunks = [bytes.subarray(0, 700_000), bytes.subarray(700_000, 1_300_000), bytes.subarray(1_300_000)];

  it.each(entryPoints("values", "parsed"))("are built by %s", async (_, read) => {
    expect(levelsOf(await read(chunks, { limits }))).toBe(LEVELS);
  });

  it.each(entryPoints("events", "bytes"))("pass through %s", async (_, read) => {
    await expect(read(chunks, { limits }).then(() => "read")).resolves.toBe("read");
  });

  const links = nest('{"next_link":', "null", "}");

  it.each([
    ["tokens", { tokens, duplicateKeys: "reject" }, (outer) => outer[tokens.tokens.nextLink]],
    ["a class", { as: recursive((next) => s.struct(Link, { nextLink: next })) }, toNext],
    ["transforms", { as: recursive((next) => s.transform(s.map(next), (map) => [...map.values()])) }],
    ["s.choose", { as: chosen }, toNext],
  ])("are built with %s", (_, options, down) => {
    expect(levelsOf(decode(links, { ...options, keys: "camel", limits }), down)).toBe(LEVELS);
  });

  it("are built with tags that come last, from text and from a value", () => {
    const as = recursive((next) => s.tagged("is", { x: s.object({ nextLink: next }) }));
    const text = nest('{"nextLink":', "null", ',"is":"x"}');
    expect(levelsOf(decode(text, { as, limits }), toNext)).toBe(LEVELS);
    expect(levelsOf(reshape(JSON.parse(text), { as, limits }), toNext)).toBe(LEVELS);
  });

  it.each([true, false])("are skipped, or kept raw, with codegen %s", (codegen) => {
    const text = `[${ARRAYS.slice(1, -1)},7]`;
    expect(decode(text, { at: "[1]", limits, codegen })).toBe(7);
    expect(decode(text, { as: s.raw(), limits, codegen }) === text).toBe(true);
  });

  it("are kept in an envelope", async () => {
    const items = decodeEach(`{"deep":${ARRAYS.slice(1, -1)},"items":[7]}`, { at: "items[*]", envelope: true, limits });
    expect(await lastOf(items)).toBe(7);
    expect(levelsOf(items.envelope.deep)).toBe(LEVELS - 1);
  });

  it("give a short message for a fault at the bottom, and onError goes on", () => {
    const errors = [];
    const onError = (error) => errors.push(error);
    expect(decode(`${"[".repeat(LEVELS)}?\n7`, { format: "ndjson", limits, onError })).toEqual([7]);
    expect(errors.map(({ code, path }) => [code, path.length])).toEqual([["SYNTAX", LEVELS]]);
    expect(errors[0].message.length).toBeLessThan(400);
  });

  it("and one more are refused", () => {
    const { limit, offset } = thrownBy(() => decode(`[${ARRAYS}]`, { limits }));
    expect({ limit, offset }).toEqual({ limit: "depth", offset: LEVELS });
  });
});
