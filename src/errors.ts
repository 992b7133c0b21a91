import { applyStyle, KEY_STYLES, type KeyConversion } from "./key-styles.js";
import type { LimitName } from "./limits.js";
import { defineProperty, isError, propertyOf, unlessThrown, withoutPrototype } from "./objects.js";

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

/** One of a schema's own complaints, with the way to it from the checked value. */
interface Detail {
  problem: string;
  publicMessage?: string | undefined;
  steps: Steps;
}

/** What a fault says, before it has a position. */
export interface Fault {
  code: ErrorCode;
  /** What was expected and what was found: a sentence without its full stop. */
  problem: string;
  /**
   * What `toProblem` tells a client, as a whole sentence: no text from the input, no pattern, no option and nothing
   * that a hook threw. Without it, the client gets a general sentence for the code.
   */
  publicMessage?: string | undefined;
  /** The likely cause and the option that helps, in whole sentences. */
  advice?: string | undefined;
  limit?: LimitName | undefined;
  cause?: unknown;
  /** The field or tag that is missing. */
  field?: string | undefined;
  /** Its key in the document, where the shape or the options say what that is. */
  wireField?: string | undefined;
  details?: Detail[] | undefined;
  /** The steps of `details` are keys after conversion. */
  areStepsConverted?: boolean | undefined;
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

/** An RFC 9457 problem details object, to send as `application/problem+json`. */
export interface Problem {
  status: 400 | 413;
  title: string;
  detail: string;
  /** One for each issue. The pointer of a missing field ends with that field. */
  errors: { pointer: string; code: ErrorCode; detail: string }[];
}

/** The options of `toProblem`. */
export interface ProblemOptions {
  /** The style in which the client spells its keys, for the fields that it left out. */
  keys?: KeyConversion | undefined;
}

/** What `toProblem` needs of an issue beyond its public fields. */
interface ClientView {
  detail: string;
  /** The way to the fault, as far as the document's own spelling is known. */
  wireSteps: readonly (string | number)[];
  /** The rest of the way, as the program spells it. */
  namedSteps: readonly (string | number)[];
}

const CLIENT_VIEW = Symbol("client view");

const GENERAL_MESSAGES: Record<ErrorCode, string> = {
  SYNTAX: "The text is not valid JSON.",
  TRUNCATED: "The JSON is incomplete.",
  ENCODING: "The bytes are not valid text.",
  LIMIT: "The input is too large.",
  DUPLICATE_KEY: "This key comes more than once.",
  KEY_COLLISION: "This key is another spelling of an earlier one.",
  UNKNOWN_KEY: "This key is not allowed.",
  MISSING_FIELD: "This field is required.",
  WRONG_TYPE: "The value has the wrong type.",
  NOT_FOUND: "An expected value is not there.",
  INVALID: "The value is not valid.",
};

export const MAX_ISSUES = 100;

/** A message shows so much of a pointer. */
const SHOWN_POINTER = 120;

/** Makes `instanceof` hold between the ES module and CommonJS builds, and gives the errors their `name`. */
export function brand(type: new (...parameters: never) => Error, name: string): void {
  const mark = Symbol.for(`decant-json.${name}`);
  defineProperty(type.prototype, "name", { value: name, writable: true, configurable: true });
  defineProperty(type.prototype, mark, { value: true });
  defineProperty(type, Symbol.hasInstance, {
    value(this: typeof type, value: unknown): boolean {
      // A subclass inherits this, and needs the ordinary test.
      return this === type
        ? mark in Object(value)
        : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    },
  });
}

/** A fault in the input: its kind, and where it is. */
export class DecodeError extends SyntaxError {
  /** The kind of fault. */
  declare readonly code: ErrorCode;
  /** UTF-8 bytes before the fault. Absent from `reshape`, which has no text. */
  declare readonly offset?: number;
  /** The line, from 1. Absent from `reshape`. */
  declare readonly line?: number;
  /** The column in Unicode characters, from 1. Absent from `reshape`. */
  declare readonly column?: number;
  /** The value at fault as an RFC 6901 pointer, with keys as the document spells them. */
  declare readonly pointer: string;
  /** The pointer as keys and array indexes. */
  declare readonly path: readonly (string | number)[];
  /** The file at fault, when `decodeFile` was given a list of them. */
  declare readonly file?: string;
  /** The limit that was passed, when `code` is `"LIMIT"`. */
  declare readonly limit?: LimitName;
  /** Each fault that was found, in the order of the input: at least one, and at most 100. */
  declare readonly issues: readonly Issue[];

  constructor(given: Fault, path: readonly (string | number)[] = [], place?: Place) {
    const fault = withoutPrototype(given);
    const pointer = pointerStart(path);
    super(composeMessage(fault.problem, pointer, place, fault.advice), causeOf(fault));
    const fields = this as { -readonly [Name in keyof DecodeError]: DecodeError[Name] };
    fields.code = fault.code;
    setPointer(this, pointer, path);
    fields.path = path;
    if (place) Object.assign(this, place);
    if (fault.limit) fields.limit = fault.limit;
    const issues = fault.details?.length
      ? fault.details.map((detail) => issueOfDetail(fault, withoutPrototype(detail), path, place))
      : [makeIssue(fault, this.message, pointer, path, clientViewOf(fault, path, place))];
    // Like `cause`, it stays out of a copy or a serialised error, where it would mostly repeat the rest.
    defineProperty(this, "issues", { value: issues, writable: true });
  }

  /** The error as an answer to a client. It says what was expected, and holds no value from the input. */
  toProblem(options: ProblemOptions = {}): Problem {
    const spell = readProblemOptions(options);
    const errors = this.issues.map((issue) => {
      const { detail, wireSteps, namedSteps } = (issue as Issue & { [CLIENT_VIEW]: ClientView })[CLIENT_VIEW];
      const rest = namedSteps.map((step) => (typeof step === "string" ? spell(step) : step));
      return { pointer: toPointer(wireSteps.concat(rest)), code: issue.code, detail };
    });
    const isTooLarge = Object.hasOwn(this, "limit") && this.limit === "totalBytes";
    return {
      status: isTooLarge ? 413 : 400,
      title: isTooLarge ? "Content Too Large" : "Bad Request",
      detail: errors.length === 1 ? errors[0].detail : `The input has ${errors.length} errors.`,
      errors,
    };
  }
}
brand(DecodeError, "DecodeError");

function causeOf(fault: Fault): ErrorOptions | undefined {
  if (!("cause" in fault)) return undefined;
  if (isError(fault.cause)) formatStack(fault.cause);
  return { cause: fault.cause };
}

function makeIssue({ code, field }: Fault, message: string, pointer: string, path: Issue["path"], view: ClientView) {
  const issue = { code, message, pointer, path, ...(field !== undefined && { field }) };
  if (pointer.length > SHOWN_POINTER) setPointer(issue, pointer, path);
  return defineProperty(issue, CLIENT_VIEW, { value: view }) as Issue;
}

function issueOfDetail(fault: Fault, detail: Detail, path: Issue["path"], place: Place | undefined): Issue {
  const steps = path.concat(detail.steps);
  const pointer = pointerStart(steps);
  return makeIssue(fault, composeMessage(detail.problem, pointer, place, fault.advice), pointer, steps, {
    detail: detail.publicMessage ?? GENERAL_MESSAGES[fault.code],
    wireSteps: fault.areStepsConverted ? path : steps,
    namedSteps: fault.areStepsConverted ? detail.steps : [],
  });
}

function clientViewOf(fault: Fault, path: Issue["path"], place: Place | undefined): ClientView {
  const { code, publicMessage = GENERAL_MESSAGES[code], field, wireField } = fault;
  // A pointer alone does not say where text that is not JSON goes wrong.
  const needsPlace = place && (code === "SYNTAX" || code === "TRUNCATED" || code === "ENCODING");
  return {
    detail: needsPlace ? `${publicMessage} See ${describePlace(place)}.` : publicMessage,
    wireSteps: wireField === undefined ? path : path.concat(wireField),
    namedSteps: wireField === undefined && field !== undefined ? [field] : [],
  };
}

function readProblemOptions(options: ProblemOptions): (name: string) => string {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`Expected an object of options, not ${describeValue(options)}.`);
  }
  const { keys, ...others } = withoutPrototype(options);
  for (const name of Object.keys(others)) throw new TypeError(`Unknown option ${quote(name)}. Use keys.`);
  if (typeof keys === "function") return keys;
  if (keys === undefined) return (name) => name;
  if (KEY_STYLES.includes(keys)) return (name) => applyStyle(name, keys);
  throw new TypeError(
    `The option "keys" must be one of ${listValues(KEY_STYLES)} or a function, not ${describeValue(keys)}.`,
  );
}

/** V8 keeps every frame's receiver, and so the whole decode, until the stack is first read. */
function formatStack(error: Error): void {
  unlessThrown(() => error.stack);
}

/** Makes an error with no stack trace, which most of its cost would go to. Call `captureStack` before throwing it. */
export function errorWithoutStack(fault: Fault, path: Steps, place: Place | undefined): DecodeError {
  const limit: unknown = Reflect.get(Error, "stackTraceLimit");
  // `Reflect.set` does not throw where the built-in objects are frozen.
  const isLowered = typeof limit === "number" && Reflect.set(Error, "stackTraceLimit", 0);
  try {
    const error = new DecodeError(fault, path, place);
    if (!isLowered) formatStack(error);
    return error;
  } finally {
    if (isLowered) Reflect.set(Error, "stackTraceLimit", limit);
  }
}

export function captureStack(error: DecodeError): DecodeError {
  // JavaScriptCore puts the position in the program's source under these names.
  const saved = ["line", "column"].map((name) => [name, Object.getOwnPropertyDescriptor(error, name)] as const);
  Error.captureStackTrace?.(error, captureStack);
  formatStack(error);
  for (const [name, descriptor] of saved) {
    if (descriptor) defineProperty(error, name, descriptor);
    else Reflect.deleteProperty(error, name);
  }
  return error;
}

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

/** The pointer if it is short. Otherwise only its start, which is longer than a message shows. */
function pointerStart(path: readonly (string | number)[]): string {
  let pointer = "";
  for (let index = 0; index < path.length && pointer.length <= SHOWN_POINTER; index++) {
    const step = path[index];
    pointer += toPointer([typeof step === "number" ? step : step.slice(0, SHOWN_POINTER)]);
  }
  return pointer;
}

/** A long pointer is made when it is first read. Many faults below one long key would otherwise take quadratic time. */
function setPointer(target: object, start: string, path: readonly (string | number)[]): void {
  if (start.length <= SHOWN_POINTER) {
    (target as { pointer: string }).pointer = start;
    return;
  }
  let pointer: string | undefined;
  defineProperty(target, "pointer", {
    get: () => (pointer ??= toPointer(path)),
    set(value: string) {
      pointer = value;
    },
    enumerable: true,
    configurable: true,
  });
}

const describePlace = ({ line, column }: Place): string => `line ${line}, column ${column}`;

/** `join` copies its parts. With `+`, a message would keep alive the string that its quotation was sliced from. */
function composeMessage(problem: string, pointer: string, place: Place | undefined, advice = ""): string {
  const where = [pointer && printable(pointer, SHOWN_POINTER), place && describePlace(place)];
  return [problem, " at ", where.filter(Boolean).join(", ") || "the root", ".", advice && " ", advice].join("");
}

/** The signals of React Native and of old polyfills have neither a reason nor `throwIfAborted`. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  const reason: unknown = propertyOf(signal, "reason");
  throw reason === undefined ? Object.assign(new Error("The call was aborted."), { name: "AbortError" }) : reason;
}

/** Makes untrusted text safe for a log or a terminal: short, with control and invisible characters escaped. */
export function printable(text: string, maxLength: number): string {
  const short = text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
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
