// Server-Sent Events and the entries of `allow` hold in every mode, wherever the input is cut.
import fc, { type Arbitrary } from "fast-check";
import type { OptionsData, Scenario } from "../cases/case.ts";
import { laxText, scrapText } from "../cases/lax-texts.ts";
import { inputOf } from "../cases/notation.ts";
import { omit, pick } from "../cases/options.ts";
import { anyOptions, chunkSizes, inputFor, someOf } from "../cases/scenarios.ts";
import { demandSame } from "../outcome.ts";
import { call } from "../ways.ts";
import * as chunks from "./chunks.ts";
import { checkValidity, SYNTAX } from "./modes.ts";

const allow = fc.subarray(["nan", "controlCharacters", "badUtf8", "surroundingText"] as const, { minLength: 1 });
const format = fc.constantFrom("sse", "sse", "sse", "ndjson", "concat");

const documents = anyOptions({ allow: [80, allow], format: [65, format] }).chain((options: OptionsData) =>
  fc.tuple(inputFor(options, 25, laxText(options)), chunkSizes).map(([input, sizes]) => ({ options, ...input, sizes })),
);

const small = fc.integer({ min: 1, max: 30 });

/** Fragments in random order, to exercise syntax errors and recovery from them. */
const scraps = fc.record({
  options: someOf({
    format: [85, format],
    allow: [60, allow],
    jsonc: [30, fc.constant(true)],
    onError: [70, fc.constant(true)],
    entries: [70, fc.constant(true)],
    as: [30, fc.constantFrom({ kind: "raw" }, { kind: "int" })],
    limits: [40, someOf<NonNullable<OptionsData["limits"]>>({ valueBytes: [70, small], stringBytes: [40, small] })],
  }),
  text: scrapText,
  sizes: chunkSizes,
});

export const cases: Arbitrary<Scenario> = fc.oneof(documents, { arbitrary: scraps, weight: 4 });

export async function check(given: Scenario): Promise<string> {
  const ending = await chunks.check(given);
  const input = inputOf(given);
  // The limits on what is built differ from mode to mode.
  const options: OptionsData = omit(given.options ?? {}, ["limits"]);
  const syntax = pick(options, SYNTAX);
  const plain = await call("decode", [input], syntax);
  await checkValidity(input, options, plain);

  // Only surroundingText reads some good input otherwise: it passes over a document that is a scalar.
  const strict = await call("decode", [input], omit(syntax, ["allow"]));
  if (!strict.error && !options.allow?.includes("surroundingText")) {
    demandSame("a leniency changes nothing in strict input", plain, strict);
  }
  return ending;
}
