// Options, with documents that reach what the options ask for.
import fc from "fast-check";
import * as json from "./json.js";
import { mutated } from "./mutation.js";
import { ENCODINGS, inputOf, repeated } from "./notation.js";
import { listOf, lookingAhead, objectAround, recordOf, shapeWith, textFor } from "./shapes.js";

const { weighted } = json;

/** A record in which each member is present so many times in a hundred. */
export function someOf(members) {
  const present = Object.entries(members).map(([name, [percent, arbitrary]]) => [
    name,
    weighted([100 - percent, fc.constant(undefined)], [percent, arbitrary]),
  ]);
  return fc
    .record(Object.fromEntries(present))
    .map((all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)));
}

const oneOf = fc.constantFrom;
const yes = fc.constant(true);
const from = (min, max) => fc.integer({ min, max });
const tokenSize = fc.oneof(from(1, 24), from(250, 262));
const path = fc.array(weighted([4, json.commonName], [4, oneOf("*")], [1, fc.nat(2)]), { maxLength: 3 });

export const SYNTAX_OPTIONS = { format: [35, oneOf("ndjson", "concat")], jsonc: [20, yes] };

const KEY_OPTIONS = {
  keys: [50, oneOf("camel", "camel", "camel", "snake", "lower", "initial")],
  rename: [10, oneOf({ a: "b" }, { b: "__proto__" }, { user_id: "a", kind: 'k"\n' })],
  duplicateKeys: [35, oneOf("first", "reject")],
  keyCollisions: [50, oneOf("first", "last")],
};

export const SCANNER_LIMITS = { depth: [35, from(1, 5)], keyBytes: [35, tokenSize], numberBytes: [35, tokenSize] };

const someLimits = someOf({
  ...SCANNER_LIMITS,
  stringBytes: [25, tokenSize],
  objectKeys: [25, from(1, 4)],
  valueBytes: [25, from(1, 400)],
  totalBytes: [15, from(1, 400)],
  newTokens: [25, from(0, 3)],
});

const anyShape = shapeWith(json.name);

const envelope = weighted([3, yes], [1, oneOf({ kind: "record", of: { kind: "any" } })]);

const ALL_OPTIONS = {
  ...SYNTAX_OPTIONS,
  ...KEY_OPTIONS,
  as: [65, anyShape],
  at: [45, path],
  verbatim: [10, fc.array(path, { minLength: 1, maxLength: 2 })],
  tokens: [20, yes],
  unknownKeys: [15, oneOf("keep", "drop", "reject", "intern")],
  numbers: [15, oneOf("bigint", "text", "hook")],
  entries: [20, yes],
  envelope: [25, envelope],
  onError: [35, yes],
  encoding: [2, oneOf("windows-1252", "shift_jis", "utf-16le")],
  codegen: [20, oneOf(false)],
  limits: [20, someLimits],
};

const always = (name) => [100, ALL_OPTIONS[name][1]];

/** Options that matter only together, and would seldom meet by chance. */
const THEMES = [
  { tokens: always("tokens"), unknownKeys: [90, oneOf("intern", "intern", "drop", "reject")], as: [25, anyShape] },
  { keys: always("keys"), keyCollisions: [70, oneOf("first", "last")], as: [30, anyShape] },
  { format: [100, oneOf("ndjson")], onError: always("onError"), limits: [50, someLimits] },
  { at: [100, fc.tuple(path, path).map(([to, below]) => [...to, "*", ...below.slice(2)])], envelope: [70, envelope] },
  { as: [100, lookingAhead], onError: [50, yes] },
];

/** Leaves out what would be refused before any input is read. */
function withoutConflicts(options) {
  const { unknownKeys, ...others } = options;
  return options.tokens || (unknownKeys !== "intern" && options.as) ? options : others;
}

/** Any options, with some members chosen otherwise. */
export const anyOptions = (members = {}) =>
  fc
    .oneof(...[{}, {}, {}, ...THEMES].map((theme) => someOf({ ...ALL_OPTIONS, ...theme, ...members })))
    .map(withoutConflicts);

function around(inner, step) {
  if (step === "*") return fc.oneof(listOf(inner), recordOf(inner));
  if (typeof step === "number") return listOf(inner);
  const member = fc.tuple(json.spelled(step), inner);
  return objectAround(weighted([12, fc.tuple(member)], [1, fc.tuple(member, member)]));
}

const SEPARATORS = { ndjson: ["\n", "\n", "\r\n", "\n\n"], concat: ["", " ", "\n", "\n\x1e"] };

export function wellFormed(options) {
  const item = options.as ? textFor(options.as, options) : json.value;
  const document = json.spaced((options.at ?? []).reduceRight(around, item), options);
  if (!options.format) return document;
  const line = json.joined(document, oneOf(...SEPARATORS[options.format]));
  return json.joined(fc.string({ unit: line, maxLength: 3 }), fc.oneof(line, document));
}

const WINDOW = 65_536;

/** Puts so much white space first that the window's edge falls inside the text. */
function acrossTheWindow([text, where, filler]) {
  return repeated(filler, WINDOW - (where % Math.min(inputOf({ text }).length + 1, WINDOW))) + text;
}

/** `{ text, form }` for these options, `damaged` percent of them mutated. */
export function inputFor(options, damaged, texts = wellFormed(options)) {
  const text = mutated(texts, damaged);
  return fc.record({
    text: weighted(
      [30, text],
      [2, json.joined(oneOf("\ufeff", "\ufeff", " \ufeff", "\ufeff\ufeff"), text)],
      [2, fc.tuple(text, fc.noBias(fc.nat()), oneOf(" ", "\n")).map(acrossTheWindow)],
    ),
    form: weighted([12, oneOf("utf-8")], [5, oneOf("string")], [3, oneOf(...ENCODINGS)]),
  });
}

export const chunkSizes = weighted(
  [2, fc.constant([1])],
  [4, fc.array(fc.nat(12), { minLength: 1, maxLength: 5 })],
  [3, fc.array(fc.oneof(fc.nat(60), fc.nat(600)), { minLength: 1, maxLength: 3 })],
  [1, fc.tuple(fc.nat(80), from(WINDOW - 2, WINDOW + 2))],
);

/** Cases of `{ options, text, form, sizes }`. */
export const scenario = (someOptions, damaged) =>
  someOptions.chain((options) =>
    fc.tuple(inputFor(options, damaged), chunkSizes).map(([input, sizes]) => ({ options, ...input, sizes })),
  );
