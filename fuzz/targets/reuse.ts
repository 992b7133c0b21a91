// A reused decoder equals a fresh one after any history of inputs and errors.
import type { Decoder, Options } from "decant-json";
import fc, { type Arbitrary } from "fast-check";
import type { CallName, History, InputData, OptionsData, Step } from "../cases/case.ts";
import { keyFlood, weighted } from "../cases/json.ts";
import { cut, inputOf } from "../cases/notation.ts";
import { realOptions } from "../cases/options.ts";
import { anyOptions, chunkSizes, inputFor, wellFormed } from "../cases/scenarios.ts";
import { decant } from "../library.ts";
import { demandSame, endingOf } from "../outcome.ts";
import { CALLS, type CallOutcome } from "../ways.ts";

/** Puts the flood after one of the text's braces or members, so that the caches are emptied with objects open. */
function flood([input, member, where]: [InputData, string, number]): InputData {
  const places = [...input.text.matchAll(/[{,](?=\s*"[^"]*"\s*:)/g)];
  if (places.length === 0) return { ...input, text: `{${member}}` };
  const at = places[where % places.length].index + 1;
  return { ...input, text: `${input.text.slice(0, at)}${member},${input.text.slice(at)}` };
}

/** Half of the steps are one text again, damaged or in another form, since a cache errs on what is nearly the same. */
function stepFor(options: OptionsData, favourite: string): Arbitrary<Step> {
  const input = fc.oneof(inputFor(options, 25), inputFor(options, 50, fc.constant(favourite)));
  const flooded = fc.tuple(input, keyFlood, fc.nat()).map(flood);
  return fc
    .tuple(weighted([40, input], [1, flooded]), fc.constantFrom(...(Object.keys(CALLS) as CallName[])), chunkSizes)
    .map(([chosen, way, sizes]) => ({ ...chosen, way, sizes }));
}

export const cases = anyOptions().chain((options) =>
  wellFormed(options)
    .chain((favourite) => fc.array(stepFor(options, favourite), { minLength: 2, maxLength: 6 }))
    .map((history) => ({ options, history })),
);

function take(decoder: Decoder<Options>, step: Step): Promise<CallOutcome> {
  const { way = "decode", sizes } = step;
  return CALLS[way](decoder, cut(inputOf(step), way === "decode" ? [] : sizes));
}

export async function check({ options, history = [] }: History): Promise<string> {
  const log: string[] = [];
  const shared = realOptions(options, { log: (line) => log.push(line) });
  const reused = decant.decoder(shared);
  const outcomes: CallOutcome[] = [];
  for (const step of history) {
    // The tokens that the table has gained are the one thing that may carry over.
    const tokenNames = Array.from(shared.tokens ?? [], ([name]) => name);
    const freshLog: string[] = [];
    const fresh = await take(
      decant.decoder(realOptions(options, { log: (line) => freshLog.push(line), tokenNames })),
      step,
    );
    demandSame("a reused decoder equals a fresh one", [await take(reused, step), log.splice(0)], [fresh, freshLog]);
    outcomes.push(fresh);
  }
  if (options?.unknownKeys !== "intern") {
    const together = await Promise.all(history.map((step) => take(reused, step)));
    demandSame("calls at the same time equal calls in turn", together, outcomes);
  }
  return endingOf(outcomes.at(-1) ?? {});
}
