// A missed target is reported and fails nothing, since figures vary from one machine to another.
import { mebibytes, times } from "./format.ts";
import type { Verdict } from "./table.ts";

/** The heading for the build that `--against` names, and how much of its speed this build must keep. */
export const OTHER_BUILD = { label: "the other build", target: 0.9 };

/** The start of a note about that build. Such notes stay out of the manual. */
export const OTHER_BUILD_NOTE = "The other build";

function verdictOn(what: string | undefined, measured: string, target: string, isMet: boolean): Verdict[] {
  return [{ text: `${what ? `${what} ` : ""}${measured} (${target})`, isMet }];
}

const rounded = (target: number) => `${Number(target.toFixed(2))}×`;

/** The verdict on a ratio, if it was measured and has a target. */
export const atLeast = (ratio: number | undefined, target: number | undefined, what?: string): Verdict[] =>
  ratio === undefined || target === undefined
    ? []
    : verdictOn(what, times(ratio), `at least ${rounded(target)}`, ratio >= target);

export const atMost = (ratio: number, target: number, what?: string): Verdict[] =>
  Number.isNaN(ratio) ? [] : verdictOn(what, times(ratio), `at most ${rounded(target)}`, ratio <= target);

/** The verdict on an amount of memory, if it could be measured. */
export const underMib = (bytes: number, maxMib: number, what?: string): Verdict[] =>
  Number.isNaN(bytes) ? [] : verdictOn(what, mebibytes(bytes), `under ${maxMib} MiB`, bytes < maxMib * 2 ** 20);

export const withinMs = (milliseconds: number, maxMs: number, what?: string): Verdict[] =>
  verdictOn(what, `${Math.round(milliseconds)} ms`, `within ${maxMs} ms`, milliseconds <= maxMs);
