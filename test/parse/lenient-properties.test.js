import * as fc from "fast-check";
import { expect, it } from "vitest";
import { decodeAsync, s } from "../../src/index.js";
import { byteByByte, outcomeOf, utf8 } from "../support/ways.js";

const PROSE = ["<think>", "</think>", "<", "[INFO]", "NaN", "Inf", "a", "é", "/", " ", "\n", "\r", "\x1e"];
const PARTS = ["[", "]", "{", "}", '"', '"a":', ",", "1", "[1]", '{"a":1}', '{"a":[1,2,3]}', '{"error":"x"}'];
const LINES = [
  "data: ",
  "data:",
  "\ndata: ",
  "\n\n",
  "\n\n",
  "\n\ndata: ",
  "event: a\n",
  "event: error\n",
  ":",
  "id:1",
  "[DONE]",
];

const textOf = (scraps) => fc.array(fc.constantFrom(...scraps), { maxLength: 14 }).map((parts) => parts.join(""));
/** Whole events among the scraps, so that some streams are sound. */
const EVENTS = ['data: {"a":1}\n\n', 'event: a\ndata: {"a":[1]}\n\n', ": ping\n\n", "data: [DONE]\n\n"];
const damagedEvents = fc
  .array(
    fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...EVENTS) }, textOf([...PROSE, ...PARTS, ...LINES, ...LINES])),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(""));
const sometimes = (...values) => fc.constantFrom(undefined, ...values);

const shared = {
  as: sometimes(s.object({ a: s.any() }), s.raw()),
  at: sometimes(undefined, "a"),
  limits: sometimes(undefined, { valueBytes: 9 }, { valueBytes: 20 }),
};
const text = { allow: fc.constant(["surroundingText"]), format: fc.constantFrom("json", "ndjson", "concat") };
const events = {
  allow: sometimes(["surroundingText"]),
  format: fc.constant("sse"),
  events: sometimes(["a"]),
  requireDone: sometimes(true),
};

it.each([
  ["text around the JSON", textOf([...PROSE, ...PARTS]), text],
  ["a damaged event stream", damagedEvents, events],
])("%s has one outcome, wherever it is cut", async (_, texts, own) => {
  let values = 0;
  await fc.assert(
    fc.asyncProperty(
      texts,
      fc.record({ ...shared, ...own }),
      fc.boolean(),
      fc.nat(),
      async (input, options, skips, place) => {
        const bytes = utf8(input);
        const cut = place % (bytes.length + 1);
        const outcomes = [];
        for (const chunks of [[bytes], byteByByte(bytes), [bytes.subarray(0, cut), bytes.subarray(cut)]]) {
          const skipped = [];
          const onError = skips ? ({ message }) => skipped.push(message) : undefined;
          outcomes.push({ ...(await outcomeOf(() => decodeAsync(chunks, { ...options, onError }))), skipped });
        }
        expect(outcomes.slice(1)).toEqual([outcomes[0], outcomes[0]]);
        if (outcomes[0].value?.length > 0) values++;
      },
    ),
    { seed: 5, numRuns: 1000 },
  );
  expect(values).toBeGreaterThan(20);
});
