// Changes to one value of a document. Each is made from a few small numbers and choices, so it shrinks well.
import * as fc from "fast-check";
import type { Limits } from "../limits.js";
import { ANY_SCALAR } from "./scalars.js";
import { inEveryStyle } from "./spellings.js";
import { type Member, member, spell, type Tree } from "./tree.js";

/** Replaces a value, changes the members of an object, or moves a value to the edge of its bounds. */
export type Attack = { value: Tree } | { members: (members: Member[]) => Member[] } | { isEdge: true };

/** A size that is small, or large, or next to the limit if that is within reach. */
function sizes(limit: number, largest: number): fc.Arbitrary<number> {
  const near = limit < largest ? [fc.integer({ min: Math.max(limit - 2, 1), max: limit + 1 })] : [];
  const upTo = (max: number) => fc.integer({ min: 1, max });
  return fc.oneof({ withCrossShrink: true }, upTo(64), ...near, upTo(largest));
}

function oversized(limits: Limits): fc.Arbitrary<string>[] {
  const brackets = fc.constantFrom(["[", "]"], ['{"a":', "}"], ["[", ""], ['{"":', ""]);
  const digits = fc.constantFrom(["9", ""], ["-9", ""], ["0.", "1"], ["1e", ""], ["1e-", ""], ['"9', '"']);
  const longest = Math.min(limits.stringBytes, limits.valueBytes, limits.totalBytes);
  return [
    fc
      .tuple(sizes(limits.depth, 50_000), brackets)
      .map(([levels, [open, close]]) => `${open.repeat(levels)}0${close.repeat(levels)}`),
    fc
      .tuple(sizes(limits.numberBytes, 20_000), digits)
      .map(([length, [start, end]]) => start + "9".repeat(length - 1) + end),
    fc
      .tuple(sizes(longest, 300_000), fc.constantFrom("a", "\\n", "\\u0000", "😀"))
      .map(([length, unit]) => `"${unit.repeat(Math.ceil(length / unit.length))}"`),
    sizes(Infinity, 50_000).map((length) => `[${"0,".repeat(length)}0]`),
  ];
}

const WRONG_TYPES = fc.oneof(ANY_SCALAR, fc.constantFrom("null", "[]", "{}", '""', "[null]", '{"length":1e9}'));

const ODD_SCALARS = fc.constantFrom(
  ...["-0", "-1", "0.5", "1e999", "-1e999", "5e-324", "9007199254740993", "4294967296"],
  ...['"\\ud800"', '"\\udc00\\ud800"', '"\\u0000"', '"__proto__"', '"constructor"', '"2023-02-30"'],
);

const NOT_JSON = fc.constantFrom(
  ...["NaN", "Infinity", "undefined", "01", "+1", "1.", ".5", "1e", "0x10", "tru", "'a'", "", "[1,]", "{,}", "[}"],
  ...['"\\x41"', '"\\u12"', '"\n"', '"\0"', "/**/0", "0 0", "<html>", "\ufeff0"],
);

/** Some are `__proto__` or `constructor` only after a key conversion. */
const DANGEROUS_KEYS = [
  ...["__proto__", "constructor", "prototype", "__PROTO__", "__Proto__", "Constructor"],
  ...["toString", "to_string", "valueOf", "hasOwnProperty", "toJSON", "then", "length"],
];

const dangerousKey = fc
  .tuple(
    fc.oneof(fc.constantFrom("__proto__", "constructor"), fc.constantFrom(...DANGEROUS_KEYS)),
    fc.oneof({ withCrossShrink: true }, fc.constant(0), fc.nat(0xffff)),
  )
  .map(([name, escapes]) => spell(name, (index) => ((escapes >> index) & 1) === 1));

const PAYLOADS = ['{"polluted":true}', '{"prototype":{"polluted":true}}', '{"__proto__":{"polluted":true}}', "null"];

const adding = (added: fc.Arbitrary<Member[]>): fc.Arbitrary<Attack> =>
  added.map((extra) => ({ members: (members) => [...members, ...extra] }));

const pollution = adding(fc.tuple(fc.tuple(dangerousKey, fc.constantFrom(...PAYLOADS))));

function floods(limits: Limits): fc.Arbitrary<Attack>[] {
  const counts = sizes(Math.min(limits.objectKeys, limits.newTokens), 10_000);
  const names = fc.constantFrom<(index: number) => string>(
    (index) => `key_${index}`,
    (index) => `${index * 1024}`,
    () => "same",
  );
  return [
    adding(
      fc.tuple(counts, names).map(([length, name]) => Array.from({ length }, (_, index) => member(name(index), "0"))),
    ),
    adding(sizes(limits.keyBytes, 100_000).map((length) => [member("k".repeat(length), "0")])),
  ];
}

/** A member comes again: as it is, escaped, or in another style, which collides once keys are converted. */
const repetition = fc.tuple(fc.nat(), fc.nat(), fc.option(WRONG_TYPES)).map(
  ([place, style, other]): Attack => ({
    members(members) {
      const all = members.length > 0 ? members : [member("user_id", "0")];
      const [key, value] = all[place % all.length];
      const name: string = JSON.parse(key);
      const keys = [...inEveryStyle(name).map((one) => JSON.stringify(one)), spell(name, () => true)];
      return [...all, [keys[style % keys.length], other ?? value]];
    },
  }),
);

const omission = fc.nat().map(
  (place): Attack => ({
    members: (members) => members.filter((_, index) => index !== place % members.length),
  }),
);

export function attacks(limits: Limits, hasEdges: boolean): fc.Arbitrary<Attack> {
  const replacing = (values: fc.Arbitrary<Tree>): fc.Arbitrary<Attack> => values.map((value) => ({ value }));
  return fc.oneof(
    { arbitrary: replacing(WRONG_TYPES), weight: 3 },
    { arbitrary: pollution, weight: 4 },
    { arbitrary: repetition, weight: 2 },
    omission,
    { arbitrary: fc.constant<Attack>({ isEdge: true }), weight: hasEdges ? 10 : 0 },
    ...[ODD_SCALARS, NOT_JSON, ...oversized(limits)].map(replacing),
    ...floods(limits),
  );
}
