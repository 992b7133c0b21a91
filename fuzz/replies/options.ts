// Options for a decoder of replies. They are drawn from the library's own option table, so none can be left out.
import { LENIENCIES } from "../../src/options/readers.ts";
import { DECODE_OPTIONS, rowOf } from "../../src/options/table.ts";
import type { OptionsData, PathData, ShapeData } from "../cases/case.ts";
import { inSnakeCase } from "../cases/shapes.ts";
import type { Random } from "./random.ts";
import { selectFor, whereFor, withFor } from "./selections.ts";
import { NAMES, recordShape, shapeFor } from "./shapes.ts";

const PATHS: readonly PathData[] = [
  ["*"],
  ["rows", "*"],
  ["rows", "*"],
  ["data", "all_rows", "*"],
  ["data"],
  ["*", "rows", "*"],
  ["*", "a"],
  ["rows", 0],
];

const ENVELOPES: readonly OptionsData["envelope"][] = [
  true,
  true,
  { kind: "record", of: { kind: "any" } },
  {
    kind: "object",
    fields: [{ name: "meta", of: { kind: "optional", of: { kind: "transform", of: { kind: "any" } } } }],
  },
];

/** For each limit, a range in which the documents both pass and fail. */
const LIMIT_RANGES = {
  depth: [1, 8],
  keyBytes: [8, 40],
  numberBytes: [8, 30],
  stringBytes: [10, 320],
  objectKeys: [1, 10],
  valueBytes: [20, 3000],
  totalBytes: [20, 6000],
  newTokens: [0, 12],
} as const;

function limitsFor(random: Random): OptionsData["limits"] {
  const ranges = random.list(1, 2, () => random.pick(Object.entries(LIMIT_RANGES)));
  return Object.fromEntries(ranges.map(([name, [min, max]]) => [name, random.between(min, max)]));
}

/** What each result looks like. Plain data is written from a shape too, so that its records are alike. */
export function resultShape(random: Random): ShapeData {
  const depth = random.pick([1, 2, 2, 3]);
  const item = random.chance(80) ? recordShape(random, depth) : shapeFor(random, depth);
  if (random.chance(55)) return item;
  const list: ShapeData = {
    kind: random.pick(["array", "array", "array", "arrayTemplate", "record", "map"]),
    of: item,
  };
  if (random.chance(65)) return list;
  return {
    kind: "object",
    fields: [
      { name: "results", of: list },
      { name: "total", of: shapeFor(random, 1) },
    ],
  };
}

type OptionName = keyof OptionsData;

/** Gives an option's value, or `undefined` to leave it out. `drawn` holds the options that were drawn before it. */
type Draw<Value> = (random: Random, drawn: OptionsData, shape: ShapeData) => Value | undefined;

const sometimes =
  <Value>(percent: number, draw: Draw<Value>): Draw<Value> =>
  (random, drawn, shape) =>
    random.chance(percent) ? draw(random, drawn, shape) : undefined;

/** One of the values that the option's row lists. */
function anyChoice<Name extends OptionName>(name: Name): Draw<OptionsData[Name]> {
  const { choices } = rowOf(name);
  if (choices === undefined) throw new Error(`The option "${name}" lists no choices, so it needs an entry in DRAWS.`);
  return (random) => random.pick(choices) as OptionsData[Name];
}

const wireName = (random: Random): string => inSnakeCase(random.pick(NAMES));

/** The options that have a structure, depend on another, or deserve more cases than the rest. */
const DRAWS: { [Name in OptionName]?: Draw<OptionsData[Name]> } = {
  // The target sets it, to compare both ways.
  codegen: () => undefined,
  as: sometimes(72, (_random, _drawn, shape) => shape),
  keys: (random, ...rest) =>
    random.chance(60) ? "camel" : random.chance(5) ? "initial" : sometimes(25, anyChoice("keys"))(random, ...rest),
  rename: sometimes(10, (random) => ({
    [random.pick(["other_name", wireName(random)])]: random.pick([...NAMES, "__proto__", 'q"é']),
  })),
  at: sometimes(30, (random) => random.pick(PATHS)),
  verbatim: sometimes(8, (random, { at = [] }) =>
    random.list(1, 3, () => [
      ...at,
      ...random.pick([[], ["*"]]),
      random.chance(70) ? wireName(random) : random.pick(NAMES),
    ]),
  ),
  format: (random, ...rest) => (random.chance(12) ? "ndjson" : sometimes(24, anyChoice("format"))(random, ...rest)),
  where: sometimes(30, whereFor),
  with: sometimes(30, withFor),
  select: sometimes(20, selectFor),
  events: (random, { format }) =>
    format === "sse" && random.chance(30) ? random.pick([["message"], ["message", "delta"], ["delta"]]) : undefined,
  requireDone: (random, { format }) => (format === "sse" && random.chance(25) ? random.chance(60) : undefined),
  allow: (random, { format }) =>
    random.chance(format ? 30 : 12) ? [...new Set(random.list(1, 2, () => random.pick(LENIENCIES)))] : undefined,
  encoding: sometimes(2, (random) => random.pick(["utf-8", "windows-1252"])),
  numbers: sometimes(15, (random) => random.pick(["bigint", "text", "hook", "hook"])),
  duplicateKeys: sometimes(30, anyChoice("duplicateKeys")),
  keyCollisions: sometimes(35, anyChoice("keyCollisions")),
  tokens: sometimes(10, () => true),
  unknownKeys(random, { tokens, as }) {
    if (tokens) return random.chance(60) ? random.pick(["intern", "intern", "drop", "reject"]) : undefined;
    return as && random.chance(12) ? random.pick(["keep", "keep", "reject"]) : undefined;
  },
  limits: sometimes(12, limitsFor),
  onError: sometimes(25, () => true),
  onProgress: sometimes(5, () => true),
  signal: sometimes(3, () => true),
  entries: (random, drawn, shape) =>
    drawn.with ? undefined : sometimes(30, anyChoice("entries"))(random, drawn, shape),
  envelope: (random, { at }) => (random.chance(at ? 40 : 3) ? random.pick(ENVELOPES) : undefined),
  errors: sometimes(50, anyChoice("errors")),
};

const ALL_DRAWS = [
  ...Object.entries(DRAWS),
  ...DECODE_OPTIONS.filter((name) => !(name in DRAWS)).map((name) => [name, sometimes(12, anyChoice(name))] as const),
];

export function optionsFor(random: Random, shape: ShapeData): OptionsData {
  const options: OptionsData = {};
  for (const [name, draw] of ALL_DRAWS) {
    const value = draw(random, options, shape);
    if (value !== undefined) Reflect.set(options, name, value);
  }
  return options;
}
