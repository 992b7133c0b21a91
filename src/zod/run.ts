// Runs zod itself, forwards and backwards.
import { $ZodAsyncError, type $ZodIssue, type $ZodRawIssue, $ZodUnknown, clone, config, util } from "zod/v4/core";
import { UsageError } from "../errors.js";
import { copyProperties, isDate, isError, isPlainObject, propertiesOf, propertyOf } from "../objects.js";
import type { StandardResult } from "../shape/standard.js";
import { checksOf, type Def, defOf, type Schema } from "./schemas.js";

export type Result = StandardResult<unknown>;

export const success = (value: unknown): Result => ({ value, issues: undefined });

export function rejectAsync(): never {
  throw new UsageError("fromZod() was given an async schema. Decoding is synchronous: run that part afterwards.");
}

/** Builds an issue's message. It may be sent to a client, so the regex is removed from zod's default wording. */
function finalize(raw: $ZodRawIssue, context: { async: false }): $ZodIssue {
  const { message, inst } = propertiesOf(raw, ["message", "inst"]);
  const isAuthored = message !== undefined || (inst && propertyOf(inst._zod.def, "error") !== undefined);
  const issue = util.finalizeIssue(raw, context, config());
  if (isAuthored || issue.code !== "invalid_format" || issue.format !== "regex" || !issue.pattern) return issue;
  return { ...issue, message: issue.message.replace(issue.pattern, "").trim() };
}

function run(schema: Schema, value: unknown, context: { async: false; direction?: "backward" }): Result {
  let payload: ReturnType<Schema["_zod"]["run"]>;
  try {
    payload = schema._zod.run({ value, issues: [] }, context);
  } catch (error) {
    // Also match the message: `instanceof` fails if the schema came from zod's other build (CommonJS or ESM).
    const isAsync =
      error instanceof $ZodAsyncError || (isError(error) && /during synchronous parse/.test(error.message));
    if (isAsync) rejectAsync();
    throw error;
  }
  if (payload instanceof Promise) {
    payload.catch(() => {});
    rejectAsync();
  }
  if (payload.issues.length === 0) return success(payload.value);
  return { issues: payload.issues.map((issue) => finalize(issue, context)) };
}

/** Like `safeParse`, without the cost of constructing a `ZodError`. */
export const parse = (schema: Schema, value: unknown): Result => run(schema, value, { async: false });

/** Runs a schema backwards. A one-way transform has no inverse, so it passes only values that it leaves unchanged. */
export function reverse(schema: Schema, value: unknown): Result {
  try {
    return run(schema, value, { async: false, direction: "backward" });
  } catch (error) {
    if (!isError(error) || error.name !== "ZodEncodeError") throw error;
  }
  return isFixedPoint(schema, value)
    ? success(value)
    : { issues: [{ message: "A transform has no way back. Use z.codec() in its place", path: [] }] };
}

/** The two directions of a step that zod runs. */
export interface Step {
  forward(value: unknown): Result;
  backward(value: unknown): Result;
}

export const stepOf = (schema: Schema): Step => ({
  forward: (value) => parse(schema, value),
  backward: (value) => reverse(schema, value),
});

function isFixedPoint(schema: Schema, value: unknown): boolean {
  try {
    const again = parse(schema, value);
    return !again.issues && isEqual(again.value, value);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    return false;
  }
}

function isEqual(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (isDate(one) && isDate(other)) return +one === +other;
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, index) => isEqual(item, other[index]));
  }
  if (!isPlainObject(one) || !isPlainObject(other)) return false;
  return Object.keys({ ...one, ...other }).every((key) => isEqual(one[key], other[key]));
}

/** A copy of a schema with some parts of its definition replaced. Getters stay getters, as a default needs. */
export function withDef(schema: Schema, changes: Partial<Def> | Record<string, unknown>): Schema {
  return clone(schema, copyProperties(copyProperties({}, schema._zod.def), changes) as Schema["_zod"]["def"]);
}

/** `z.unknown()`. In a copy of a schema, it replaces the part that the decoder has already validated. */
export const anything = (): Schema => new $ZodUnknown({ type: "unknown" });

/** A schema that runs only the checks of another. */
export const onlyChecksOf = (schema: Schema): Schema =>
  withDef(anything(), { checks: checksOf(schema), error: defOf(schema).error });
