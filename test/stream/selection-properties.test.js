import { deepStrictEqual } from "node:assert";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, decodeAsync, decodeEach, decodePartial, reshape, s } from "../../src/index.js";
import { kernelStats } from "../../src/kernel/stats.js";
import { outcomeOf, utf8 } from "../support/ways.js";
import { documents, expectedItems, inInputOrder, selectionOptions } from "./selection-cases.js";

const RUNS = { seed: Number(process.env.SEED ?? 22), numRuns: Number(process.env.RUNS ?? 200) };

/** The lengths of the chunks, which repeat. */
const lengths = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400 })), { minLength: 1 });

function cut(text, sizes) {
  const bytes = utf8(text);
  const chunks = [];
  for (let from = 0; from < bytes.length; from += chunks.at(-1).length) {
    chunks.push(bytes.subarray(from, from + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

async function collect(items) {
  const all = [];
  // Copied at once, so that a value which is filled in after its item was given does not count.
  for await (const item of items) all.push(structuredClone(item));
  return all;
}

const bothWays = (options) => [true, false].map((codegen) => ({ ...options, ifAbsent: "empty", codegen }));

describe("where, with and select equal a plain filter over JSON.parse", () => {
  it("in the calls that collect, where any key may be repeated", async () => {
    const before = kernelStats.builtBytes;
    let items = 0;
    const property = fc.asyncProperty(documents(true), selectionOptions, lengths, async (text, given, sizes) => {
      const expected = expectedItems(inInputOrder(text), given);
      items += expected.length;
      for (const options of bothWays(given)) {
        deepStrictEqual(decode(text, options), expected);
        deepStrictEqual(await decodeAsync(cut(text, sizes), options), expected);
        deepStrictEqual((await collect(decodePartial(cut(text, sizes), options))).at(-1), expected);
        deepStrictEqual(reshape(inInputOrder(text), options), expected);
      }
    });
    await fc.assert(property, RUNS);
    expect(items).toBeGreaterThan(RUNS.numRuns / 2);
    expect(kernelStats.builtBytes).toBeGreaterThan(before);
  });

  it("in a stream of one document or of many, and leave the envelope as it is", async () => {
    const texts = fc.array(documents(false), { minLength: 1, maxLength: 3 });
    const format = fc.constantFrom("json", "ndjson", "concat", "sse");
    const property = fc.asyncProperty(
      texts,
      format,
      fc.boolean(),
      selectionOptions,
      lengths,
      async (all, format, envelope, given, sizes) => {
        const some = format === "json" ? all.slice(0, 1) : all;
        const text = some.map((one) => (format === "sse" ? `data: ${one}\n\n` : `${one}\n`)).join("");
        const expected = some.flatMap((one) => expectedItems(JSON.parse(one), given));
        const details = format === "sse" && given.with ? { event: "message", id: "" } : null;
        for (const options of bothWays({ ...given, format, envelope })) {
          const items = decodeEach(cut(text, sizes), options);
          deepStrictEqual(await collect(items), details ? expected.map((item) => ({ ...item, ...details })) : expected);
          if (envelope) deepStrictEqual(items.envelope, withoutItems(JSON.parse(some.at(-1)), given));
        }
      },
    );
    await fc.assert(property, RUNS);
  });

  it("where, on the lines of NDJSON, runs a hook once for each item that it keeps and for no other", async () => {
    const property = fc.asyncProperty(documents(false), selectionOptions, lengths, async (text, { where }, sizes) => {
      const { refs = [] } = JSON.parse(text);
      const lines = [...refs, ...refs].map((one) => `${JSON.stringify(one)}\n`).join("");
      const expected = expectedItems(JSON.parse(JSON.stringify([...refs, ...refs])), { at: "[*]", where });
      for (const options of bothWays({ where, format: "ndjson" })) {
        for (const chunks of [[lines], cut(lines, sizes)]) {
          const seen = [];
          const as = s.transform(s.any(), (value) => seen.push(value));
          expect(await collect(decodeEach(chunks, { ...options, as }))).toEqual(expected.map((_, index) => index + 1));
          deepStrictEqual(seen, expected);
        }
      }
    });
    await fc.assert(property, RUNS);
  });
});

it("where, with and select give one outcome for damaged input and under tight limits, however it is cut", async () => {
  const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom("", ",", '"', "}", "\\", "\n")), { freq: 2 });
  const more = fc.record({
    duplicateKeys: fc.constantFrom("last", "first", "reject"),
    envelope: fc.boolean(),
    limits: fc.record(
      { valueBytes: fc.integer({ min: 1, max: 600 }), depth: fc.integer({ min: 3, max: 12 }) },
      { requiredKeys: [] },
    ),
  });
  const property = fc.asyncProperty(
    documents(true),
    damage,
    selectionOptions,
    more,
    lengths,
    async (valid, change, given, extra, sizes) => {
      const index = change && change[0] % valid.length;
      const text = change ? valid.slice(0, index) + change[1] + valid.slice(index + 1) : valid;
      const outcomes = [];
      for (const options of bothWays({ ...given, ...extra })) {
        for (const chunks of [[text], cut(text, sizes)]) {
          const items = [];
          const { error } = await outcomeOf(async () => {
            for await (const item of decodeEach(chunks, options)) items.push(structuredClone(item));
          });
          outcomes.push({ items, error });
        }
      }
      for (const outcome of outcomes) deepStrictEqual(outcome, outcomes[0]);
    },
  );
  await fc.assert(property, RUNS);
});

function withoutItems(document, options) {
  const paths = Object.values(options.select ?? { only: options }).map(({ at }) => at);
  const groups = (document.groups ?? []).filter((group) => typeof group === "object" && group !== null);
  const lists = {
    "refs[*]": [document.refs],
    "groups[*].rates[*]": groups.map((group) => group.rates),
    "groups[*].info.tags[*]": groups.map((group) => group.info?.tags),
  };
  for (const list of paths.flatMap((path) => lists[path])) list?.splice(0);
  return document;
}
