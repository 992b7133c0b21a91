import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { decode, decodeEach, s, TokenTable } from "../../src/index.js";

const sample = (shape, options, numRuns = 80) => fc.sample(documentFor(shape, options), { seed: 1, numRuns });
const decodeAll = (shape, options) => sample(shape, options).map((text) => decode(text, { ...options, as: shape }));
const kindOf = (value) => (value === null ? "null" : (value?.constructor?.name ?? "undefined"));
const distinct = (values) => [...new Set(values)].sort();
const depthOf = (value) =>
  typeof value === "object" && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

class Address {
  zipCode = "";
}
class Cat {
  kind = "";
  lives = 9;
}
const table = new TokenTable(["on", "userId"]);
const tree = s.object({ nodeId: s.int(), children: s.array(s.lazy(() => tree)) });
const json = s.union([s.number(), s.array(s.lazy(() => json)), s.record(s.lazy(() => json))]);
const sum = s.tagged("op", {
  add: s.object({ left: s.lazy(() => sum), right: s.lazy(() => sum) }),
  value: s.object({ of: s.int() }),
});
const cyclicTemplate = {};
cyclicTemplate.next = cyclicTemplate;

const PLAIN = ["Array", "Boolean", "Number", "Object", "String", "null"];

/** Each shape with every kind of result that it can give. */
const SHAPES = [
  ["no shape", undefined, PLAIN],
  ["any", s.any(), PLAIN],
  ["string", s.string(), ["String"]],
  ["number", s.number(), ["Number"]],
  ["int", s.int(), ["Number"]],
  ["bigint", s.bigint(), ["BigInt"]],
  ["boolean", s.boolean(), ["Boolean"]],
  ["date", s.date(), ["Date"]],
  ["raw", s.raw(), ["String"]],
  ["literal", s.literal('a"b'), ["String"]],
  ["enum", s.enum([1, null, "x"]), ["Number", "String", "null"]],
  ["token", s.token(table), ["Symbol"]],
  ["array", s.array(s.date()), ["Array"]],
  ["tuple", s.tuple([s.int(), Address]), ["Array"]],
  ["oneOrMany", s.oneOrMany(s.tuple([s.int()])), ["Array"]],
  ["object", s.object({ fullName: s.string(), ["__proto__"]: s.optional(s.int(), 1) }), ["Object"]],
  ["struct", s.struct(Cat, { lives: s.int() }, { after: () => new Date(0) }), ["Date"]],
  ["record", s.record(s.int()), ["Object"]],
  ["map", s.map(Address), ["Map"]],
  ["nullable", s.nullable(s.int()), ["Number", "null"]],
  ["from", s.object({ id: s.from(["ID", "user_id"], s.int()), userId: s.string() }), ["Object"]],
  ["union", s.union([s.int(), s.date(), [Address]]), ["Array", "Date", "Number", "null"]],
  ["tagged", s.tagged("kind", { cat: Cat, home: Address, bare: s.object({}) }), ["Address", "Cat", "Object"]],
  ["a tag that is a number", s.tagged("v", { 1: s.object({ v: s.literal(1) }), 2: Cat }), ["Cat", "Object"]],
  ["a tag in a tag", s.tagged("aTag", { x: s.tagged("bTag", { y: Cat, z: Address }) }), ["Address", "Cat"]],
  ["keyed", s.transform(s.keyed({ asInt: s.int(), asDate: s.date() }), (one) => one.value), ["Date", "Number"]],
  ["choose", s.choose((value) => (Array.isArray(value) ? s.tuple([s.int()]) : s.date())), undefined],
  ["check", s.check(z.number().int().positive()), ["Number"]],
  ["a foreign schema", z.array(z.string()), ["Array"]],
  ["a class", Address, ["Address", "null"]],
  ["a template", { homeList: [Address], id: s.int() }, ["Object", "null"]],
  ["a tree", tree, ["Object"]],
  ["a recursive union", json, ["Array", "Number", "Object"]],
  ["a recursive tag", sum, ["Object"]],
  ["a cyclic template", cyclicTemplate, ["Object", "null"]],
];

describe.each(SHAPES)("documentFor %s", (_, shape, kinds = ["Array", "Date"]) => {
  it("gives every kind of result", () => {
    expect(distinct(decodeAll(shape, {}).map(kindOf))).toEqual(kinds);
  });

  it.each([
    { keys: "camel", unknownKeys: "reject", duplicateKeys: "reject", tokens: table },
    { keys: "snake", at: "data[1].rows[*]", format: "ndjson" },
    { format: "concat", jsonc: true, numbers: "bigint", limits: { depth: 3, totalBytes: 200 } },
  ])("fits under %j", (options) => {
    const texts = sample(shape, options, 30);
    expect(distinct(texts).length).toBeGreaterThan(1);
    for (const text of texts) expect(() => decode(text, { ...options, as: shape })).not.toThrow();
  });
});

describe("documentFor", () => {
  const keysIn = (texts) => distinct(texts.flatMap((text) => Object.keys(JSON.parse(text))));

  it("spells keys in the ways that the options convert", () => {
    const shape = s.object({ fullName: s.string() });
    expect(keysIn(sample(shape))).toEqual(["fullName"]);
    expect(keysIn(sample(shape, { keys: "camel", rename: { nm: "fullName" } }))).toEqual(
      distinct(["fullName", "FullName", "full_name", "full-name", "FULL_NAME", "nm"]),
    );
    expect(keysIn(sample(shape, { keys: "camel", verbatim: "$" }))).toEqual(["fullName"]);
  });

  it("matches keys to fields as the decoder does", () => {
    expect(keysIn(sample(s.object({ userID: s.int() }), { keys: "camel" }))).toContain("user_id");
    expect(keysIn(sample(s.object({ id: s.int() }), { rename: { id: "legacyId", uuid: "id" } }))).toEqual(["uuid"]);
    const click = s.tagged("event_type", { click: s.object({ eventType: s.string() }) });
    for (const text of sample(click, { keys: "camel" })) expect(Object.values(JSON.parse(text))).toEqual(["click"]);
  });

  it("gives a field the type that its default shows", () => {
    class Visit {
      at = new Date(0);
    }
    const dates = sample(s.struct(Visit)).map((text) => decode(text, { as: Visit }).at);
    expect(dates.some((at) => at instanceof Date && +at !== 0)).toBe(true);
  });

  it("leaves optional fields out, and moves fields about", () => {
    const orders = sample(s.object({ a: s.int(), b: s.optional(s.int()) })).map((text) => keysIn([text]).length);
    expect(distinct(orders)).toEqual([1, 2]);
    expect(distinct(sample(sum).map((text) => Object.keys(JSON.parse(text))[0]))).toEqual([
      "left",
      "of",
      "op",
      "right",
    ]);
  });

  it("recurses, and stays small however widely the shape branches", () => {
    expect(Math.max(...decodeAll(tree).map(depthOf))).toBeGreaterThan(8);
    const wide = s.object(Object.fromEntries([..."abcdefghijkl"].map((name) => [name, s.array(s.lazy(() => wide))])));
    expect(Math.max(...sample(wide).map((text) => text.length))).toBeLessThan(100_000);
  });

  it("fills an envelope's shape", async () => {
    const options = { at: "page.items[*]", envelope: s.object({ page: s.object({ next: s.int() }) }) };
    for (const text of sample(s.date(), options)) {
      const items = decodeEach(text, { ...options, as: s.date() });
      for await (const item of items) expect(item).toBeInstanceOf(Date);
      expect(items.envelope.page.next).toBeTypeOf("number");
    }
  });

  it("filters each refusing transform by itself, also while shrinking", () => {
    const seventh = s.transform(s.int(), (value) => (value % 7 === 3 ? value : BigInt(0.5)));
    const shape = s.tuple(new Array(12).fill(seventh));
    const { counterexample } = fc.check(
      fc.property(documentFor(shape), () => false),
      { seed: 1 },
    );
    expect(decode(counterexample[0], { as: shape })).toHaveLength(12);
  });

  it("says which shape it cannot satisfy, and takes samples for it", () => {
    const email = s.check(z.email());
    const shape = s.object({ users: s.tuple([s.object({ email })]) });
    expect(() => sample(shape)).toThrow(/fits s\.check\(\) at \/users\/0\/email\. .*A check refused.*"samples"/);
    for (const values of [["a@example.com"], fc.nat().map((number) => `u${number}@example.com`)]) {
      const [text] = sample(shape, { samples: new Map([[email, values]]) });
      expect(decode(text, { as: shape }).users[0].email).toMatch(/@example\.com$/);
    }
  });

  it("says why when nothing can fit", () => {
    const endless = s.object({ next: s.lazy(() => endless) });
    expect(() => documentFor(endless)).toThrow(/No document of up to 64 levels/);
    expect(() => documentFor(s.token(new TokenTable()))).toThrow(/empty TokenTable/);
    expect(() => sample(s.choose(() => undefined))).toThrow(/s\.choose\(\) at the root.*found no shape/);
    expect(() => sample(tree, { limits: { totalBytes: 5 } })).toThrow(/limits\.totalBytes is 5/);
  });

  it("interns nothing, and does not let onError hide a misfit", () => {
    const tokens = new TokenTable();
    sample(undefined, { tokens, unknownKeys: "intern" });
    expect(tokens.stats().count).toBe(0);
    const options = { format: "ndjson", limits: { stringBytes: 3 } };
    for (const text of sample(s.string(), { ...options, onError() {} }))
      expect(() => decode(text, options)).not.toThrow();
  });

  it("names a bad option", () => {
    expect(() => documentFor(tree, { key: "camel" })).toThrow(/Unknown option "key"/);
    expect(() => documentFor(tree, { samples: new Map([[tree, []]]) })).toThrow(/"samples" must be a Map/);
  });
});
