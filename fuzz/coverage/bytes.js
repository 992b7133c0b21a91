// Jazzer mutates bytes. The first two choose among sampled cases, for their options; the rest are the case's text.
import fc from "fast-check";
import { textOf } from "../cases/notation.js";
import { TARGETS } from "../targets/index.js";

const SAMPLES = 1024;

/** Parts the texts of a history. */
const SEPARATOR = "\x01";

export const samplesFor = (target, seed) => fc.sample(TARGETS[target].cases, { seed, numRuns: SAMPLES });

export function toBytes({ text, history }, index) {
  const texts = history?.map((step) => step.text).join(SEPARATOR) ?? text;
  return Buffer.concat([Buffer.of(index >> 8, index & 0xff), Buffer.from(texts)]);
}

export function toCase(bytes, samples) {
  const sample = samples[((bytes[0] << 8) | bytes[1]) % SAMPLES];
  // Instrumented code is too slow for long repeats, which are left to the random search.
  const text = textOf(bytes.subarray(2)).replace(/×\d{3,}»/g, "×130»");
  if (!sample.history) return { ...sample, text };
  const texts = text.split(SEPARATOR, 8);
  return { ...sample, history: texts.map((text, n) => ({ ...sample.history[n % sample.history.length], text })) };
}
