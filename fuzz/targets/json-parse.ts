// We accept just what JSON.parse accepts, with the same value. stream-json is a second opinion on the events.

import fc from "fast-check";
import { jsonParser } from "stream-json/core/parser.js";
import type { Scenario } from "../cases/case.ts";
import { inputOf } from "../cases/notation.ts";
import { scenario, someOf } from "../cases/scenarios.ts";
import { demandSame, endingOf } from "../outcome.ts";
import { parseNatively, placeOf } from "../reference.ts";
import { call, events, type SaxEvent } from "../ways.ts";

/** JSON.parse has no limits, but the comparison of two values is recursive. */
const LIMITS = { depth: 1500, keyBytes: Infinity, numberBytes: Infinity };

export const cases = scenario(someOf({ format: [20, fc.constant("ndjson")], codegen: [30, fc.constant(false)] }), 50);

function eventsOfStreamJson(text: string): SaxEvent[] {
  // The space ends a number that ends the text.
  const tokens = jsonParser({ streamValues: false, maxDepth: Infinity })(`${text} `);
  return (typeof tokens === "symbol" ? [] : tokens.values).map((token) => {
    const { name } = token;
    const value = "value" in token ? token.value : undefined;
    if (name === "keyValue") return ["key", value];
    return name.endsWith("Value") ? ["value", name === "numberValue" ? Number(value) : value] : [name, undefined];
  });
}

export async function check(given: Scenario): Promise<string> {
  const input = inputOf(given);
  const options = { ...given.options, limits: LIMITS };
  const native = parseNatively(input, options.format);
  const outcome = await call("decode", [input], options);
  const { error } = outcome;
  if (error?.limit === "depth" && error.path.length === LIMITS.depth) return "LIMIT";
  demandSame("decode accepts what JSON.parse accepts", error === undefined, native !== undefined);
  if (native) demandSame("decode gives what JSON.parse gives", outcome.value, native.value);
  if (native && !options.format) {
    const { seen } = await events([input], options);
    demandSame("the events are stream-json's", seen, [...eventsOfStreamJson(native.text), ["endDocument", undefined]]);
  }
  const isUtf8 = typeof input !== "string" && input[0] < 0xfe && !input.subarray(0, 2).includes(0);
  if (error && isUtf8 && error.code !== "TRUNCATED") {
    const { line, column, offset } = error;
    demandSame("the line and column are the offset's", { line, column }, placeOf(input, offset));
  }
  return endingOf(outcome);
}
