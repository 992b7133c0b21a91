// Generated code and the general code agree, whatever the fields are called.
import fc from "fast-check";
import { name, weighted } from "../cases/json.js";
import { cut, inputOf } from "../cases/notation.js";
import { anyOptions, scenario } from "../cases/scenarios.js";
import { shapeWith } from "../cases/shapes.js";
import { demandSame, endingOf } from "../outcome.js";
import { call } from "../ways.js";

const awkwardName = fc.string({ unit: fc.constantFrom(..."\"'`\\\n\r\u2028\u2029{}$[]/*;=u0a\ud800"), maxLength: 4 });

export const cases = scenario(anyOptions({ as: [100, shapeWith(weighted([1, name], [1, awkwardName]))] }), 10);

export async function check(given) {
  const chunks = cut(inputOf(given), given.sizes);
  let general;
  for (const way of ["decodeEach", "decodePartial", "decodeAsync"]) {
    general = await call(way, chunks, { ...given.options, codegen: false });
    const generated = await call(way, chunks, { ...given.options, codegen: true });
    demandSame(`${way} is the same with codegen`, generated, general);
  }
  return endingOf(general);
}
