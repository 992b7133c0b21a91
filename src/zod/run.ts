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

/** Gives an issue its message. That may reach a client, so zod's own wording loses the pattern that it quotes. */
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
    // By its message too, since the schema may come from zod's other module format.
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

/** What `safeParse` finds, without the cost of its error. */
export const parse = (schema: Schema, value: unknown): Result => run(schema, value, { async: false });

/** The input that gives a value. A one-way transform has no reverse, but a value that it leaves alone needs none. */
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

/** Stands in a copy of a schema for the part that the decoder has already checked. */
export const anything = (): Schema => new $ZodUnknown({ type: "unknown" });

/** A schema that runs only the checks of another. */
export const onlyChecksOf = (schema: Schema): Schema =>
  withDef(anything(), { checks: checksOf(schema), error: defOf(schema).error });
