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

/** The keys and indexes that lead to a value. */
type Steps = (string | number)[];

/** What a fault says, before it has a position. */
export interface Fault {
  code: ErrorCode;
  /** What was expected and what was found: a sentence without its full stop. */
  problem: string;
  /** The likely cause and the option that helps, in whole sentences. */
  advice?: string | undefined;
  limit?: LimitName | undefined;
  cause?: unknown;
  /** The field or tag that is missing. */
  field?: string;
  /** A schema's own complaints, each with the way to it from the value. */
  details?: { problem: string; steps: Steps }[];
}

/** One thing that is wrong with the input. */
export interface Issue {
  readonly code: ErrorCode;
  readonly message: string;
  /** The value at fault as an RFC 6901 pointer. For a missing field it is the object. */
  readonly pointer: string;
  /** The pointer as keys and array indexes. */
  readonly path: readonly (string | number)[];
  /** The name of the field that is missing. */
  readonly field?: string;
}

export const MAX_ISSUES = 100;

/** Makes `instanceof` hold between the ES module and CommonJS builds, and gives the errors their `name`. */
export function brand(type: new (...parameters: never) => Error, name: string): void {
  const mark = Symbol.for(`decant-json.${name}`);
  Object.defineProperties(type.prototype, {
    name: { value: name, writable: true, configurable: true },
    [mark]: { value: true },
  });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this, and needs the ordinary test.
      return this === type ? mark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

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
  /** The file at fault, when `decodeFile` was given a list of them. */
  declare readonly file?: string;
  /** The limit that was passed, when `code` is `"LIMIT"`. */
  declare readonly limit?: LimitName;
  /** Each fault that was found, in the order of the input: at least one, and at most 100. */
  declare readonly issues: readonly Issue[];

  constructor(fault: Fault, path: readonly (string | number)[] = [], place?: Place) {
    const pointer = toPointer(path);
    super(composeMessage(fault, pointer, place), "cause" in fault ? { cause: fault.cause } : undefined);
    this.code = fault.code;
    this.pointer = pointer;
    this.path = path;
    if (place) Object.assign(this, place);
    if (fault.limit) this.limit = fault.limit;
    const { code, field, details } = fault;
    const issues = (details?.length ? details : [fault]).map((detail: Pick<Fault, "problem"> & { steps?: Steps }) => {
      const steps = path.concat(detail.steps ?? []);
      const pointer = toPointer(steps);
      const message = composeMessage({ ...fault, ...detail }, pointer, place);
      return { code, message, pointer, path: steps, ...(field !== undefined && { field }) };
    });
    // Like `cause`, it stays out of a copy or a serialised error, where it would mostly repeat the rest.
    Object.defineProperty(this, "issues", { value: issues, writable: true });
  }
}
brand(DecodeError, "DecodeError");

/** A mistake in the program, found while decoding. It is never reported as a fault of the input. */
export class UsageError extends TypeError {}
brand(UsageError, "TypeError");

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
