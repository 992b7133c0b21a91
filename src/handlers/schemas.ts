// Other libraries' schemas, through the Standard Schema interface.

import { MAX_ISSUES, printable, UsageError } from "../errors.js";
import { opaqueWrapper } from "../model/branches.js";
import type { Context, Wrapper } from "../model/model.js";
import { INVALID } from "../model/no-value.js";
import { isError, unlessThrown } from "../objects.js";
import type { StandardIssue, StandardResult, StandardSchema } from "../shape/standard.js";
import { hook } from "./combinators.js";
import { identity } from "./scalars.js";

/** What zod tells beyond the standard. */
interface ZodSchema extends StandardSchema {
  safeParse?(value: unknown): unknown;
  _zod?: { optin?: unknown };
}

/** The schema's answer. It throws what the program's code in the schema throws. */
function validate(schema: ZodSchema, value: unknown): StandardResult<unknown> {
  const result = schema["~standard"].validate(value);
  if (!("then" in result)) return result;
  result.then(undefined, () => {});
  try {
    // zod answers with a promise when a transform throws, too. Only its own call tells the two apart.
    if (schema["~standard"].vendor === "zod") schema.safeParse?.(value);
  } catch (error) {
    if (!isError(error) || !error.message.includes("during synchronous parse")) throw error;
  }
  throw new UsageError("s.check() was given an async schema. Decoding is synchronous: run that schema afterwards.");
}

export function schemaCheck(schema: StandardSchema): Wrapper {
  const ask = hook("A check", (value) => validate(schema, value)).finish;
  const finish = (value: unknown, context: Context): unknown => {
    const result = ask(value, context) as StandardResult<unknown> | typeof INVALID;
    if (result === INVALID) return result;
    if (!result.issues) return result.value;
    const details = Array.from(result.issues)
      .slice(0, MAX_ISSUES)
      .map((issue) => ({ problem: refusal(printable(`${issue.message}`, 160)), steps: stepsOf(issue) }));
    const problem = refusal(describeIssue(result.issues[0]));
    return context.reportIssue({ code: "INVALID", problem, details, cause: result.issues });
  };
  return opaqueWrapper(finish, identity);
}

/** Asks a schema whether its field may be missing, and for a default. */
export function askAboutMissing(schema: ZodSchema): { mayBeMissing?: boolean; fallback?: (() => unknown) | undefined } {
  // zod's own objects go by this mark. Without it, z.coerce.string() would give "undefined".
  if (schema._zod !== undefined && schema._zod.optin === undefined) return {};
  const fallback = (): unknown => {
    const result = validate(schema, undefined);
    if (result.issues) throw new Error(describeIssue(result.issues[0]));
    return result.value;
  };
  return unlessThrown(() => ({ mayBeMissing: true, fallback: fallback() === undefined ? undefined : fallback })) ?? {};
}

const refusal = (reason: string): string => `A check refused the value (${reason})`;

/** Some libraries' lists are subclasses of `Array`, which `map` would make more of. */
function stepsOf(issue: StandardIssue | undefined): (string | number)[] {
  return Array.from(issue?.path ?? [], (step) => {
    const key = typeof step === "object" ? step.key : step;
    return typeof key === "number" ? key : String(key);
  });
}

export function describeIssue(issue: StandardIssue | undefined): string {
  const path = stepsOf(issue).join(".");
  return printable(`${path ? `${path}: ` : ""}${issue?.message}`, 160);
}
