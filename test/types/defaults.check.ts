// Compiled by types.test.js and never run.

import { expectTypeOf } from "vitest";
import { decode, type Shape, s } from "../../src/index.js";

const names = s.array(s.string());
const letter = s.enum(["a", "b"]);

const as = s.object({
  optionalList: s.optional(s.array(s.string()), () => []),
  nullishList: s.nullish(s.array(s.string()), () => []),
  fallbackList: s.fallback(s.array(s.string()), () => []),
  named: s.optional(names, () => []),
  filled: s.optional(names, () => ["x"]),
  template: s.optional([s.int()], () => []),
  nested: s.optional(s.object({ names, letter }), () => ({ names: [], letter: "a" })),
  pair: s.optional(s.tuple([s.int(), letter]), () => [1, "a"]),
  optionalLetter: s.optional(letter, () => "a"),
  nullishLetter: s.nullish(s.enum(["a", "b"]), () => "a"),
  letters: s.nullish(s.array(letter), () => ["a"]),
  orNull: s.optional(names, () => (Math.random() < 0.5 ? [] : null)),
});

expectTypeOf(decode("", { as })).toEqualTypeOf<{
  optionalList: string[];
  nullishList: string[];
  fallbackList: string[];
  named: string[];
  filled: string[];
  template: number[];
  nested: { names: string[]; letter: "a" | "b" };
  pair: [number, "a" | "b"];
  optionalLetter: "a" | "b";
  nullishLetter: "a" | "b";
  letters: ("a" | "b")[];
  orNull: string[] | null;
}>();

// @ts-expect-error: the items are strings
s.optional(names, () => [1]);
// @ts-expect-error: it is not in the enum
s.nullish(letter, () => "c");
// @ts-expect-error: a field is missing
s.optional(s.object({ names, letter }), () => ({ names: [] }));
// @ts-expect-error: it is no date
s.optional(s.date(), () => ({}));
// @ts-expect-error: the pair is too short
s.optional(s.tuple([s.int(), letter]), () => [1]);

export const withDefault = <Value>(shape: Shape<Value>, make: () => Value): Shape<Value> => s.optional(shape, make);
