// Options, with documents that reach what the options ask for.
import fc, { type Arbitrary } from "fast-check";
import type { InputData, OptionsData, Scenario } from "./case.ts";
import * as json from "./json.ts";
import { mutated } from "./mutation.ts";
import { ENCODINGS, inputOf, repeated } from "./notation.ts";
import { listOf, lookingAhead, objectAround, recordOf, shapeWith, textFor } from "./shapes.ts";

const { weighted } = json;

/** For each member, how many times in a hundred it is present, and its values. */
type Chances<Whole> = { [Name in keyof Whole]?: readonly [number, Arbitrary<Whole[Name]>] };

type LimitsData = NonNullable<OptionsData["limits"]>;

/** A record in which each member is present so many times in a hundred. */
export function someOf<Whole = OptionsData>(members: Chances<NoInfer<Whole>>): Arbitrary<Whole> {
  const present = Object.entries(members as Record<string, readonly [number, Arbitrary<unknown>]>).map(
    ([name, [percent, arbitrary]]) => [name, weighted([100 - percent, fc.constant(undefined)], [percent, arbitrary])],
  );
  return fc
    .record(Object.fromEntries(present))
    .map((all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as Whole);
}

const oneOf = fc.constantFrom;
const yes = fc.constant(true);
const from = (min: number, max: number): Arbitrary<number> => fc.integer({ min, max });
const tokenSize = fc.oneof(from(1, 24), from(250, 262));
const path = fc.array(weighted<string | number>([4, json.commonName], [4, oneOf("*")], [1, fc.nat(2)]), {
  maxLength: 3,
});

export const SYNTAX_OPTIONS: Chances<OptionsData> = { format: [35, oneOf("ndjson", "concat")], jsonc: [20, yes] };

const keys = oneOf("camel", "camel", "camel", "snake", "lower", "initial");

const KEY_OPTIONS: Chances<OptionsData> = {
  keys: [50, keys],
  rename: [
    10,
    oneOf<Record<string, string>>({ a: "b" }, { a: "A", b: "a" }, { b: "__proto__" }, { user_id: "a", kind: 'k"\n' }),
  ],
  duplicateKeys: [35, oneOf("first", "reject")],
  keyCollisions: [50, oneOf("first", "last")],
};

const SCANNER_LIMITS: Chances<LimitsData> = {
  depth: [35, from(1, 5)],
  keyBytes: [35, tokenSize],
  numberBytes: [35, tokenSize],
};

export const scannerLimits = someOf<LimitsData>(SCANNER_LIMITS);

const someLimits = someOf<LimitsData>({
  ...SCANNER_LIMITS,
  stringBytes: [25, tokenSize],
  objectKeys: [25, from(1, 4)],
  valueBytes: [25, from(1, 400)],
  totalBytes: [15, from(1, 400)],
  newTokens: [25, from(0, 3)],
});

const anyShape = shapeWith(json.name);

const envelope = weighted<OptionsData["envelope"]>([3, yes], [1, oneOf({ kind: "record", of: { kind: "any" } })]);

const ALL_OPTIONS: Chances<OptionsData> = {
  ...SYNTAX_OPTIONS,
  errors: [30, oneOf("all")],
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

/** Options that matter only together, and would seldom meet by chance. */
const THEMES: Chances<OptionsData>[] = [
  { tokens: [100, yes], unknownKeys: [90, oneOf("intern", "intern", "drop", "reject")], as: [25, anyShape] },
  { keys: [100, keys], keyCollisions: [70, oneOf("first", "last")], as: [30, anyShape] },
  { format: [100, oneOf("ndjson")], onError: [100, yes], limits: [50, someLimits] },
  { at: [100, fc.tuple(path, path).map(([to, below]) => [...to, "*", ...below.slice(2)])], envelope: [70, envelope] },
  { format: [100, oneOf("concat")], onError: [80, yes], envelope: [40, envelope] },
  { as: [100, lookingAhead], onError: [50, yes] },
];

/** Leaves out what would be refused before any input is read. */
function withoutConflicts(options: OptionsData): OptionsData {
  const { unknownKeys, ...others } = options;
  return options.tokens || (unknownKeys !== "intern" && options.as) ? options : others;
}

/** Any options, with some members chosen otherwise. */
export const anyOptions = (members: Chances<OptionsData> = {}): Arbitrary<OptionsData> =>
  fc
    .oneof(...[{}, {}, {}, ...THEMES].map((theme) => someOf({ ...ALL_OPTIONS, ...theme, ...members })))
    .map(withoutConflicts);

function around(inner: Arbitrary<string>, step: string | number): Arbitrary<string> {
  if (step === "*") return fc.oneof(listOf(inner), recordOf(inner));
  if (typeof step === "number") return listOf(inner);
  const member = fc.tuple(json.spelled(step), inner);
  return objectAround(weighted<json.Member[]>([12, fc.tuple(member)], [1, fc.tuple(member, member)]));
}

export const SEPARATORS = { ndjson: ["\n", "\n", "\r\n", "\n\n"], concat: ["", " ", "\n", "\n\x1e", "\n\x1e", "\x1e"] };

export function wellFormed(options: OptionsData): Arbitrary<string> {
  const item = options.as ? textFor(options.as, options) : json.value;
  const document = json.spaced((options.at ?? []).reduceRight(around, item), options);
  if (options.format !== "ndjson" && options.format !== "concat") return document;
  const line = json.joined(document, oneOf(...SEPARATORS[options.format]));
  const start = options.format === "concat" ? oneOf("", "\x1e") : oneOf("");
  return json.joined(start, fc.string({ unit: line, maxLength: 3 }), fc.oneof(line, document));
}

/** The window of a stream. That of a whole input is too large for quick cases. */
export const WINDOW = 65_536;

/** Puts so much white space first that the window's edge falls inside the text. */
function acrossTheWindow([text, where, filler]: [string, number, string]): string {
  return repeated(filler, WINDOW - (where % Math.min(inputOf({ text }).length + 1, WINDOW))) + text;
}

/** `{ text, form }` for these options, `damaged` percent of them mutated. */
export function inputFor(options: OptionsData, damaged: number, texts = wellFormed(options)): Arbitrary<InputData> {
  const text = mutated(texts, damaged);
  return fc.record({
    text: weighted(
      [30, text],
      [2, json.joined(oneOf("\ufeff", "\ufeff", " \ufeff", "\ufeff\ufeff"), text)],
      [2, fc.tuple(text, fc.noBias(fc.nat()), oneOf(" ", "\n")).map(acrossTheWindow)],
    ),
    form: weighted<InputData["form"]>([12, oneOf("utf-8")], [5, oneOf("string")], [3, oneOf(...ENCODINGS)]),
  });
}

export const chunkSizes = weighted<readonly number[]>(
  [2, fc.constant([1])],
  [4, fc.array(fc.nat(12), { minLength: 1, maxLength: 5 })],
  [3, fc.array(fc.oneof(fc.nat(60), fc.nat(600)), { minLength: 1, maxLength: 3 })],
  [1, fc.tuple(fc.nat(80), from(WINDOW - 2, WINDOW + 2))],
);

export const scenario = (someOptions: Arbitrary<OptionsData>, damaged: number): Arbitrary<Scenario> =>
  someOptions.chain((options) =>
    fc.tuple(inputFor(options, damaged), chunkSizes).map(([input, sizes]) => ({ options, ...input, sizes })),
  );
