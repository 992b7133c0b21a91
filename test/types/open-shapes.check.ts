// Compiled by types.test.js and never run.

import { expectTypeOf } from "vitest";
import { type Infer, type ObjectShape, type Shape, s, type Template, type UnknownTag } from "../../src/index.js";

declare function output<const As extends Template>(as: As): Infer<As>;

// Open enums
expectTypeOf(output(s.enum(["a", 1], { open: true }))).toEqualTypeOf<"a" | 1 | (string & {})>();
expectTypeOf(output(s.enum(["a"], { open: false }))).toEqualTypeOf<"a">();
expectTypeOf(output(s.object({ state: s.enum(["a"]) }))).toEqualTypeOf<{ state: "a" }>();

// Known tags narrow beside `other`, whatever that says of the tag
declare class Unknown {
  type: string;
}
const variants = { push: s.object({ size: s.int() }), fork: { at: s.date() } };
const event = output(s.tagged("type", variants, { other: s.object({ id: s.int() }) }));
if (event.type === "push") expectTypeOf(event).toEqualTypeOf<{ type: "push"; size: number }>();
else if (event.type === "fork") expectTypeOf(event.at).toEqualTypeOf<Date>();
else expectTypeOf(event).toEqualTypeOf<{ type: UnknownTag | number | bigint | boolean | null; id: number }>();
expectTypeOf<UnknownTag>().toExtend<string>();
for (const one of [
  output(s.tagged("type", variants, { other: s.any() })),
  output(s.tagged("type", variants, { other: s.any<{ type: string; id: number }>() })),
  output(s.tagged("type", variants, { other: s.object({ type: s.string() }) })),
  output(s.tagged("type", variants, { other: s.record(s.any()) })),
  output(s.tagged("type", variants, { other: Unknown })),
  output(s.tagged("type", variants, { other: {} })),
]) {
  if (one.type === "push") expectTypeOf(one.size).toEqualTypeOf<number>();
  // @ts-expect-error: it may be the other
  else one.at.getTime();
}
expectTypeOf(output(s.tagged("type", { a: {} }, { other: s.raw() }))).toEqualTypeOf<{ type: "a" } | string>();

// Missing and null
expectTypeOf(
  output(
    s.object({
      bare: s.nullish(s.int()),
      filled: s.nullish(s.int(), 0),
      made: s.nullish(s.array(s.string()), []),
      nulled: s.nullish(s.date(), null),
    }),
  ),
).toEqualTypeOf<{ bare?: number | null; filled: number; made: string[]; nulled: Date | null }>();
expectTypeOf(output(s.nullish(s.enum(["a", "b"]), () => "a"))).toEqualTypeOf<"a" | "b">();
// @ts-expect-error: so must one that is made
s.nullish(s.int(), () => "0");
// @ts-expect-error: the default must fit
s.nullish(s.int(), "0");

// Options
expectTypeOf(output(s.array(s.int({ quoted: true, min: 0 }), { minLength: 1 }))).toEqualTypeOf<number[]>();
expectTypeOf(output(s.map(s.date({ wire: "date" }), { emptyArray: true }))).toEqualTypeOf<Map<string, Date>>();
// @ts-expect-error: that is a number's bound
s.string({ min: 1 });
// @ts-expect-error: no such unit
s.date({ wire: "minutes" });
// @ts-expect-error: it has no options
s.boolean({ quoted: true });
expectTypeOf(Array.from([s.int()], s.record)).toExtend<Shape<Record<string, number>>[]>();
expectTypeOf(["a"].map(s.string)).toEqualTypeOf<Shape<string, string>[]>();
expectTypeOf([s.int()].map(s.array)).toEqualTypeOf<Shape<number[], number[]>[]>();
expectTypeOf([s.int()].map(s.record)).toExtend<Shape<Record<string, number>>[]>();
export const byName = (name: "string" | "int" | "date" | "any"): Shape => s[name]();

// Plain data, and the way back
expectTypeOf(output(s.any<{ id: number }>())).toEqualTypeOf<{ id: number }>();
expectTypeOf(output(s.object({ data: s.any() }))).toEqualTypeOf<{ data: unknown }>();
// @ts-expect-error: the type must be written to be trusted
export const untyped: Shape<number> = s.any();
expectTypeOf(
  output(s.transform(s.string(), (text) => new URL(text), { encode: (url) => url.href })),
).toEqualTypeOf<URL>();
// @ts-expect-error: it must give what the inner shape gives
s.transform(s.string(), Number, { encode: (number) => number });

// Objects from objects
const user = s.object({ id: s.int(), name: s.optional(s.string()), role: s.optional(s.string(), "guest") });
user satisfies ObjectShape<{ id: number }>;
expectTypeOf(user.fields.id).toEqualTypeOf<Shape<number, number>>();
expectTypeOf(output(s.extend(user, { id: s.bigint(), tags: [s.string()] }))).toEqualTypeOf<{
  id: bigint;
  name?: string;
  role: string;
  tags: string[];
}>();
expectTypeOf(output(s.pick(user, ["id", "name"]))).toEqualTypeOf<{ id: number; name?: string }>();
expectTypeOf(output(s.omit(user, ["id", "name"]))).toEqualTypeOf<{ role: string }>();
expectTypeOf(output(s.omit(user, []))).toEqualTypeOf<Infer<typeof user>>();
expectTypeOf(output(s.partial(s.omit(user, ["name"])))).toEqualTypeOf<{ id?: number; role?: string }>();
expectTypeOf(output(s.tagged("kind", { a: s.pick(user, ["id"]) }))).toEqualTypeOf<{ kind: "a"; id: number }>();
// @ts-expect-error: no such field
s.pick(user, ["age"]);
// @ts-expect-error: only s.object has fields
s.partial(s.struct(Unknown));
