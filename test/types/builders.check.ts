// Compiled by types.test.js and never run.

import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { type Infer, type Shape, type Snapshot, s, type Template } from "../../src/index.js";

declare function output<const As extends Template>(as: As): Infer<As>;
declare function snapshot<const As extends Template>(as: As): Snapshot<Infer<As>>;
declare function input<As extends Shape>(as: As): NonNullable<As["~standard"]["types"]>["input"];

// No argument is ignored
// @ts-expect-error: a message
s.int({ max: 10 }, "Too big");
// @ts-expect-error: bounds without their names
s.int(1, 10);
// @ts-expect-error: the same for a length
s.string(1, 10);
// @ts-expect-error: the same for an array
s.array(s.int(), 1);
// @ts-expect-error: and with both ends
s.array(s.int(), 1, 10);
// @ts-expect-error: a pattern without its name
s.string(/a/);
// @ts-expect-error: one bound without its name
s.number(0);
// @ts-expect-error: a unit without its name
s.date("seconds");
// @ts-expect-error: an unknown option beside a known one
s.int({ min: 1, x: 1 });
// @ts-expect-error: the shape of the keys goes in an option
s.record(s.string(), s.number());
// @ts-expect-error: no such option
s.bigint({ x: 1 });
// @ts-expect-error: nor here
s.int({ x: 1 });
// @ts-expect-error: not a boolean
s.int({ quoted: "yes" });
// @ts-expect-error: two values need s.enum
s.literal("a", "b");
// @ts-expect-error: the members go in a list
s.union(s.int(), s.string());
expectTypeOf(output(s.tuple(Array.from({ length: 2 }, s.int)))).toEqualTypeOf<number[]>();
expectTypeOf(output(s.tuple([{}, 1].map(s.string)))).toEqualTypeOf<string[]>();
[s.int()].map(s.optional) satisfies Shape[];
Array.from([s.int()], s.nullable) satisfies Shape<number | null>[];

// A tag is under the name that the value has it under
const declared = output(
  s.tagged(
    "event_type",
    {
      a: s.object({ eventType: s.string(), n: s.int() }),
      b: { eventType: s.literal("b") },
      c: z.object({ eventType: z.string() }),
    },
    { other: s.any() },
  ),
);
if (declared.eventType === "a") expectTypeOf(declared).toEqualTypeOf<{ eventType: "a"; n: number }>();
if (declared.eventType === "c") expectTypeOf(declared).toEqualTypeOf<{ eventType: "c" }>();
// @ts-expect-error: no variant has that key
declared.event_type;
expectTypeOf(output(s.tagged("type", { a: s.object({ kind: s.from("type", s.string()) }) }))).toEqualTypeOf<{
  kind: "a";
}>();
expectTypeOf(output(s.tagged("event_type", { a: s.object({}) }))).toEqualTypeOf<{ event_type: "a" }>();
expectTypeOf(
  output(s.tagged("t", { a: v.object({ x: v.number() }), b: s.check(z.object({ y: z.int() })) })),
).toEqualTypeOf<{ t: "a"; x: number } | { t: "b"; y: number }>();
expectTypeOf(output(s.tagged("t", { a: z.object({}).transform(() => new URL("")) }))).toEqualTypeOf<URL>();

// An unknown tag may be any scalar
const versioned = output(s.tagged("v", { 1: s.object({ a: s.int() }) }, { other: s.object({}) }));
if (versioned.v === 1) expectTypeOf(versioned.a).toEqualTypeOf<number>();
else if (versioned.v !== "1") {
  // @ts-expect-error: it may be a number
  versioned.v.toUpperCase();
  if (typeof versioned.v === "number") versioned.v.toFixed();
}
output(s.tagged("t", { a: {} }, { other: s.object({ t: s.string() }) })).t satisfies string;

// Snapshots
type Id = string & { brand: "id" };
expectTypeOf<Snapshot<{ id: Id }>>().toEqualTypeOf<{ id?: Id }>();
expectTypeOf(snapshot(z.string().brand("id"))).toExtend<string>();
expectTypeOf(snapshot(s.tuple([s.string(), s.object({ n: s.int() })]))).toEqualTypeOf<[string?, { n?: number }?]>();
const state = s.enum(["on", "off"]);
const part = s.tagged("type", { text: s.object({ text: s.string(), state }), call: s.object({ id: s.int(), state }) });
expectTypeOf(snapshot(s.nullable(part))).toEqualTypeOf<
  { type: "text"; text?: string; state?: "on" | "off" } | { type: "call"; id?: number; state?: "on" | "off" } | null
>();
expectTypeOf(snapshot([s.tagged("t", { a: {}, b: {} }, { other: {} })])[0].t).not.toBeUndefined();
expectTypeOf(snapshot(s.keyed({ a: s.int(), b: s.string() })).kind).toEqualTypeOf<"a" | "b">();
expectTypeOf(snapshot(s.object({ state }))).toEqualTypeOf<{ state?: "on" | "off" }>();
type Json = string | Json[] | { [key: string]: Json };
"" satisfies Snapshot<Json>;

// Another library's optional field
expectTypeOf(
  output(
    s.object({
      zod: z.string().optional(),
      valibot: v.optional(v.string()),
      checked: s.check(z.string().nullish()),
      wrapped: s.from("w", s.nullable(v.optional(v.number()))),
      filled: z.string().default(""),
      made: z.string().transform((text) => text.at(0)),
    }),
  ),
).toEqualTypeOf<{
  zod?: string;
  valibot?: string;
  checked?: string | null;
  wrapped?: number | null;
  filled: string;
  made: string | undefined;
}>();

// s.optional inside other builders
expectTypeOf(output(s.object({ a: s.union([s.optional(s.int()), s.string()]) }))).toEqualTypeOf<{
  a?: number | string;
}>();
expectTypeOf(output(s.object({ a: s.oneOrMany(s.optional(s.int())) }))).toEqualTypeOf<{ a?: number[] }>();
expectTypeOf(output(s.tuple([s.int(), s.optional(s.string())]))).toEqualTypeOf<[number, (string | undefined)?]>();
expectTypeOf(output(s.tuple([s.int(), s.optional(s.string(), "")]))).toEqualTypeOf<[number, string]>();

// Refinements and descriptions
const range = s.refine(s.object({ from: s.int(), to: s.int() }), ({ from, to }) => from <= to, "Backwards");
expectTypeOf(output(s.extend(s.describe(range, "A range"), { unit: s.string() }))).toEqualTypeOf<{
  from: number;
  to: number;
  unit: string;
}>();
expectTypeOf(output(s.object({ a: s.refine(s.optional(s.int()), (n) => n % 2 === 0, "Odd") }))).toEqualTypeOf<{
  a?: number;
}>();
// @ts-expect-error: the test cannot be async
s.refine(s.int(), async () => true, "Never");

// Keys and TypeScript's enums
enum Level {
  Low,
  High,
}
enum Colour {
  Red = "red",
  Blue = "blue",
}
expectTypeOf(output(s.enum(Level))).toEqualTypeOf<Level>();
expectTypeOf(output(s.enum(Colour))).toEqualTypeOf<Colour>();
expectTypeOf(output(s.record(s.int(), { key: state }))).toEqualTypeOf<{ on?: number; off?: number }>();
expectTypeOf(output(s.record(s.int(), { key: s.string({ minLength: 1 }) }))).toEqualTypeOf<Record<string, number>>();
expectTypeOf(output(s.map(s.int(), { key: s.enum(Colour) }))).toExtend<Map<Colour, number>>();
expectTypeOf(output(s.map(s.int(), { key: s.enum(Level) }))).toEqualTypeOf<Map<"0" | "1", number>>();
// @ts-expect-error: a key is no date
s.record(s.int(), { key: s.date() });

// What validate takes
class Line {
  sku = "";
  total(): number {
    return 0;
  }
}
expectTypeOf(
  input(
    s.object({
      id: s.int({ min: 1 }),
      count: s.int({ quoted: true }),
      at: s.date(),
      epoch: s.date({ wire: "seconds" }),
      link: s.transform(s.string(), (text) => new URL(text)),
      tags: s.optional(s.array(s.string()), []),
      note: s.nullish(s.from("Note", s.string())),
      email: s.from(["e-mail", "mail"], z.string().transform(Number)),
      lines: [Line],
      byName: s.map(s.boolean()),
      pair: s.tuple([s.int(), s.optional(s.int(), 0)]),
    }),
  ),
).toEqualTypeOf<{
  id: number;
  count: number | string;
  at: string | Date;
  epoch: string | Date | number;
  link: string;
  tags?: string[] | undefined;
  Note?: string | null | undefined;
  "e-mail": string;
  lines: { sku?: string }[];
  byName: Record<string, boolean>;
  pair: [number, (number | undefined)?];
}>();
expectTypeOf(input(s.tagged("t", { a: s.object({ n: s.int() }), b: s.struct(Line) }))).toEqualTypeOf<
  { t: "a"; n: number } | { t: "b"; sku?: string }
>();
expectTypeOf(input(s.keyed({ a: s.int(), b: s.string() }))).toEqualTypeOf<{ a: number } | { b: string }>();

// An annotation that names no input fits any shape of its output, and the other way round
declare const annotated: Shape<number>;
[s.int()].push(annotated);
s.transform(s.string(), Number) satisfies Shape<number>;
expectTypeOf(input(s.array(annotated))).toEqualTypeOf<unknown[]>();

// Options may come from an object of a wider type, as for any function
declare const shared: { min?: number; minLength?: number };
s.int(shared);
