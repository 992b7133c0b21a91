// Runs a target's cases, and shrinks the first that fails.
import fc from "fast-check";
import type { Case } from "./cases/case.ts";
import { Disagreement, isRefusalOfOptions } from "./outcome.ts";
import { shrink } from "./shrink.ts";
import { TARGETS } from "./targets/index.ts";

export const REFUSED = "options refused";

/** Enough cases for any audit to pass on a sound library. */
export const AUDIT_RUNS = 500;

const PROTOTYPES: object[] = [Object.prototype, Array.prototype];
const countMembers = () => PROTOTYPES.reduce<number>((sum, prototype) => sum + Reflect.ownKeys(prototype).length, 0);

const STALL_SECONDS = 60;

/** Without this, a promise that never settles would end the process silently. */
function unlessStalled<Value>(work: Promise<Value>): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const stall = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${STALL_SECONDS} seconds`)), STALL_SECONDS * 1000);
  });
  return Promise.race([work, stall]).finally(() => clearTimeout(timer));
}

/** `{ ending }` if the case passes, else `{ error }`. */
export async function judge(target: string, given: Case): Promise<{ ending?: string; error?: unknown }> {
  const members = countMembers();
  try {
    const ending = await unlessStalled(TARGETS[target].check(given));
    return countMembers() === members ? { ending } : { error: new Error("A prototype was changed") };
  } catch (error) {
    return isRefusalOfOptions(error) ? { ending: REFUSED } : { error };
  }
}

const symptomOf = (error: unknown): string => (error instanceof Disagreement ? error.claim : String(error));

export interface Finding {
  given: Case;
  error: unknown;
}

/** The simplest case that fails in the same way, with its error. */
export async function toFinding(target: string, failing: Case, error: unknown): Promise<Finding> {
  const isSame = async (other: Case) => symptomOf((await judge(target, other)).error) === symptomOf(error);
  const given = await shrink(failing, isSame);
  return { given, error: (await judge(target, given)).error ?? error };
}

export interface TimedRequest {
  seed: number;
  seconds: number;
}

interface SearchRequest {
  seed: number;
  seconds?: number;
  runs?: number;
}

interface Report {
  cases: number;
  /** How many cases ended in each way. */
  endings: Record<string, number>;
  finding?: Finding;
}

/** Throws if no case failed and the target's audit finds that the search proved nothing. */
export async function search(
  target: string,
  { seed, seconds = Infinity, runs = Number.MAX_SAFE_INTEGER }: SearchRequest,
): Promise<Report> {
  const audit = TARGETS[target].beginAudit?.();
  const deadline = Date.now() + seconds * 1000;
  const report: Report = { cases: 0, endings: {} };
  const property = fc.asyncProperty(TARGETS[target].cases, async (given) => {
    if (Date.now() > deadline) throw new fc.PreconditionFailure(true);
    const { ending, error } = await judge(target, given);
    report.cases++;
    if (ending === undefined) throw error;
    report.endings[ending] = (report.endings[ending] ?? 0) + 1;
  });
  const { counterexample, errorInstance } = await fc.check(property, { seed, numRuns: runs, endOnFailure: true });
  if (counterexample) report.finding = await toFinding(target, counterexample[0], errorInstance);
  else audit?.();
  return report;
}
