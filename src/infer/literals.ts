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
