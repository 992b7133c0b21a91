// Other libraries' schemas, through the Standard Schema interface.
import { printable, UsageError } from "../errors.js";
import { isError, propertyOf } from "../objects.js";
import type { StandardIssue, StandardResult, StandardSchema } from "./standard.js";

/** What zod tells beyond the standard. */
export interface ZodSchema extends StandardSchema {
  safeParse?(value: unknown): unknown;
  _zod?: ZodInternals;
}

export interface ZodInternals {
  optin?: unknown;
  run(payload: ZodPayload, context: object): ZodPayload;
}

/** A value on its way through a zod schema. An issue here has a message only if the schema's author set one. */
export interface ZodPayload {
  value: unknown;
  issues: { code: string; message?: string; path?: PropertyKey[] }[];
}

/** A schema's answer, with both of its fields. */
export interface Verdict {
  value: unknown;
  issues: readonly StandardIssue[] | undefined;
}

export const isThenable = (value: unknown): value is Promise<unknown> =>
  typeof value === "object" && value !== null && typeof propertyOf(value as Promise<unknown>, "then") === "function";

export function verdictOf(result: StandardResult<unknown>): Verdict {
  const issues = propertyOf(result, "issues") || undefined;
  return { value: issues ? undefined : propertyOf(result as Verdict, "value"), issues };
}

/** Runs a schema. It throws what the program's code in the schema throws. */
export function validate(schema: ZodSchema, value: unknown): Verdict {
  const result = schema["~standard"].validate(value);
  // The fast path for a value that passes: `propertyOf` is megamorphic, and would cost as much as a small schema does.
  const isPolluted = "then" in Object.prototype || "issues" in Object.prototype || "value" in Object.prototype;
  if (!isPolluted && !("then" in result) && !result.issues) return { value: result.value, issues: undefined };
  if (!isThenable(result)) return verdictOf(result);
  result.then(undefined, () => {});
  try {
    // zod also answers with a promise when a transform throws. Only its own call tells the two apart.
    if (schema["~standard"].vendor === "zod") schema.safeParse?.(value);
  } catch (error) {
    if (!isError(error) || !error.message.includes("during synchronous parse")) throw error;
  }
  throw new UsageError("s.check() was given an async schema. Decoding is synchronous: run that schema afterwards.");
}

/** Uses `Array.from`, since some libraries' paths are subclasses of `Array`, which `map` would construct. */
export function stepsOf(issue: StandardIssue | undefined): (string | number)[] {
  return Array.from((issue && propertyOf(issue, "path")) ?? [], (step) => {
    const key = typeof step === "object" ? step.key : step;
    return typeof key === "number" ? key : String(key);
  });
}

export function describeIssue(issue: StandardIssue | undefined): string {
  const path = stepsOf(issue).join(".");
  return printable(`${path ? `${path}: ` : ""}${issue?.message}`, 160);
}
