// What the decoder and the encoder make of zod's and valibot's schemas beyond running them.
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { decode, decoder, encode, s } from "../../src/index.js";
import { gives } from "../support/ways.js";

describe.each([
  ["zod", z.object({ x: z.int() })],
  ["a strict zod", z.strictObject({ eventType: z.string(), x: z.int() })],
  ["valibot", v.object({ x: v.number() })],
  ["a checked", s.check(z.object({ x: z.int() }))],
])("%s object as a variant", (_name, a) => {
  const as = s.tagged("eventType", { a, b: s.object({}) });
  const value = { eventType: "a", x: 1 };
  gives("has its tag", '{"x":1,"event_type":"a"}', { as, keys: "camel" }, value);
  it("is written with it", () => expect(encode(value, { as, keys: "snake" })).toBe('{"event_type":"a","x":1}'));
});

describe("encode", () => {
  const strip = (text) => text.replace(/^id_/, "");
  const both = { decode: strip, encode: (text) => `id_${text}` };
  const id = z.codec(z.string(), z.string(), both);
  const date = z.codec(z.int(), z.date(), { decode: (time) => new Date(time), encode: (date) => +date });

  it.each([
    [id, '"id_7"'],
    [id, '"id_id_7"'],
    [mini.codec(mini.string(), mini.string(), both), '"id_7"'],
    [z.stringbool(), '"true"'],
    [z.object({ ids: z.array(id.optional()), at: date }), '{"ids":["id_7"],"at":5}'],
    [s.union([s.array(z.record(z.string(), id)), s.int()]), '[{"a":"id_7"}]'],
    [s.tagged("t", { a: z.object({ id }), b: z.object({ date }) }), '{"t":"a","id":"id_7"}'],
    [z.object({ at: z.iso.datetime().transform((text) => new Date(text)) }), '{"at":"2024-05-01T00:00:00.000Z"}'],
    [v.pipe(v.string(), v.trim()), '"a"'],
  ])("writes back what was read (%#)", (as, text) => expect(encode(decode(text, { as }), { as })).toBe(text));

  it.each([
    [z.string().transform(strip), '"id_7"'],
    [z.preprocess(strip, z.string()), '"id_7"'],
    [v.object({ a: v.array(v.pipe(v.string(), v.transform(strip))) }), '{"a":["id_7"]}'],
    [z.object({ id, other: z.string().transform(strip) }), '{"id":"id_7","other":"id_8"}'],
  ])("refuses a transform that has no reverse (%#)", (as, text) => {
    const value = decode(text, { as });
    expect(() => encode(value, { as })).toThrow(TypeError);
  });

  it("names the part that a codec does not take", () => {
    expect(() => encode({ at: 5 }, { as: z.object({ at: date }) })).toThrow(/refused the value \(at: /);
  });
});

describe.each(["live", "immutable"])("%s snapshots", (snapshots) => {
  function snapshotsOf(value, as) {
    const parser = decoder({ as: s.object({ held: as }), snapshots }).partial();
    return [...JSON.stringify({ held: value })].map((character) => structuredClone(parser.write(character))?.held);
  }

  it.each([
    z.object({ text: z.string(), rows: z.array(z.object({ state: z.enum(["open", "shut"]).optional() })) }),
    v.object({
      text: v.pipe(v.string(), v.trim()),
      rows: v.array(v.object({ state: v.optional(v.picklist(["open", "shut"])) })),
    }),
  ])("show half a string, but not half of an enum's (%#)", (as) => {
    const shown = snapshotsOf({ text: "Hello", rows: [{ state: "open" }, {}] }, as);
    expect(shown).toContainEqual({ text: "Hel" });
    expect(new Set(shown.map((held) => held?.rows?.[0]?.state))).toEqual(new Set([undefined, "open"]));
  });

  const toDate = (text) => new Date(text);
  it.each([
    z.object({ at: z.codec(z.string(), z.date(), { decode: toDate, encode: String }) }),
    z.object({ at: z.coerce.date() }),
    z.object({ at: z.lazy(() => z.string().transform(toDate)).optional() }),
    v.object({ at: v.pipe(v.string(), v.transform(toDate)) }),
    { "~standard": { version: 1, vendor: "other", validate: ({ at }) => ({ value: { at: toDate(at) } }) } },
  ])("wait for a schema that may convert (%#)", (as) => {
    const shown = snapshotsOf({ at: "2024-05-01", more: 1 }, as).filter((held) => held !== undefined);
    expect(shown).toEqual([{ at: toDate("2024-05-01") }, { at: toDate("2024-05-01") }]);
  });

  it("wait for a union of objects, whose tag may come last", () => {
    const as = z.discriminatedUnion("t", [z.object({ t: z.literal("a") }), z.object({ t: z.literal("b") })]);
    expect(new Set(snapshotsOf({ x: 1, t: "a" }, as).map((held) => held && held.t === "a"))).toEqual(
      new Set([undefined, true]),
    );
  });
});
