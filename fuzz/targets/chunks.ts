// Cutting the input anywhere changes neither result nor error.
import type { Scenario } from "../cases/case.ts";
import { cut, inputOf } from "../cases/notation.ts";
import { anyOptions, scenario } from "../cases/scenarios.ts";
import { demandSame, endingOf } from "../outcome.ts";
import { call, STREAMING_WAYS } from "../ways.ts";

export const cases = scenario(anyOptions(), 30);

export async function check(given: Scenario): Promise<string> {
  const { options = {} } = given;
  const input = inputOf(given);
  const chunks = cut(input, given.sizes);
  const whole = await call("decode", [input], options);
  demandSame("decodeAsync in chunks equals decode", await call("decodeAsync", chunks, options), whole);

  const partial = await call("decodePartial", chunks, options);
  demandSame("the last snapshot equals decode", partial.error ?? partial.value, whole.error ?? whole.value);

  for (const [name, way] of Object.entries(STREAMING_WAYS)) {
    demandSame(`${name} is the same in chunks`, await way(chunks, options), await way([input], options));
  }

  // Bytes that start with a zero would be taken for UTF-16.
  if (typeof input === "string" && input.isWellFormed() && !options.encoding && !input.slice(0, 2).includes("\0")) {
    demandSame("a string equals its UTF-8", await call("decode", [Buffer.from(input)], options), whole);
  }
  return endingOf(whole);
}
