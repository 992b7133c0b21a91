// Generated code and the general code agree, whatever the fields are called.

import fc from "fast-check";
import type { Scenario } from "../cases/case.ts";
import { name, weighted } from "../cases/json.ts";
import { cut, inputOf } from "../cases/notation.ts";
import { anyOptions, scenario } from "../cases/scenarios.ts";
import { shapeWith } from "../cases/shapes.ts";
import { demandSame, endingOf, type Outcome } from "../outcome.ts";
import { call } from "../ways.ts";

const awkwardName = fc.string({ unit: fc.constantFrom(..."\"'`\\\n\r\u2028\u2029{}$[]/*;=u0a\ud800"), maxLength: 4 });

export const cases = scenario(anyOptions({ as: [100, shapeWith(weighted([1, name], [1, awkwardName]))] }), 10);

export async function check(given: Scenario): Promise<string> {
  const chunks = cut(inputOf(given), given.sizes);
  let general: Outcome = {};
  for (const way of ["decodeEach", "decodePartial", "decodeAsync"] as const) {
    general = await call(way, chunks, { ...given.options, codegen: false });
    const generated = await call(way, chunks, { ...given.options, codegen: true });
    demandSame(`${way} is the same with codegen`, generated, general);
  }
  return endingOf(general);
}
