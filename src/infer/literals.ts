// Data as source text. Whatever a string holds, it stays inside its quotes, on one line, and is safe in a terminal.
import { printable } from "../errors.js";

/** A string literal of both JSON and TypeScript. */
export const quoteText = (text: string): string => printable(JSON.stringify(text), Infinity);

export function propertyName(name: string): string {
  // Written any other way, it would set the prototype.
  if (name === "__proto__") return `[${quoteText(name)}]`;
  return /^[a-z_$][\w$]*$/i.test(name) ? name : quoteText(name);
}

/** Plain data, on one line. Members that are `undefined` are left out. */
function literalOf(value: unknown): string {
  if (typeof value === "string") return quoteText(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literalOf).join(", ")}]`;
  return `{ ${membersOf(value).join(", ")} }`;
}

export const membersOf = (object: object): string[] =>
  Object.entries(object).flatMap(([name, value]) =>
    value === undefined ? [] : `${propertyName(name)}: ${literalOf(value)}`,
  );

/** The longest example, in characters. */
export const EXAMPLE_LENGTH = 40;

/** The start of a string, quoted. One that is truncated ends in an ellipsis instead of a quote. */
export function exampleOfText(text: string, isWhole = true): string {
  // Joining makes a fresh string. A sliced string would keep the whole text alive.
  const start = [...text.slice(0, 2 * EXAMPLE_LENGTH)].slice(0, EXAMPLE_LENGTH).join("");
  return start.length < text.length || !isWhole ? `${quoteText(start).slice(0, -1)}…` : quoteText(start);
}
