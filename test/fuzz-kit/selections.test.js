import * as fc from "fast-check";
import { expect, it } from "vitest";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { decode, decodeEach, s } from "../../src/index.js";
import { collect } from "../support/streams.js";

const samples = (shape, options) => fc.sample(documentFor(shape, options), { seed: 3, numRuns: 60 });

const Event = s.tagged("type", { push: s.object({ actor: s.object({ id: s.int() }) }), fork: s.object({}) });

it("makes items that pass where, and items that do not", async () => {
  const where = { type: "push", "actor.id": [77001, 77002] };
  const texts = samples(Event, { where });
  const kept = await Promise.all(texts.map((text) => collect(decodeEach(text, { as: Event, where }))));
  const all = texts.flatMap((text) => decode(text, { at: "[*]", as: Event }));
  expect(new Set(kept.flat().map(({ actor }) => actor.id))).toEqual(new Set([77001, 77002]));
  expect(kept.flat().length).toBeLessThan(all.length);
});

it("makes every path of select, and the values of with", () => {
  const rates = {
    at: "groups[*].rates[*]",
    as: s.number(),
    with: { code: { at: "groups[*].code", as: s.enum(["A"]) } },
  };
  const select = { refs: { at: "refs[*]", as: s.string() }, rates };
  const items = samples(undefined, { select }).flatMap((text) => decode(text, { select }));
  const kinds = new Set(items.map((item) => `${item.kind} ${item.with?.code}`));
  expect(kinds).toEqual(new Set(["refs undefined", "rates A", "rates undefined"]));
});
