// Runs a target's cases, and shrinks the first that fails.
import fc from "fast-check";
import { isRefusalOfOptions } from "./outcome.js";
import { shrink } from "./shrink.js";
import { TARGETS } from "./targets/index.js";

export const REFUSED = "options refused";

const PROTOTYPES = [Object.prototype, Array.prototype];
const countMembers = () => PROTOTYPES.reduce((sum, prototype) => sum + Reflect.ownKeys(prototype).length, 0);

const STALL_SECONDS = 60;

/** Without this, a promise that never settles would end the process without a word. */
function unlessStalled(work) {
  let timer;
  const stall = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${STALL_SECONDS} seconds`)), STALL_SECONDS * 1000);
  });
  return Promise.race([work, stall]).finally(() => clearTimeout(timer));
}

/** `{ ending }` if the case passes, else `{ error }`. */
export async function judge(target, given) {
  const members = countMembers();
  try {
    const ending = await unlessStalled(TARGETS[target].check(given));
    return countMembers() === members ? { ending } : { error: new Error("A prototype was changed") };
  } catch (error) {
    return isRefusalOfOptions(error) ? { ending: REFUSED } : { error };
  }
}

const symptomOf = (error) => error?.claim ?? error?.message;

/** The simplest case that fails in the same way, with its error. */
export async function toFinding(target, failing, error) {
  const isSame = async (other) => symptomOf((await judge(target, other)).error) === symptomOf(error);
  const given = await shrink(failing, isSame);
  return { given, error: (await judge(target, given)).error ?? error };
}

/** Gives the count of `cases`, a tally of their `endings`, and the `finding` if one failed. */
export async function search(target, { seed, seconds = Infinity, runs = Number.MAX_SAFE_INTEGER }) {
  const deadline = Date.now() + seconds * 1000;
  const report = { cases: 0, endings: {} };
  const property = fc.asyncProperty(TARGETS[target].cases, async (given) => {
    if (Date.now() > deadline) throw new fc.PreconditionFailure(true);
    const { ending, error } = await judge(target, given);
    report.cases++;
    if (error) throw error;
    report.endings[ending] = (report.endings[ending] ?? 0) + 1;
  });
  const { counterexample, errorInstance } = await fc.check(property, { seed, numRuns: runs, endOnFailure: true });
  if (counterexample) report.finding = await toFinding(target, counterexample[0], errorInstance);
  return report;
}
