// The WebAssembly kernel equals the plain one, errors included: in skipping, in strings and in counting lines.
import { cut, inputOf } from "../cases/notation.js";
import { SCANNER_LIMITS, SYNTAX_OPTIONS, scenario, someOf } from "../cases/scenarios.js";
import { demandSame, endingOf } from "../outcome.js";
import { call, parse, placedEvents } from "../ways.js";

export const cases = scenario(someOf({ ...SYNTAX_OPTIONS, limits: [25, someOf(SCANNER_LIMITS)] }), 60);

const USES = {
  "skipping everything": (chunks, options) => parse(chunks, options, () => ({})),
  "skipping parts": placedEvents,
  "skipping beside a path": (chunks, options) => call("decodeEach", chunks, { ...options, at: ["*", "a"] }),
  "building strings": (chunks, options) => call("decodeAsync", chunks, { ...options, onError: true }),
};

export async function check(given) {
  const input = inputOf(given);
  let plain;
  for (const chunks of [[input], cut(input, given.sizes)]) {
    for (const [name, use] of Object.entries(USES)) {
      plain = await use(chunks, { ...given.options, codegen: false });
      demandSame(`the kernels agree in ${name}`, await use(chunks, { ...given.options, codegen: true }), plain);
    }
  }
  return endingOf(plain);
}
