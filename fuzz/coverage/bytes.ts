// Jazzer mutates bytes. The first two choose among sampled cases, for their options; the rest are the case's text.
import fc from "fast-check";
import type { Case } from "../cases/case.ts";
import { textOf } from "../cases/notation.ts";
import { TARGETS } from "../targets/index.ts";

const SAMPLES = 1024;

/** Separates the texts of a history. */
const SEPARATOR = "\x01";

export const samplesFor = (target: string, seed: number): Case[] =>
  fc.sample(TARGETS[target].cases, { seed, numRuns: SAMPLES });

export function toBytes(sample: Case, index: number): Buffer {
  const texts = "text" in sample ? sample.text : (sample.history ?? []).map((step) => step.text).join(SEPARATOR);
  return Buffer.concat([Buffer.of(index >> 8, index & 0xff), Buffer.from(texts)]);
}

export function toCase(bytes: Uint8Array, samples: readonly Case[]): Case {
  const sample = samples[((bytes[0] << 8) | bytes[1]) % SAMPLES];
  // Instrumented code is too slow for long repeats, which are left to the random search.
  const text = textOf(bytes.subarray(2)).replace(/×\d{3,}»/g, "×130»");
  if ("text" in sample) return { ...sample, text };
  const { history = [] } = sample;
  const texts = text.split(SEPARATOR, 8);
  return { ...sample, history: texts.map((text, n) => ({ ...history[n % history.length], text })) };
}
