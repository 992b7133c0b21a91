// The table of the builders' options.
import { describeValue, quote } from "../errors.js";
import { propertyOf, tagOf } from "../objects.js";
import { checkChoice, checkFunction, rejectOption } from "../options/checks.js";
import { UNKNOWN_KEYS } from "../options/table.js";
import { isStandardSchema, type WithBounds } from "../shape/definition.js";
import type {
  BigintOptions,
  DateOptions,
  EnumOptions,
  Filled,
  LengthBounds,
  NumberOptions,
  RecordOptions,
  StringOptions,
} from "../shape/options.js";
import type { StandardSchema } from "../shape/standard.js";
import type { Template } from "../shape/types.js";
import type { ObjectOptions, StructOptions } from "./types.js";

interface OptionsByBuilder {
  string: StringOptions;
  number: NumberOptions;
  int: NumberOptions;
  bigint: BigintOptions;
  date: DateOptions;
  enum: EnumOptions;
  array: LengthBounds;
  record: RecordOptions<StandardSchema>;
  map: RecordOptions<StandardSchema>;
  object: ObjectOptions;
  struct: StructOptions<object, unknown>;
  tagged: { other?: Template | undefined };
  transform: { encode?: ((value: never) => unknown) | undefined };
}

/** Throws a `TypeError` for a value that the option does not take. */
type Check = (name: string, value: unknown) => void;

const choice =
  (choices: readonly unknown[]): Check =>
  (name, value) =>
    checkChoice(name, value, choices);

const where =
  (wanted: string, isRight: (value: unknown) => boolean): Check =>
  (name, value) =>
    isRight(value) || rejectOption(name, wanted, value);

const isLength = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

const FLAG = choice([true, false]);

const LENGTHS = {
  minLength: where("a whole number", isLength),
  maxLength: where("a whole number", (value) => isLength(value) || value === Infinity),
};

const NUMBERS = {
  quoted: FLAG,
  min: where("a number", (value) => Number.isFinite(value) || value === -Infinity),
  max: where("a number", (value) => Number.isFinite(value) || value === Infinity),
};

const RECORDS = { key: where("a string shape or an enum", isStandardSchema), emptyArray: FLAG };

const TABLE: { [Builder in keyof OptionsByBuilder]: Record<keyof OptionsByBuilder[Builder], Check> } = {
  string: { ...LENGTHS, pattern: where("a RegExp", (value) => tagOf(value) === "RegExp") },
  number: NUMBERS,
  int: NUMBERS,
  bigint: { quoted: FLAG },
  date: { wire: choice(["seconds", "milliseconds", "date"]) },
  enum: { open: FLAG },
  array: LENGTHS,
  record: RECORDS,
  map: RECORDS,
  object: { unknownKeys: choice(UNKNOWN_KEYS) },
  struct: { unknownKeys: choice(UNKNOWN_KEYS), create: checkFunction, after: checkFunction },
  tagged: { other: where("a shape", (value) => Object(value) === value) },
  transform: { encode: checkFunction },
};

/** A hint for a caller who passed a shape in place of the options. */
function adviseOnShape(builder: string): string {
  if (builder === "record" || builder === "map") return ` To check the keys, write s.${builder}(value, { key }).`;
  if (builder === "tagged") return " The shape for an unknown tag goes in { other }.";
  return builder === "array" ? " For items of several shapes, use s.tuple() or s.union()." : "";
}

/** Reads `rest`, the arguments after a builder's required ones: at most one object of options. */
function read(builder: string, rest: readonly unknown[], checks: Record<string, Check>): Record<string, unknown> {
  const [given = {}, ...more] = rest;
  const names = Object.keys(checks);
  const isShape = isStandardSchema(given) || typeof given === "function";
  if (isShape || tagOf(given) !== "Object") {
    const wanted = names.length > 0 ? `an object of options (${names.join(", ")})` : "no further argument";
    const found = isShape ? "a shape" : tagOf(given) === "RegExp" ? "a RegExp" : describeValue(given);
    throw new TypeError(
      `s.${builder}() takes ${wanted}, but was given ${found}.${isShape ? adviseOnShape(builder) : ""}`,
    );
  }
  const unknown = Object.keys(given as object).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const advice = names.length > 0 ? `Use ${names.join(", ")}.` : `s.${builder}() has no options.`;
    throw new TypeError(`Unknown option ${quote(unknown)}. ${advice}`);
  }
  const extra = more.find((argument) => argument !== undefined);
  if (extra !== undefined) {
    throw new TypeError(`s.${builder}() takes no further argument, but was given ${describeValue(extra)}.`);
  }
  return Object.fromEntries(
    names.map((name) => {
      const value = propertyOf(given as Record<string, unknown>, name);
      if (value !== undefined) checks[name](name, value);
      return [name, value];
    }),
  );
}

export function readOptions<Builder extends keyof OptionsByBuilder>(
  builder: Builder,
  rest: readonly unknown[],
): Filled<OptionsByBuilder[Builder]> {
  return read(builder, rest, TABLE[builder]) as Filled<OptionsByBuilder[Builder]>;
}

/** For a builder that has no options. */
export function rejectMore(builder: string, rest: readonly unknown[]): void {
  read(builder, rest, {});
}

/**
 * Reads options that include bounds. JavaScript callers used to other validators may pass an error message after them.
 * The types forbid that, but the bounds must still apply, so the message is accepted and used.
 */
export function readBounds<Builder extends "string" | "number" | "int" | "array">(
  builder: Builder,
  rest: readonly unknown[],
): WithBounds<OptionsByBuilder[Builder]> {
  const message = rest.length === 2 && typeof rest[1] === "string" ? rest[1] : undefined;
  const options = readOptions(builder, message === undefined ? rest : rest.slice(0, 1));
  const given = new Map<string, unknown>(Object.entries(options));
  const min = (given.get("min") ?? given.get("minLength")) as number | undefined;
  const max = (given.get("max") ?? given.get("maxLength")) as number | undefined;
  if (min !== undefined && max !== undefined && (builder === "int" ? Math.ceil(min) : min) > max) {
    throw new TypeError(`No value of s.${builder}() lies from ${min} to ${max}.`);
  }
  if ((min ?? max ?? given.get("pattern")) === undefined) readOptions(builder, rest);
  return { options, message };
}
