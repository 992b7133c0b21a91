// Values for `where`, `with` and `select` that fit the documents which the writer makes.
import type { WhereValue } from "decant-json";
import type { OptionsData, PathData, ShapeData } from "../cases/case.ts";
import { ENUM_VALUES, inSnakeCase } from "../cases/shapes.ts";
import type { Random } from "./random.ts";
import { integerText, numberText, stringText } from "./scalars.ts";
import { NAMES, shapeFor } from "./shapes.ts";

/** The scalars that the writer makes most often. */
const COMMON: readonly WhereValue[] = [true, false, null, "", 0, 1, 120, 2147483648, 2 ** 53, ...ENUM_VALUES];

/** A path to some scalar in a value of this shape. */
function pathInto(random: Random, shape: ShapeData): string {
  const key = (name: string): string => `[${JSON.stringify(random.chance(70) ? inSnakeCase(name) : name)}]`;
  if (shape.kind === "tagged" && random.chance(60)) return key(shape.tag);
  if ("fields" in shape && shape.fields.length > 0) {
    const { name, of } = random.pick(shape.fields);
    return (shape.kind === "tagged" ? "" : key(name)) + pathInto(random, of);
  }
  if (shape.kind === "any") return random.pick(["", "", "[*]", key(random.pick(NAMES))]);
  if (shape.kind === "tuple") return random.pick(["[0]", "[1]", "[*]"]);
  if (!("of" in shape)) return "";
  const isList = ["array", "arrayTemplate", "record", "map"].includes(shape.kind);
  return (isList ? random.pick(["[*]", "[*]", "[0]"]) : "") + pathInto(random, shape.of);
}

function valuesFor(random: Random): WhereValue[] {
  const texts = random.list(0, 300, () => random.pick([stringText, integerText, numberText])(random));
  const drawn = texts.map((text) => JSON.parse(text)).filter((value) => Math.abs(value) !== Infinity);
  return [...[...COMMON, ...NAMES].filter(() => random.chance(70)), ...drawn];
}

export function whereFor(random: Random, { at, format = "json" }: OptionsData, shape: ShapeData): OptionsData["where"] {
  if (format === "json" && !at?.includes("*")) return undefined;
  return Object.fromEntries(random.list(1, random.pick([1, 1, 3]), () => [pathInto(random, shape), valuesFor(random)]));
}

/** The writer puts these keys beside each key of a path. */
function pathsBeside(at: PathData): PathData[] {
  return at.flatMap((step, index) =>
    typeof step === "string" && step !== "*" ? ["next_page", "meta"].map((key) => [...at.slice(0, index), key]) : [],
  );
}

export function withFor(random: Random, { at = [] }: OptionsData): OptionsData["with"] {
  const paths = pathsBeside(at);
  if (paths.length === 0) return undefined;
  const source = (): { at: PathData; as?: ShapeData } => {
    const path = [...random.pick(paths), ...random.pick([[], [], [0], [inSnakeCase(random.pick(NAMES))]])];
    if (random.chance(50)) return { at: path };
    return { at: path, as: random.chance(60) ? { kind: "recover", of: shapeFor(random, 1) } : { kind: "raw" } };
  };
  return Object.fromEntries(random.list(1, 3, () => [random.pick(NAMES), source()]));
}

export function selectFor(random: Random, { at }: OptionsData): OptionsData["select"] {
  if (at === undefined) return undefined;
  return pathsBeside(at)
    .filter(() => random.chance(50))
    .map((path) => (random.chance(25) ? [...path, "*"] : path));
}
