// A decoder with the kernel equals one without: in values, errors, positions and the order of calls to the user's code.
import fc from "fast-check";
import type { OptionsData, Step } from "../cases/case.ts";
import { type Chunk, cut, inputOf } from "../cases/notation.ts";
import { demandKernelBuilt, expectWebAssembly, KernelTally, withSwitches } from "../kernel-proof.ts";
import { Disagreement, demandSame, describeFailure, endingOf, type Outcome } from "../outcome.ts";
import { parseNatively } from "../reference.ts";
import { historyFor, type ReplyHistory, type ReplyWay } from "../replies/histories.ts";
import { Witness } from "../replies/witness.ts";

export const cases = fc.noBias(fc.integer()).map(historyFor);

let tally = new KernelTally();

export function beginAudit(): () => void {
  const demandWebAssembly = expectWebAssembly();
  tally = new KernelTally();
  return () => {
    demandWebAssembly();
    demandKernelBuilt(tally);
  };
}

/** How often an object is met again, as one default or empty array would be if results shared it. */
function countShared(value: unknown, seen = new Set<object>()): number {
  if (typeof value !== "object" || value === null) return 0;
  if (seen.size === seen.add(value).size) return 1;
  let count = 0;
  for (const part of value instanceof Map ? value.values() : Object.values(value)) count += countShared(part, seen);
  return count;
}

/** The numbers of a value in ascending order, which no conversion of keys disturbs. */
function numbersIn(value: unknown): number[] {
  const numbers: number[] = [];
  const visit = (part: unknown): void => {
    if (typeof part === "number") numbers.push(part);
    else if (typeof part === "object" && part !== null)
      for (const key of Reflect.ownKeys(part)) visit(Reflect.get(part, key));
  };
  visit(value);
  return [...Float64Array.from(numbers).sort()];
}

/** Whether a result has every number of its document, as a double. */
function keepsEveryNumber(options: OptionsData): boolean {
  const harmless = ["keys", "rename", "verbatim", "jsonc", "limits", "strings", "errors", "signal", "onProgress"];
  const { format = "json", ...others } = options;
  return (format === "json" || format === "ndjson") && Object.keys(others).every((name) => harmless.includes(name));
}

function checkNumbers(
  options: OptionsData,
  { way = "decode" }: Step<ReplyWay>,
  input: Chunk,
  { value, error }: Outcome,
): void {
  if (error || way === "decodeEach" || way === "rekey" || !keepsEveryNumber(options)) return;
  const native = parseNatively(input, options.format);
  if (native) demandSame("the numbers are those of JSON.parse", numbersIn(value), numbersIn(native.value));
}

export function check(given: ReplyHistory): Promise<string> {
  // Drawn from the case, so that a finding comes again.
  return withSwitches({ isEager: (given.history?.[0]?.text.length ?? 1) % 4 !== 0 }, () => compare(given));
}

async function compare(given: ReplyHistory): Promise<string> {
  const { options = {}, history = [], forbidsCodeFrom = Infinity } = given;
  const [loop, kernel] = [new Witness(given, false), new Witness(given, true)];
  let last: Outcome = {};
  for (const [index, step] of history.entries()) {
    const input = inputOf(step);
    const chunks = cut(input, (step.way ?? "decode") === "decode" ? [] : step.sizes);
    const expected = await tally.withKernelOff(() => loop.take(step, chunks));
    last = expected.outcome;
    // Left out: input that fails, input whose hooks decode more, and input that is mostly leading white space.
    const bytes = last.error || given.decodesEvery || step.text.startsWith("« ×") ? 0 : input.length;
    const actual = await tally.withKernelOn(step.way === "rekey" ? "copiedBytes" : "builtBytes", bytes, () =>
      // Or a TypeError of the kernel's might pass for a refusal of the options.
      withSwitches({ forbidsCode: index >= forbidsCodeFrom }, () => kernel.take(step, chunks)).catch(
        (error: unknown) => {
          throw new Disagreement("the kernel throws only what the loop throws", describeFailure(error));
        },
      ),
    );
    demandSame("the kernel gives the loop's values and errors", actual.outcome, last);
    demandSame("the kernel calls the user's code as the loop does", actual.log.join("\n"), expected.log.join("\n"));
    demandSame("the kernel's results share no more than the loop's", countShared(actual.outcome), countShared(last));
    checkNumbers(options, step, input, actual.outcome);
  }
  return endingOf(last);
}
