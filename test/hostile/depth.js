import { expect, it } from "vitest";
import { decode, decodeEach, reshape, s, TokenTable } from "../../src/index.js";
import { thrownBy, utf8 } from "../support/ways.js";
import { entryPoints, lastOf } from "./entry-points.js";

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

/** Declares the tests of input that is nested this deep. */
export function testDepth(levels) {
  const limits = { depth: levels };
  const nest = (open, core, close) => open.repeat(levels) + core + close.repeat(levels);
  const arrays = nest("[", "0", "]");
  const bytes = utf8(arrays);
  const chunks = [
    bytes.subarray(0, levels * 0.7),
    bytes.subarray(levels * 0.7, levels * 1.3),
    bytes.subarray(levels * 1.3),
  ];

  it.each(entryPoints("values", "parsed"))("are built by %s", async (_, read) => {
    expect(levelsOf(await read(chunks, { limits }))).toBe(levels);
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
    expect(levelsOf(decode(links, { ...options, keys: "camel", limits }), down)).toBe(levels);
  });

  it("are built with tags that come last, from text and from a value", () => {
    const as = recursive((next) => s.tagged("is", { x: s.object({ nextLink: next }) }));
    const text = nest('{"nextLink":', "null", ',"is":"x"}');
    expect(levelsOf(decode(text, { as, limits }), toNext)).toBe(levels);
    expect(levelsOf(reshape(JSON.parse(text), { as, limits }), toNext)).toBe(levels);
  });

  it.each([true, false])("are skipped, or kept raw, with codegen %s", (codegen) => {
    const text = `[${arrays.slice(1, -1)},7]`;
    expect(decode(text, { at: "[1]", limits, codegen })).toBe(7);
    expect(decode(text, { as: s.raw(), limits, codegen }) === text).toBe(true);
  });

  it("are kept in an envelope", async () => {
    const items = decodeEach(`{"deep":${arrays.slice(1, -1)},"items":[7]}`, { at: "items[*]", envelope: true, limits });
    expect(await lastOf(items)).toBe(7);
    expect(levelsOf(items.envelope.deep)).toBe(levels - 1);
  });

  it("give a short message for a fault at the bottom, and onError goes on", () => {
    const errors = [];
    const onError = (error) => errors.push(error);
    expect(decode(`${"[".repeat(levels)}?\n7`, { format: "ndjson", limits, onError })).toEqual([7]);
    expect(errors.map(({ code, path }) => [code, path.length])).toEqual([["SYNTAX", levels]]);
    expect(errors[0].message.length).toBeLessThan(400);
  });

  it("and one more are refused", () => {
    const { limit, offset } = thrownBy(() => decode(`[${arrays}]`, { limits }));
    expect({ limit, offset }).toEqual({ limit: "depth", offset: levels });
  });
}
