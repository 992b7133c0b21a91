// Options for a decoder of replies.
import type { OptionsData, PathData, ShapeData } from "../cases/case.ts";
import { inSnakeCase } from "../cases/shapes.ts";
import type { Random } from "./random.ts";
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
  return Object.fromEntries(ranges.map(([name, [least, most]]) => [name, random.between(least, most)]));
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

export function optionsFor(random: Random, shape: ShapeData): OptionsData {
  const options: OptionsData = {};
  const wire = () => inSnakeCase(random.pick(NAMES));
  if (random.chance(72)) options.as = shape;
  if (random.chance(60)) options.keys = "camel";
  else if (random.chance(25)) options.keys = random.pick(["snake", "pascal", "constant", "lower", "initial"]);
  if (random.chance(10))
    options.rename = { [random.pick(["other_name", wire()])]: random.pick([...NAMES, "__proto__", 'q"é']) };
  if (random.chance(35)) options.at = random.pick(PATHS);
  if (random.chance(8))
    options.verbatim = random.list(1, 3, () => [
      ...(options.at ?? []),
      ...random.pick([[], ["*"]]),
      random.chance(70) ? wire() : random.pick(NAMES),
    ]);
  if (random.chance(22)) options.format = random.pick(["ndjson", "ndjson", "concat"]);
  if (random.chance(5)) options.jsonc = true;
  if (random.chance(15)) options.numbers = random.pick(["bigint", "text", "hook", "hook"]);
  if (random.chance(20)) options.duplicateKeys = random.pick(["first", "reject"]);
  if (random.chance(25)) options.keyCollisions = random.pick(["first", "last"]);
  if (random.chance(10)) options.tokens = true;
  if (options.tokens && random.chance(60)) options.unknownKeys = random.pick(["intern", "intern", "drop", "reject"]);
  else if (options.as && random.chance(12)) options.unknownKeys = random.pick(["keep", "keep", "reject"]);
  if (random.chance(12)) options.limits = limitsFor(random);
  if (random.chance(25)) options.onError = true;
  if (random.chance(15)) options.entries = true;
  if (random.chance(options.at ? 40 : 3)) options.envelope = random.pick(ENVELOPES);
  if (random.chance(30)) options.errors = "all";
  return options;
}
