import type { LimitName } from "./limits.js";

/** The kind of fault that a {@link DecodeError} reports. */
export type ErrorCode =
  | "SYNTAX"
  | "TRUNCATED"
  | "ENCODING"
  | "LIMIT"
  | "DUPLICATE_KEY"
  | "KEY_COLLISION"
  | "UNKNOWN_KEY"
  | "MISSING_FIELD"
  | "WRONG_TYPE"
  | "NOT_FOUND"
  | "INVALID";

/** A position in the text. */
export interface Place {
  offset: number;
  line: number;
  column: number;
}

/** What a fault says, before it has a position. */
export interface Fault {
  code: ErrorCode;
  /** What was expected and what was found: a sentence without its full stop. */
  problem: string;
  /** The likely cause and the option that helps, in whole sentences. */
  advice?: string | undefined;
  limit?: LimitName | undefined;
  cause?: unknown;
}

// Registered, so that the ES module and CommonJS builds recognise each other's errors.
const BRAND = Symbol.for("decant-json.DecodeError");

/** A fault in the input: its kind, and where it is. */
export class DecodeError extends SyntaxError {
  /** The kind of fault. */
  readonly code: ErrorCode;
  /** UTF-8 bytes before the fault. Absent from `reshape`, which has no text. */
  declare readonly offset?: number;
  /** The line, from 1. Absent from `reshape`. */
  declare readonly line?: number;
  /** The column in Unicode characters, from 1. Absent from `reshape`. */
  declare readonly column?: number;
  /** The value at fault as an RFC 6901 pointer, with keys as the document spells them. */
  readonly pointer: string;
  /** The pointer as keys and array indexes. */
  readonly path: readonly (string | number)[];
  /** The limit that was passed, when `code` is `"LIMIT"`. */
  declare readonly limit?: LimitName;

  constructor(fault: Fault, path: readonly (string | number)[] = [], place?: Place) {
    const pointer = toPointer(path);
    super(composeMessage(fault, pointer, place), "cause" in fault ? { cause: fault.cause } : undefined);
    this.code = fault.code;
    this.pointer = pointer;
    this.path = path;
    if (place) Object.assign(this, place);
    if (fault.limit) this.limit = fault.limit;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: a subclass inherits this and needs the ordinary test
    if (this !== DecodeError) return Function.prototype[Symbol.hasInstance].call(this, value);
    // biome-ignore-end lint/complexity/noThisInStatic: see above
    return typeof value === "object" && value !== null && BRAND in value;
  }

  static {
    Object.defineProperties(DecodeError.prototype, {
      name: { value: "DecodeError", writable: true, configurable: true },
      [BRAND]: { value: true },
    });
  }
}

/** A mistake in the program, found while decoding. It is never reported as a fault of the input. */
export class UsageError extends TypeError {}

export function toPointer(path: readonly (string | number)[]): string {
  let pointer = "";
  for (const step of path) {
    pointer += `/${typeof step === "number" ? step : step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
  }
  return pointer;
}

function composeMessage(fault: Fault, pointer: string, place: Place | undefined): string {
  const where = [pointer && printable(pointer, 120), place && `line ${place.line}, column ${place.column}`];
  return `${fault.problem} at ${where.filter(Boolean).join(", ") || "the root"}.${fault.advice ? ` ${fault.advice}` : ""}`;
}

/** Makes untrusted text safe for a log or a terminal: short, with control and invisible characters escaped. */
export function printable(text: string, most: number): string {
  const short = text.length > most ? `${text.slice(0, most)}…` : text;
  return short.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (found) =>
    found.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
}

export function quote(text: string): string {
  return `"${printable(text, 40).replaceAll('"', '\\"')}"`;
}

/** Names any value in a message, without running code that belongs to it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return printable(String(value), 40);
  return Array.isArray(value) ? "an array" : "an object";
}

/** Lists up to ten values for a message. */
export function listValues(values: readonly unknown[]): string {
  return values.slice(0, 10).map(describeValue).join(", ") + (values.length > 10 ? ", …" : "");
}
