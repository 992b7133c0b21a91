import { describeValue, listValues } from "../errors.js";
import type { TokenTable } from "../keys/token-table.js";
import { isDate } from "../objects.js";
import { type Bounded, boundsOf, missedBound } from "../shape/bounds.js";
import type { ScalarDefinition } from "../shape/definition.js";
import { allHandled } from "../shape/options.js";
import { isoText, MILLISECONDS_A_DAY } from "./dates.js";
import { reject, rejectInexpressible, rejectValue, type Step, type Write, type WriteFrame } from "./frame.js";
import { Fit, type Writer } from "./writer.js";

type Of<Kind> = ScalarDefinition & { kind: Kind };

export function writeNumber(value: number, step: Step, parent: WriteFrame): unknown {
  if (value === 0) return 1 / value < 0 ? parent.draft.placeholder("-0") : 0;
  return Number.isFinite(value) ? value : rejectInexpressible(describeValue(value), step, parent);
}

export function writeBigint(value: bigint, parent: WriteFrame): unknown {
  const nearest = Number(value);
  return Number.isSafeInteger(nearest) ? nearest : parent.draft.placeholder(String(value));
}

export function timeOf(date: Date, step: Step, parent: WriteFrame): number {
  const time = date.getTime();
  return Number.isNaN(time) ? rejectInexpressible("an invalid Date", step, parent) : time;
}

export const isTokenOf = (table: TokenTable, value: unknown): boolean =>
  typeof value === "symbol" && table.find(`${value.description}`) === value;

/** A writer of the values that pass a test. */
function scalar<Value>(
  expected: string,
  takes: (value: unknown) => boolean,
  write: (value: Value, step: Step, parent: WriteFrame) => unknown,
): Writer {
  return {
    expected,
    write: (value, step, parent) =>
      takes(value) ? write(value as Value, step, parent) : rejectValue(expected, value, step, parent),
    fit: (value) => (takes(value) ? Fit.Exact : Fit.No),
  };
}

/** Adds the checks of the shape's bounds to a writer. */
export function bounded(writer: Writer, shape: Bounded): Writer {
  const bounds = boundsOf(shape);
  if (bounds === undefined) return writer;
  return {
    expected: writer.expected,
    write(value, step, parent) {
      const copy = writer.write(value, step, parent);
      const missed = missedBound(bounds, value as never);
      return missed === undefined ? copy : reject(missed, step, parent);
    },
    fit(value, parent) {
      const fit = writer.fit(value, parent);
      return fit !== Fit.No && missedBound(bounds, value as never) !== undefined ? Fit.Flawed : fit;
    },
  };
}

// The commonest scalars have functions of their own, which the engine inlines into a generated copier.
const STRING: Writer = {
  expected: "a string",
  write: (value, step, parent) => (typeof value === "string" ? value : rejectValue("a string", value, step, parent)),
  fit: (value) => (typeof value === "string" ? Fit.Exact : Fit.No),
};

const BOOLEAN: Writer = {
  expected: "a boolean",
  write: (value, step, parent) => (typeof value === "boolean" ? value : rejectValue("a boolean", value, step, parent)),
  fit: (value) => (typeof value === "boolean" ? Fit.Exact : Fit.No),
};

const writeDouble: Write = (value, step, parent) =>
  typeof value === "number" ? writeNumber(value, step, parent) : rejectValue("a number", value, step, parent);

const writeInt: Write = (value, step, parent) =>
  Number.isSafeInteger(value)
    ? writeNumber(value as number, step, parent)
    : rejectValue("a safe integer", value, step, parent);

function numberWriter({ kind, options }: Of<"number" | "int">): Writer {
  const { quoted, min: _min, max: _max, ...rest } = options;
  allHandled(rest);
  const bare = kind === "int" ? writeInt : writeDouble;
  const inQuotes: Write = (value, step, parent) => {
    bare(value, step, parent);
    return Object.is(value, -0) ? "-0" : String(value);
  };
  const takes = kind === "int" ? Number.isSafeInteger : Number.isFinite;
  return {
    expected: kind === "int" ? "a safe integer" : "a number",
    write: quoted ? inQuotes : bare,
    fit: (value) => (takes(value) ? Fit.Exact : typeof value === "number" ? Fit.Flawed : Fit.No),
  };
}

function writeDay(time: number, step: Step, parent: WriteFrame): string {
  const text = isoText(time);
  if (time % MILLISECONDS_A_DAY === 0) return text.slice(0, text.indexOf("T"));
  return reject(`Expected a day with no time, found ${text}`, step, parent, "A day is a Date at midnight UTC.");
}

function bigintWriter({ options: { quoted, ...rest } }: Of<"bigint">): Writer {
  allHandled(rest);
  const takes = (value: unknown): boolean => typeof value === "bigint";
  return scalar<bigint>("a bigint", takes, (value, _step, parent) =>
    quoted ? `${value}` : writeBigint(value, parent),
  );
}

function dateWriter({ options: { wire, ...rest } }: Of<"date">): Writer {
  allHandled(rest);
  const takes = (value: unknown): boolean => value instanceof Date || isDate(value);
  return scalar<Date>("a Date", takes, (date, step, parent) => {
    const time = timeOf(date, step, parent);
    if (wire === undefined) return isoText(time);
    return wire === "date" ? writeDay(time, step, parent) : wire === "seconds" ? time / 1000 : time;
  });
}

function enumWriter({ values, options: { open, ...rest } }: Of<"enum">): Writer {
  allHandled(rest);
  const known = new Set<unknown>(values);
  const expected = `${values.length > 1 ? "one of " : ""}${listValues(values)}${open ? " or another string" : ""}`;
  const takes = (value: unknown): boolean => (open === true && typeof value === "string") || known.has(value);
  return scalar(expected, takes, (value) => value);
}

export function rawWriter(): Writer {
  const takes = (value: unknown): boolean => typeof value === "string";
  return scalar<string>("JSON text", takes, (text, step, parent) => {
    try {
      // Anything but one whole value would change the meaning of the text around it.
      JSON.parse(text);
    } catch {
      rejectValue("JSON text", text, step, parent);
    }
    return parent.draft.placeholder(text);
  });
}

export function scalarWriter(definition: ScalarDefinition): Writer {
  switch (definition.kind) {
    case "string":
      return STRING;
    case "boolean":
      return BOOLEAN;
    case "number":
    case "int":
      return numberWriter(definition);
    case "bigint":
      return bigintWriter(definition);
    case "date":
      return dateWriter(definition);
    case "enum":
      return enumWriter(definition);
    case "token": {
      const takes = (value: unknown): boolean => isTokenOf(definition.table, value);
      return scalar<symbol>("a token of the shape's table", takes, (token) => token.description);
    }
  }
}
