import { describeValue, listValues, printable } from "../errors.js";
import { DROPS_TEXT, scalarBranch, weak } from "../model/branches.js";
import {
  type Advice,
  type Branch,
  type Context,
  Kind,
  Node,
  type Read,
  type ScalarBranch,
  type ScalarOperation,
} from "../model/model.js";
import { isDate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import type { ScalarDefinition } from "../shape/definition.js";
import { allHandled, type DateOptions, type Filled, type NumberOptions } from "../shape/options.js";
import { adviseOnDate, EPOCH_ADVICE, MILLISECONDS_A_DAY, parseDate } from "./dates.js";

/** A number as its text or, from `reshape`, as its value. */
type Numeral = string | number | bigint;

export const identity = (value: unknown): unknown => value;

export const STRING: ScalarBranch = /* @__PURE__ */ scalarBranch(identity, { kind: "identity" });
export const BOOLEAN: ScalarBranch = /* @__PURE__ */ scalarBranch(identity, { kind: "identity" });
export const NULL: ScalarBranch = /* @__PURE__ */ scalarBranch(identity, { kind: "identity" });

const DIGITS = /^-?\d+$/;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

export function kindOfValue(value: unknown): Kind {
  if (typeof value === "string") return Kind.String;
  if (typeof value === "number" || typeof value === "bigint") return Kind.Number;
  if (typeof value === "boolean") return Kind.Boolean;
  if (value === null) return Kind.Null;
  return Array.isArray(value) ? Kind.Array : typeof value === "object" ? Kind.Object : Kind.Other;
}

export function describeFound(kind: Kind, scalar?: unknown): string {
  if (kind === Kind.Object || kind === Kind.Array) return kind === Kind.Object ? "an object" : "an array";
  if (kind === Kind.Number) return `the number ${printable(String(scalar), 40)}`;
  return kind === Kind.String ? `the string ${describeValue(scalar)}` : describeValue(scalar);
}

export function reportWrongType(
  context: Context,
  expected: string,
  kind: Kind,
  scalar?: unknown,
  advice?: string,
): unknown {
  const problem = `Expected ${expected}, found ${describeFound(kind, scalar)}`;
  return context.reportIssue({ code: "WRONG_TYPE", problem, publicMessage: `Expected ${expected}.`, advice });
}

/** Reports a value for which the node has no branch. The advice for a string applies only to a quoted number. */
export function reportWrongKind(context: Context, { expected, advice }: Node, kind: Kind, scalar?: unknown): unknown {
  const helps = kind !== Kind.String || JSON_NUMBER.test(scalar as string);
  return reportWrongType(context, expected, kind, scalar, helps ? advice[kind] : undefined);
}

export function nodeOf(expected: string, byKind: { [K in Kind]?: Branch | undefined }, advice?: Advice): Node {
  return new Node(
    expected,
    Array.from({ length: Kind.Other + 1 }, (_, kind: Kind) => byKind[kind]),
    advice,
  );
}

/** The branch for numbers in plain data. */
export function plainNumber(numbers: Settings["numbers"]): ScalarBranch {
  if (typeof numbers === "function") {
    const read = (numeral: Numeral, context: Context): unknown => {
      try {
        return numbers(Object.is(numeral, -0) ? "-0" : String(numeral));
      } catch (error) {
        return context.reportThrown('The "numbers" function', error);
      }
    };
    return scalarBranch(read);
  }
  const read = (numeral: Numeral): unknown => {
    if (typeof numeral !== "string") return numeral;
    const value = Number(numeral);
    return numbers === "bigint" && !Number.isSafeInteger(value) && DIGITS.test(numeral) ? BigInt(numeral) : value;
  };
  return scalarBranch(
    read,
    numbers === "double" ? { kind: "double", mayBeInfinite: true } : { kind: "doubleInSafeRange" },
  );
}

/**
 * The exact integer that a numeral such as `1.0` or `1e3` denotes. `maxDigits` bounds what an exponent may expand to.
 */
export function exactInteger(numeral: Numeral, maxDigits: number): bigint | undefined {
  if (typeof numeral === "bigint") return numeral;
  if (typeof numeral === "number") return Number.isSafeInteger(numeral) ? BigInt(numeral) : undefined;
  if (DIGITS.test(numeral)) return BigInt(numeral);
  if (!/\d/.test(numeral)) return undefined;
  const [mantissa, exponent = 0] = numeral.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = whole + fraction;
  if (!/[1-9]/.test(digits)) return 0n;
  const length = whole.length + Number(exponent);
  if (length <= 0 || length > maxDigits || /[1-9]/.test(digits.slice(length))) return undefined;
  return BigInt(digits.slice(0, length).padEnd(length, "0"));
}

function readInt(numeral: Numeral, context: Context): unknown {
  const value = Number(numeral);
  if (Number.isSafeInteger(value) && exactInteger(numeral, Infinity) !== undefined) return value;
  const advice = Math.abs(value) > Number.MAX_SAFE_INTEGER ? "Use s.bigint() to read it exactly." : undefined;
  return reportWrongType(context, "a safe integer", Kind.Number, numeral, advice);
}

function readBigint(numeral: Numeral, context: Context): unknown {
  const exact = exactInteger(numeral, context.settings.limits.numberBytes);
  return exact ?? reportWrongType(context, "an exact integer", Kind.Number, numeral);
}

function readQuotedBigint(text: string, context: Context): unknown {
  if (!DIGITS.test(text)) return reportWrongType(context, "an integer", Kind.String, text);
  return text.length > context.settings.limits.numberBytes ? context.exceed("numberBytes") : BigInt(text);
}

function readDouble(numeral: Numeral, context: Context): unknown {
  const value = Number(numeral);
  if (Number.isFinite(value) || context.settings.allow.includes("nan")) return value;
  if (Number.isNaN(value)) return reportWrongType(context, "a number", Kind.Other, value);
  const problem = `Expected a finite number, found ${describeFound(Kind.Number, numeral)}`;
  const advice = 'Take it as an infinity with allow: ["nan"].';
  return context.reportIssue({ code: "INVALID", problem, publicMessage: "Expected a finite number.", advice });
}

type ReadNumber = (numeral: Numeral, context: Context) => unknown;

/** The branch for a string that may hold a number. */
function quotedOr(readNumber: ReadNumber, readOther: (text: string, context: Context) => unknown): Branch {
  const read = (text: string, context: Context): unknown => {
    if (!JSON_NUMBER.test(text)) return readOther(text, context);
    return text.length > context.settings.limits.numberBytes
      ? context.exceed("numberBytes")
      : readNumber(text, context);
  };
  return scalarBranch(read, DROPS_TEXT);
}

function numberNode(
  expected: string,
  read: ReadNumber,
  operation: ScalarOperation,
  { quoted: isQuoted, min: _min, max: _max, ...rest }: Filled<NumberOptions>,
): Node {
  allHandled(rest);
  const quoted = isQuoted
    ? quotedOr(read, (text, context) => reportWrongType(context, expected, Kind.String, text))
    : undefined;
  const advice = { [Kind.String]: "Take it with { quoted: true }." };
  return nodeOf(expected, { [Kind.Number]: scalarBranch(read, operation), [Kind.String]: quoted }, advice);
}

const DAY = /^[+-]?\d+-\d\d-\d\d$/;

function dateNode({ wire, ...rest }: Filled<DateOptions>): Node {
  allHandled(rest);
  const isDay = wire === "date";
  const unit = wire === "seconds" ? 1000 : wire === "milliseconds" ? 1 : 0;
  const expected = isDay ? "a real day with no time" : `a real ISO 8601 date${unit ? ` or epoch in ${wire}` : ""}`;
  const readText = (text: string, context: Context): unknown =>
    ((!isDay || DAY.test(text)) && parseDate(text)) ||
    reportWrongType(context, expected, Kind.String, text, adviseOnDate(text));
  const readEpoch = (numeral: Numeral, context: Context): unknown => {
    const date = new Date(Math.round(Number(numeral) * unit));
    return unit && date.getTime() < Infinity
      ? date
      : reportWrongType(context, expected, Kind.Number, numeral, unit ? undefined : EPOCH_ADVICE);
  };
  const readDate = (value: unknown, context: Context): unknown =>
    isDate(value) && +value % (isDay ? MILLISECONDS_A_DAY : 1) === 0
      ? new Date(value)
      : reportWrongType(context, expected, Kind.Other, value);
  return nodeOf(expected, {
    [Kind.String]: unit ? quotedOr(readEpoch, readText) : scalarBranch(readText, DROPS_TEXT),
    [Kind.Number]: weak(scalarBranch(readEpoch), !unit),
    [Kind.Other]: scalarBranch(readDate),
  });
}

/** For a field whose default is a `Date`: any other string stays as it came. */
export const DATE_OR_STRING: Branch = /* @__PURE__ */ scalarBranch((text: string) => parseDate(text) ?? text);

/** For a field whose default is a `bigint`: a scalar that is no integer is read as plain data. */
export function bigintOr(readPlain: Read | null, kind: Kind.String | Kind.Number): Branch {
  const read = (numeral: Numeral, context: Context): unknown => {
    const { numberBytes } = context.settings.limits;
    const isNumeral = kind === Kind.Number || (DIGITS.test(numeral as string) && `${numeral}`.length <= numberBytes);
    return (isNumeral ? exactInteger(numeral, numberBytes) : undefined) ?? readPlain?.(numeral as never, context);
  };
  return scalarBranch(read);
}

/** A node that looks up scalars of the given kinds. One that is not found is reported as the wrong type. */
function lookupNode(
  expected: string,
  kinds: Kind[],
  lookUp: (scalar: unknown) => unknown,
  choices?: string[],
  advice?: Advice,
): Node {
  const branchFor = (kind: Kind): Branch => {
    const read = (scalar: unknown, context: Context): unknown => {
      const found = lookUp(kind === Kind.Number ? Number(scalar) : scalar);
      return found === undefined ? reportWrongType(context, expected, kind, scalar, advice?.[kind]) : found;
    };
    return scalarBranch(read, kind === Kind.String && choices ? { kind: "oneOf", values: choices } : undefined);
  };
  return nodeOf(expected, Object.fromEntries(kinds.map((kind) => [kind, branchFor(kind)])));
}

export function scalarNode(definition: ScalarDefinition): Node {
  switch (definition.kind) {
    case "string":
      return nodeOf("a string", { [Kind.String]: STRING });
    case "boolean":
      return nodeOf("a boolean", { [Kind.Boolean]: BOOLEAN });
    case "number":
      return numberNode("a number", readDouble, { kind: "double", mayBeInfinite: false }, definition.options);
    case "int":
      return numberNode("an integer", readInt, { kind: "safeInteger" }, definition.options);
    case "bigint": {
      const { quoted: _onlyForEncode, ...rest } = definition.options;
      allHandled(rest);
      return nodeOf("an integer", {
        [Kind.Number]: scalarBranch(readBigint),
        [Kind.String]: scalarBranch(readQuotedBigint),
      });
    }
    case "date":
      return dateNode(definition.options);
    case "enum": {
      const { values, isLiteral } = definition;
      const { open, ...rest } = definition.options;
      allHandled(rest);
      const known = new Map(values.map((value) => [value as unknown, value]));
      const expected = `${values.length > 1 ? "one of " : ""}${listValues(values)}`;
      const choices = values.filter((value) => typeof value === "string");
      const advice = isLiteral ? undefined : { [Kind.String]: "Take any string with { open: true }." };
      const node = lookupNode(expected, values.map(kindOfValue), (value) => known.get(value), choices, advice);
      return open ? nodeOf(`${expected} or another string`, { ...node.branches, [Kind.String]: STRING }) : node;
    }
    case "token":
      return lookupNode("the name of a known token", [Kind.String, Kind.Other], (value) => {
        if (typeof value === "string") return definition.table.find(value);
        return typeof value === "symbol" && definition.table.find(`${value.description}`) === value ? value : undefined;
      });
  }
}
