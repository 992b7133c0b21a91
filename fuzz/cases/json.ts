// JSON texts, written token by token so that spelling, spacing and duplicate keys vary too.
import fc, { type Arbitrary } from "fast-check";
import type { OptionsData } from "./case.ts";
import { repeated } from "./notation.ts";
import { hardNumber } from "./numbers.ts";

/** Picks among `[weight, arbitrary]` pairs. */
export const weighted = <Value>(...pairs: [number, Arbitrary<Value>][]): Arbitrary<Value> =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

export const joined = (...parts: Arbitrary<string>[]): Arbitrary<string> =>
  fc.tuple(...parts).map((texts) => texts.join(""));

/** Few enough to meet again, as duplicates, as collisions, and as the steps of a path. */
export const commonName: Arbitrary<string> = fc.constantFrom(
  "a",
  "a",
  "b",
  "A",
  "user_id",
  "userId",
  "user-id",
  "UserId",
  "userID",
  "kind",
);

export const ODD_NAMES: readonly string[] = [
  ...[
    "",
    "0",
    "7",
    "4000000",
    "*",
    "a/b~",
    "é_è",
    "😀",
    "\ud800",
    "Aa",
    "BB",
    "__proto__",
    "constructor",
    "toString",
    "area",
    "imageURLs",
    "IPv4Address",
  ],
  ...['"', "\\", "\n", "\r\n", "\u2028", "\0", "'`", '"]=0;//', "*/", '\\"', "v0", "made"],
  // Alike in length, head and tail, which is all that a careless comparison would see.
  ...["abcde", "abXde", "long_name_1_of_a_field", "long_name_2_of_a_field"],
  ...[96, 97, 257].map((length) => "long_".padEnd(length, "k")),
];

export const name = weighted([3, commonName], [1, fc.constantFrom(...ODD_NAMES)]);

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

export const inEscapes = (text: string): string => `"${text.replace(/[\s\S]/g, escapeUnit)}"`;

/** This string as usual, all in escapes, or with a lone surrogate left bare, as only a string input may have it. */
export function spelled(text: string): Arbitrary<string> {
  const usual = JSON.stringify(text);
  return weighted(
    [6, fc.constant(usual)],
    [1, fc.constant(inEscapes(text))],
    [4, fc.constant(usual.replace("\\ud800", "\ud800"))],
  );
}

const stringPiece = weighted<string>(
  [6, fc.constantFrom("a", "xyz", " ", "fifteen letters", "/", "//", "/*", "]", "}", ",", ":", "\x7f")],
  [4, fc.constantFrom("é", "\x80", "\u07ff", "\u0800", "€", "\ud7ff", "\ufeff", "\uffff", "😀", "\u{10ffff}")],
  [4, fc.constantFrom(...'"\\/bfnrt').map((letter) => `\\${letter}`)],
  [2, fc.constantFrom("\\u0000", "\\u00E9", "\\uaBcF", "\\ud83d\\ude00", "\\ud83d", "\\ude00")],
  [1, fc.string({ unit: "binary", maxLength: 3 }).map((text) => JSON.stringify(text).slice(1, -1))],
);

const shortText = fc.string({ unit: stringPiece, maxLength: 6 });

const stretch = (times: Arbitrary<number>) =>
  fc.tuple(stringPiece, stringPiece, times).map(([a, b, n]) => repeated(a + b, n));

export const string = weighted(
  [240, shortText],
  [40, joined(shortText, stretch(fc.nat(40)), shortText)],
  [20, joined(shortText, stretch(fc.integer({ min: 60, max: 300 })), shortText)],
  [1, joined(shortText, stretch(fc.integer({ min: 8000, max: 24_000 })))],
  [2, joined(shortText, fc.constantFrom("\ud83d", "\ude00"), shortText)],
).map((text) => `"${text}"`);

export const integer = fc.integer({ min: -3, max: 1200 }).map(String);

export const number = weighted([3, integer], [1, hardNumber]);

const scalar = weighted([3, string], [3, number], [2, fc.constantFrom("true", "false", "null")]);

/** Stands where white space may, until `spaced` fills it in. */
const GAP = "\ue000";

export const arrayOf = (items: readonly string[]): string => `[${GAP}${items.join(`${GAP},${GAP}`)}${GAP}]`;

/** A key and its value, as texts. */
export type Member = readonly [string, string];

export const objectOf = (members: readonly Member[]): string =>
  `{${GAP}${members.map(([key, value]) => `${key}${GAP}:${GAP}${value}`).join(`${GAP},${GAP}`)}${GAP}}`;

export const key = weighted([12, name.chain(spelled)], [1, string]);

const nested = (depth: number, inner: string): string[] => [
  repeated("[", depth) + inner + repeated("]", depth),
  repeated('{"a":', depth) + inner + repeated("}", depth),
];

/** Past the 256 keys that one object may cache, the 1,024 that events compare, and the skipper's 1,024 levels. */
const outsized = fc
  .tuple(fc.constantFrom(30, 255, 257, 1023, 1024, 1030), key, key, scalar)
  .chain(([count, first, last, value]) =>
    fc.constantFrom(
      `{${first}:0,${repeated('"k_¤":¤,', count)}${last}:${value}}`,
      `[${repeated('{"a":¤,"user_id":"é"},', count)}${value}]`,
      ...nested(count, value),
    ),
  );

/** A member with more distinct keys below it than a plan caches, or with enough that two such are more. */
export const keyFlood = fc
  .tuple(fc.nat(99), fc.constantFrom(4200, 8300))
  .map(([n, count]) => `"flood":[${repeated(`{"f${n}_¤":0},`, count)}0]`);

/** An object that is likely to have duplicates and collisions, at times with a flood between them. */
const crowdedObject = fc
  .array(weighted([150, joined(commonName.chain(spelled), fc.constant(":"), integer)], [1, keyFlood]), { minLength: 2 })
  .map((members) => `{${members}}`);

function valueTo(depth: number): Arbitrary<string> {
  if (depth === 0) return scalar;
  const inner = valueTo(depth - 1);
  const object = fc.array(fc.tuple(key, inner), { maxLength: 4 }).map(objectOf);
  return weighted(
    [120 / depth, scalar],
    [40, fc.array(inner, { maxLength: 4 }).map(arrayOf)],
    [60, object],
    // The second of two like objects is read by prediction.
    [10, fc.tuple(object, object).map(([one, other]) => arrayOf([one, one, other, one]))],
    [1, outsized],
  );
}

export const smallValue = valueTo(1);
export const value = weighted([1, crowdedObject], [2, valueTo(2)], [2, valueTo(3)], [1, valueTo(4)]);

const SPACES = ["", "", "", " ", "\t", "\r", repeated(" ", 17)];
const BREAKS = ["\n", "\r\n", "\n    "];
const COMMENTS = ["/**/", '/* é"]* */', `/*${repeated("*", 260)}*/`];

/** Fills the gaps of texts with what these options allow there. */
export function spaced(texts: Arbitrary<string>, { format, jsonc }: OptionsData): Arbitrary<string> {
  const mayBreak = format !== "ndjson";
  const fillers = [...SPACES, ...(mayBreak ? BREAKS : []), ...(jsonc ? COMMENTS : [])];
  if (jsonc && mayBreak) fillers.push("// €}\n", "/*\n*/");
  const pattern = weighted<readonly string[]>(
    [1, fc.constant([""])],
    [1, fc.array(fc.constantFrom(...fillers), { minLength: 1 })],
  );
  return fc.tuple(texts, pattern, fc.boolean()).map(([text, gaps, hasTrailingCommas]) => {
    let count = 0;
    const ended = jsonc && hasTrailingCommas ? text.replace(/(?<!\ue000)\ue000(?=[\]}])/g, `,${GAP}`) : text;
    return (GAP + ended + GAP).replaceAll(GAP, () => gaps[count++ % gaps.length]);
  });
}
