// Each record gets one more field, read with the builder. Its neighbour reads the same bytes with the simplest shape.
import * as valibot from "valibot";
import * as zod from "zod";
import { s, type Template, TokenTable } from "../../dist/index.js";
import { Random } from "../documents/random.ts";
import { buildShape } from "../shapes/build.ts";
import { inferType } from "../shapes/infer.ts";
import type { Members } from "../shapes/type.ts";
import { type Case, FIELDS } from "./setup.ts";

/** These must keep three quarters of their neighbour's speed, since so many shapes have one. */
const COMMON = { target: 0.75 };

function field<Wire>(
  label: string,
  shape: Template,
  extra: (random: Random) => Wire,
  convert: (wire: Wire) => unknown = (wire) => wire,
): Case {
  const simplest = buildShape(inferType(new Random(3).list(50, 50, (index) => extra(new Random(index + 1)))));
  const result = (record: Members) => ({ ...record, extra: convert(record.extra as Wire) });
  return {
    label,
    setup: { extra, shape: s.object({ ...FIELDS, extra: shape }), result },
    neighbour: { label: "the simplest shape", setup: { extra, shape: s.object({ ...FIELDS, extra: simplest }) } },
  };
}

const STATES = ["open", "closed", "merged"] as const;
const TOKENS = new TokenTable(STATES);
const POINT = s.object({ x: s.number(), y: s.number() });

class Point {
  x = 0;
  y = 0;
}

const word = (random: Random) => random.word();
const state = (random: Random) => random.pick(STATES);
const integer = (random: Random) => random.integer(0, 99_999);
const digits = (random: Random) => String(integer(random));
const point = (random: Random) => ({ x: integer(random), y: integer(random) });
const wordOrInteger = (random: Random) => (random.chance(0.5) ? word(random) : integer(random));
const wordOrNull = (random: Random) => (random.chance(0.5) ? word(random) : null);
const toPoint = (wire: object) => Object.assign(new Point(), wire);
const toUpperCase = (text: string) => text.toUpperCase();
const byState = Object.fromEntries(STATES.map((name) => [name, POINT]));

export const BUILDER_CASES: Record<string, Case> = {
  choose: {
    ...field(
      "s.choose",
      s.choose(() => POINT),
      point,
    ),
    ...COMMON,
  },
  zod: { ...field("a zod schema", zod.string().min(1), word), ...COMMON },
  transform: { ...field("s.transform", s.transform(s.string(), toUpperCase), word, toUpperCase), ...COMMON },
  "zod-object": field("a zod object", zod.object({ x: zod.number(), y: zod.number() }), point),
  valibot: field("a valibot schema", valibot.string(), word),
  "transform-object": field("s.transform of an object", s.transform(POINT, toPoint), point, toPoint),
  int: field("s.int", s.int(), integer),
  bounds: field("s.number with bounds", s.number({ min: 0, max: 1e6 }), integer),
  quoted: field("s.number, quoted", s.number({ quoted: true }), digits, Number),
  bigint: field("s.bigint", s.bigint(), integer, BigInt),
  "bigint-quoted": field("s.bigint in quotes", s.bigint(), (random) => `9007199254740${digits(random)}`, BigInt),
  length: field("s.string with lengths", s.string({ minLength: 1, maxLength: 99 }), word),
  pattern: field("s.string with a pattern", s.string({ pattern: /^[a-z]+$/ }), word),
  date: field(
    "s.date",
    s.date(),
    (random) => random.timestamp(),
    (text) => new Date(text),
  ),
  "date-http": field(
    "s.date in HTTP's form",
    s.date(),
    (random) => new Date(random.timestamp()).toUTCString(),
    (text) => new Date(text),
  ),
  "date-epoch": field("s.date from seconds", s.date({ wire: "seconds" }), integer, (time) => new Date(time * 1000)),
  literal: field("s.literal", s.literal("user"), () => "user"),
  enum: field("s.enum", s.enum(STATES), state),
  "enum-open": field("an open s.enum, on other strings", s.enum(STATES, { open: true }), word),
  token: field("s.token", s.token(TOKENS), state, (name) => TOKENS.tokens[name]),
  any: field("s.any", s.any(), point),
  raw: field("s.raw", s.raw(), point, (wire) => JSON.stringify(wire)),
  tuple: field("s.tuple", s.tuple([s.number(), s.number()]), (random) => [integer(random), integer(random)]),
  "array-length": field("s.array with lengths", s.array(s.string(), { maxLength: 9 }), (random) => [word(random)]),
  "one-or-many": field("s.oneOrMany", s.oneOrMany(s.string()), word, (text) => [text]),
  record: field("s.record", s.record(s.number()), point),
  map: field("s.map", s.map(s.number()), point, (wire) => new Map(Object.entries(wire))),
  struct: field("s.struct", s.struct(Point, { x: s.number(), y: s.number() }), point, toPoint),
  "struct-after": field("s.struct with after", s.struct(Point, {}, { after: (made) => made }), point, toPoint),
  class: field("a class as a template", Point, point, toPoint),
  template: field("an object as a template", { x: s.number() }, point),
  nullish: field("s.nullish with a default", s.nullish(s.string(), ""), wordOrNull, (text) => text ?? ""),
  fallback: field("s.fallback, never taken", s.fallback(s.string(), ""), word),
  "fallback-taken": field(
    "s.fallback, taken in one record of ten",
    s.fallback(s.string(), ""),
    (random) => (random.chance(0.9) ? word(random) : integer(random)),
    (wire) => (typeof wire === "string" ? wire : ""),
  ),
  from: field("s.from", s.from(["spare", "extra"], s.string()), word),
  union: field("s.union", s.union([s.string(), s.int()]), wordOrInteger),
  "tag-first": field("s.tagged, tag first", s.tagged("is", byState), (random) => ({
    is: state(random),
    ...point(random),
  })),
  "tag-last": field("s.tagged, tag last", s.tagged("is", byState), (random) => ({
    ...point(random),
    is: state(random),
  })),
  keyed: field(
    "s.keyed",
    s.keyed(byState),
    (random) => ({ [state(random)]: point(random) }),
    (wire) => Object.entries(wire).map(([kind, value]) => ({ kind, value }))[0],
  ),
  lazy: field(
    "s.lazy",
    s.lazy(() => POINT),
    point,
  ),
};
