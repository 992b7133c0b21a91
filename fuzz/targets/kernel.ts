// The WebAssembly kernel equals the plain one, errors included: in skipping, in strings and in counting lines.
import type { Scenario } from "../cases/case.ts";
import { cut, inputOf } from "../cases/notation.ts";
import { SYNTAX_OPTIONS, scannerLimits, scenario, someOf } from "../cases/scenarios.ts";
import { expectWebAssembly } from "../kernel-proof.ts";
import { demandSame, endingOf, type Outcome } from "../outcome.ts";
import { call, parse, placedEvents, type Way } from "../ways.ts";

export const cases = scenario(someOf({ ...SYNTAX_OPTIONS, limits: [25, scannerLimits] }), 60);

export const beginAudit = expectWebAssembly;

const USES: Record<string, Way> = {
  "skipping everything": (chunks, options) => parse(chunks, options, () => ({})),
  "skipping parts": placedEvents,
  "skipping beside a path": (chunks, options) => call("decodeEach", chunks, { ...options, at: ["*", "a"] }),
  "building strings": (chunks, options) => call("decodeAsync", chunks, { ...options, onError: true }),
};

export async function check(given: Scenario): Promise<string> {
  const input = inputOf(given);
  let plain: Outcome = {};
  for (const chunks of [[input], cut(input, given.sizes)]) {
    for (const [name, use] of Object.entries(USES)) {
      plain = await use(chunks, { ...given.options, codegen: false });
      demandSame(`the kernels agree in ${name}`, await use(chunks, { ...given.options, codegen: true }), plain);
    }
  }
  return endingOf(plain);
}
