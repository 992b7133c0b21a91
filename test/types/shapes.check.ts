// Compiled by types.test.js and never run.

import * as v from "valibot";
import { expect, expectTypeOf } from "vitest";
import { z } from "zod";
import { type Infer, type Shape, s, type Template, type Token, TokenTable } from "../../src/index.js";

declare function output<const As extends Template>(as: As): Infer<As>;

class Point {
  x = 0;
  y = 0;
}
declare class User {
  id: number;
  email?: string;
  home: Point | null;
  role: "admin" | "guest";
  greet(): string;
}

// Scalars
expectTypeOf(
  output(s.tuple([s.string(), s.number(), s.int(), s.bigint(), s.boolean(), s.date(), s.raw()])),
).toEqualTypeOf<[string, number, number, bigint, boolean, Date, string]>();
expectTypeOf(output(s.literal("a"))).toEqualTypeOf<"a">();
expectTypeOf(output(s.enum(["a", 1, null]))).toEqualTypeOf<"a" | 1 | null>();
const table = new TokenTable(["open", "shut"]);
expectTypeOf(output(s.token(table))).toEqualTypeOf<Token<"open" | "shut">>();
expectTypeOf(table.tokens.open).toEqualTypeOf<Token<"open">>();
// @ts-expect-error: the table has no such name
table.tokens.ajar;

// Collections and templates
expectTypeOf(output(s.array(s.int()))).toEqualTypeOf<number[]>();
expectTypeOf(output(s.oneOrMany(Point))).toEqualTypeOf<Point[]>();
expectTypeOf(output(s.record([Point]))).toEqualTypeOf<Record<string, Point[]>>();
expectTypeOf(output(s.map(s.date()))).toEqualTypeOf<Map<string, Date>>();
expectTypeOf(output({ at: Point, rows: [[Point]], n: s.int() })).toEqualTypeOf<{
  at: Point;
  rows: Point[][];
  n: number;
}>();
const loose = { rows: [Point] };
expectTypeOf<Infer<typeof loose>>().toEqualTypeOf<{ rows: Point[] }>();
// @ts-expect-error: the builder was not called
s.array(s.string);
// @ts-expect-error: a string is no shape
s.object({ a: "string" });

// Optional, nullable and defaulted fields
const fields = s.object({
  optional: s.optional(s.int()),
  nullable: s.nullable(s.int()),
  both: s.optional(s.nullable(s.int())),
  reversed: s.nullable(s.optional(s.int())),
  defaulted: s.optional(s.array(s.string()), []),
  made: s.optional(Point, () => new Point()),
  orNull: s.optional(s.int(), null),
  madeNull: s.optional(s.int(), () => null),
  renamed: s.from("Renamed", s.optional(s.int())),
  deferred: s.lazy(() => s.optional(s.int())),
  transformed: s.transform(s.optional(s.int()), (n) => n === undefined),
});
expectTypeOf(output(fields)).toEqualTypeOf<{
  optional?: number;
  nullable: number | null;
  both?: number | null;
  reversed?: number | null;
  defaulted: string[];
  made: Point;
  orNull: number | null;
  madeNull: number | null;
  renamed?: number;
  deferred?: number;
  transformed: boolean;
}>();
// @ts-expect-error: the default has another type
s.optional(s.int(), "0");
// @ts-expect-error: the default is not one of the values
s.optional(s.enum(["a", "b"]), "c");

// Classes
const user = s.struct(User, {
  id: s.optional(s.int()),
  email: s.string(),
  home: s.nullable(Point),
  role: s.enum(["admin", "guest"]),
});
expectTypeOf(output(user)).toEqualTypeOf<User>();
// @ts-expect-error: the class has no such field
s.struct(User, { mail: s.string() });
// @ts-expect-error: nor beside one that it has
s.struct(User, { id: s.int(), mail: s.string() });
// @ts-expect-error: a method is no field
s.struct(User, { greet: s.any() });
// @ts-expect-error: a string for a number
s.struct(User, { id: s.string() });
// @ts-expect-error: null for a number
s.struct(User, { id: s.nullable(s.int()) });
// @ts-expect-error: any string for one of two
s.struct(User, { role: s.string() });
// @ts-expect-error: a list for one instance
s.struct(User, { home: [Point] });

declare class Money {
  amount: number;
  constructor(currency: string);
}
expectTypeOf(output(s.struct(Money, {}, { create: () => new Money("EUR") }))).toEqualTypeOf<Money>();
// @ts-expect-error: a template is made with no arguments
output(Money);
// @ts-expect-error: create makes something else
s.struct(Money, {}, { create: () => new Point() });
expectTypeOf(output(s.struct(Point, {}, { after: (point) => void point.x++ }))).toEqualTypeOf<Point>();
expectTypeOf(output(s.struct(Point, {}, { after() {} }))).toEqualTypeOf<Point>();
expectTypeOf(output(s.struct(Point, {}, { after: ({ x }) => x }))).toEqualTypeOf<number>();
expectTypeOf(output(s.struct(Point, {}, { after: ({ x }) => (x ? undefined : null) }))).toEqualTypeOf<Point | null>();

// Unions
expectTypeOf(output(s.union([s.string(), [Point]]))).toEqualTypeOf<string | Point[]>();
expectTypeOf(output(s.choose((value) => (value ? Point : s.date())))).toEqualTypeOf<Point | Date>();
expectTypeOf(output(s.choose((value) => (value ? Point : undefined)))).toEqualTypeOf<Point>();

const box = s.object({ w: s.int() });
const figure = output(s.tagged("kind", { box, dot: { at: Point }, later: s.lazy(() => box) }));
expectTypeOf(figure.kind).toEqualTypeOf<"box" | "dot" | "later">();
if (figure.kind === "box") expectTypeOf(figure).toEqualTypeOf<{ kind: "box"; w: number }>();
if (figure.kind === "dot") expectTypeOf(figure).toEqualTypeOf<{ kind: "dot"; at: Point }>();
expectTypeOf(output(s.tagged("kind", { point: Point, user }))).toEqualTypeOf<Point | User>();
expectTypeOf(output(s.tagged("kind", { a: z.object({ n: z.number() }) }))).toEqualTypeOf<{ kind: "a"; n: number }>();
expectTypeOf(output(s.tagged("v", { 1: box, "-2": box, null: box })).v).toEqualTypeOf<
  1 | "1" | -2 | "-2" | null | "null"
>();
expectTypeOf(output(s.tagged("v", { a: s.object({ v: s.string() }) })).v).toEqualTypeOf<"a">();
expectTypeOf(output(s.tagged("v", { open: s.object({ v: s.token(table) }) })).v).toEqualTypeOf<
  Token<"open" | "shut">
>();
const twice = output(s.tagged("group", { flat: s.tagged("kind", { box, dot: { at: Point } }) }));
if (twice.kind === "box") expectTypeOf(twice).toEqualTypeOf<{ group: "flat"; kind: "box"; w: number }>();

const party = output(s.keyed({ users: s.oneOrMany(user), origin: Point }));
expectTypeOf(party).toEqualTypeOf<{ kind: "users"; value: User[] } | { kind: "origin"; value: Point }>();

// Recursion takes one annotation
interface Tree {
  name: string;
  children: Tree[];
  next?: Tree;
}
const tree: Shape<Tree> = s.object({
  name: s.string(),
  children: s.array(s.lazy(() => tree)),
  next: s.optional(s.lazy(() => tree)),
});
expectTypeOf(output(tree).children[0].next).toEqualTypeOf<Tree | undefined>();
// @ts-expect-error: the annotation is checked
export const stump: Shape<Tree> = s.object({ name: s.int(), children: s.array(s.lazy(() => tree)) });

class Link {
  next: Link | null = null;
}
const link: Shape<Link> = s.struct(Link, { next: s.nullable(s.lazy(() => link)) });

// Functions and schemas
expectTypeOf(output(s.transform(box, ({ w }) => `${w}`))).toEqualTypeOf<string>();
expectTypeOf(output(s.check(z.string().transform(Number)))).toEqualTypeOf<number>();
expectTypeOf(output(s.check(v.object({ a: v.string() })))).toEqualTypeOf<{ a: string }>();
expectTypeOf(output([z.boolean()])).toEqualTypeOf<boolean[]>();
expect.schemaMatching(box);

// No any comes out
expectTypeOf(output(s.any())).toBeUnknown();
expectTypeOf(output(s.check(z.any()))).toBeUnknown();
expectTypeOf(output(s.transform(s.string(), JSON.parse))).toBeUnknown();
expectTypeOf(output(s.struct(Point, {}, { after: () => JSON.parse("1") }))).toBeUnknown();
expectTypeOf(output(s.array(JSON.parse("1")))).toEqualTypeOf<unknown[]>();
expectTypeOf(output(s.nullable(JSON.parse("1")))).toBeUnknown();
s.choose((value) => {
  expectTypeOf(value).toBeUnknown();
  return Point;
});
