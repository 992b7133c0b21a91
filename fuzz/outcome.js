// What a call gave, as text that can be compared, and the failure when two differ.
import { decant } from "./library.js";

/** A value as text in which -0, key order, classes, tokens and holes all show. */
export function render(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof decant.DecodeError) {
    const { code, limit = "", offset, line, column, path, message } = value;
    return `${code} ${limit} at ${offset} (${line}:${column}) ${render(path)} ${message}`;
  }
  if (Array.isArray(value)) return `[${Array.from(value, render)}]`;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (value instanceof Map) return `Map${render([...value])}`;
  const prototype = Object.getPrototypeOf(value);
  let text = prototype === Object.prototype ? "{" : `${prototype?.constructor?.name}{`;
  for (const key of Reflect.ownKeys(value)) text += `${render(key)}:${render(value[key])},`;
  return `${text}}`;
}

/** `{ value }` or `{ error }`. Anything thrown but a `DecodeError` goes on. */
export async function attempt(call) {
  try {
    return { value: await call() };
  } catch (error) {
    if (error instanceof decant.DecodeError) return { error };
    throw error;
  }
}

/** The library's word that the options are wrong. Its messages are sentences, and the engine's are not. */
export const isRefusalOfOptions = (error) => error instanceof TypeError && error.message.endsWith(".");

/** Two things that should be equal are not. `claim` says which. */
class Disagreement extends Error {
  constructor(claim, detail) {
    super(`Untrue: ${claim}\n${detail}`);
    this.claim = claim;
  }
}

export function demandSame(claim, actual, expected) {
  const [got, wanted] = [render(actual), render(expected)];
  if (got === wanted) return;
  let first = 0;
  while (got[first] === wanted[first]) first++;
  const excerpt = (text) => text.slice(Math.max(first - 150, 0), first + 250);
  throw new Disagreement(claim, `  got:      ${excerpt(got)}\n  expected: ${excerpt(wanted)}`);
}

/** What a target returns, for the tally that shows where its cases end. */
export const endingOf = ({ error }) => error?.code ?? "value";
