// What a call gave, as text that can be compared, and the failure when two differ.
import type { DecodeError } from "decant-json";
import { decant } from "./library.ts";

/** A value as text in which -0, key order, classes, tokens and holes all show. */
export function render(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof decant.DecodeError) {
    const { code, limit = "", offset, line, column, path, message, cause = "", issues } = value;
    return `${code} ${limit} at ${offset} (${line}:${column}) ${render(path)} ${message} ${render(cause)} ${render(issues)}`;
  }
  if (value instanceof Error) return String(value);
  if (Array.isArray(value)) return `[${Array.from(value, render)}]`;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (value instanceof Map) return `Map${render([...value])}`;
  if (value instanceof Set) return `Set${render([...value])}`;
  const prototype: object | null = Object.getPrototypeOf(value);
  let text = prototype === Object.prototype ? "{" : `${prototype?.constructor?.name}{`;
  for (const key of Reflect.ownKeys(value)) text += `${render(key)}:${render(Reflect.get(value, key))},`;
  return `${text}}`;
}

/** Has one of the two. */
export interface Outcome<Value = unknown> {
  value?: Value;
  error?: DecodeError;
}

/** Anything thrown but a `DecodeError` goes on. */
export async function attempt<Value>(call: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await call() };
  } catch (error) {
    if (error instanceof decant.DecodeError) return { error };
    throw error;
  }
}

/** Whether the library refused the options. Its messages are sentences, and the engine's are not. */
export const isRefusalOfOptions = (error: unknown): boolean =>
  error instanceof TypeError && error.message.endsWith(".");

/** Two things that should be equal are not. `claim` says which. */
export class Disagreement extends Error {
  readonly claim: string;

  constructor(claim: string, detail: string) {
    super(`Untrue: ${claim}\n${detail}`);
    this.claim = claim;
  }
}

export const describeFailure = (error: unknown): string =>
  error instanceof Disagreement ? error.message : (error instanceof Error && error.stack) || String(error);

export function demandSame(claim: string, actual: unknown, expected: unknown): void {
  const [got, wanted] = [render(actual), render(expected)];
  if (got === wanted) return;
  let first = 0;
  while (got[first] === wanted[first]) first++;
  const excerpt = (text: string) => text.slice(Math.max(first - 150, 0), first + 250);
  throw new Disagreement(claim, `  got:      ${excerpt(got)}\n  expected: ${excerpt(wanted)}`);
}

/** What a target returns, for the tally that shows where its cases end. */
export const endingOf = ({ error }: Outcome): string => error?.code ?? "value";
