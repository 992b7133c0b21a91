// Shapes such as people write, with a few that nobody would.
import type {
  BuilderData,
  FieldData,
  LeafKind,
  Literal,
  ObjectData,
  ShapeData,
  TaggedData,
  WrapperKind,
} from "../cases/case.ts";
import { ODD_NAMES } from "../cases/json.ts";
import { BUILDER_OPTIONS, TYPED_FIELDS } from "../cases/shapes.ts";
import type { Random } from "./random.ts";

/** Some start alike, and some end on or beside a multiple of 16 bytes. */
export const NAMES: readonly string[] = [
  ...[
    "a",
    "b",
    "id",
    "ids",
    "name",
    "userId",
    "userName",
    "createdAt",
    "isOpen",
    "imageURLs",
    "ownerID",
    "größe",
    "x1",
  ],
  ...[12, 13, 14, 15, 16, 17, 29, 30, 31, 32, 33].map((length) => "longName".padEnd(length, "e")),
  ...["sameUpToTheSecondLaneOne", "sameUpToTheSecondLaneTwo"],
];

export const nameFor = (random: Random): string => random.pick(random.chance(4) ? ODD_NAMES : NAMES);

const LEAVES: [number, LeafKind][] = [
  [10, "string"],
  [6, "number"],
  [6, "int"],
  [3, "boolean"],
  [3, "date"],
  [3, "enum"],
  [3, "any"],
  [2, "bigint"],
  [1, "dateTemplate"],
  [1, "token"],
  [1, "raw"],
  [1, "check"],
];

const WRAPPERS: [number, WrapperKind][] = [
  [10, "array"],
  [8, "nullable"],
  [6, "transform"],
  [3, "refine"],
  [3, "record"],
  [2, "map"],
  [2, "fallback"],
  [2, "recover"],
  [2, "arrayTemplate"],
  [1, "oneOrMany"],
  [1, "tree"],
  [1, "folder"],
];

const LITERALS: readonly Literal[] = [
  "a",
  "open",
  "opened",
  "",
  "é",
  "語",
  'q"\n',
  "1",
  "sixteen_letters_",
  0,
  1,
  -2.5,
  true,
  null,
];

const VARIANTS = ["push", "pushed", "7", "true", "é", "a_tag_longer_than_one_lane", 'q"'];

const INITIALS = ["text", "text", "text", "text", "undefined", "undefined", "setter"] as const;

function optionsFor(random: Random, kind: ShapeData["kind"]): { options?: BuilderData } {
  const choices = BUILDER_OPTIONS[kind];
  return choices && random.chance(15) ? { options: random.pick(choices) } : {};
}

function leaf(random: Random): ShapeData {
  const kind = random.weighted(LEAVES);
  const shape = { kind, ...optionsFor(random, kind) };
  return kind === "enum" ? { ...shape, values: [...new Set(random.list(1, 6, () => random.pick(LITERALS)))] } : shape;
}

function namesFor(random: Random): string[] {
  // Past one and two words of bits for the fields that were seen.
  if (random.chance(2)) return random.list(28, random.pick([36, 70, 135]), (index) => `wideField${index}`);
  return [...new Set(random.list(1, random.pick([3, 5, 9]), () => nameFor(random)))];
}

function fieldShape(random: Random, depth: number, name: string): ShapeData {
  let of = shapeFor(random, depth);
  if (random.chance(25)) {
    const fallback = random.pick([{}, {}, { fallback: 0 }, { fallback: [{ a: [] }] }, { makesFallback: true }]);
    of = { kind: "optional", of, ...fallback, isNullish: random.chance(30) };
    if (random.chance(8)) of = { kind: "transform", of };
  }
  return random.chance(6) ? { kind: "from", of, names: random.list(1, 2, (index) => `${name}@${index}`) } : of;
}

function unnamedField(random: Random, name: string, of: ShapeData): FieldData {
  return { name, of, isUnnamed: true, ...(random.chance(25) && random.pick(TYPED_FIELDS)) };
}

function objectOf(random: Random, depth: number, kind: ObjectData["kind"]): ObjectData {
  const names = namesFor(random);
  const below = names.length > 20 ? 0 : depth - 1;
  const fields = names.map((name): FieldData => {
    if (kind === "keyed") return { name, of: shapeFor(random, below) };
    if (kind === "class" || (kind === "struct" && random.chance(25)))
      return unnamedField(random, name, shapeFor(random, below));
    const of = fieldShape(random, below, name);
    return kind === "struct" ? { name, of, initial: random.pick(INITIALS) } : { name, of };
  });
  const shape: ObjectData = { kind, fields };
  if (random.chance(20)) shape.unknownKeys = random.pick(["keep", "keep", "keep", "drop", "reject"]);
  if (kind === "object" && random.chance(5)) shape.isPartial = true;
  if (kind !== "struct") return shape;
  return { ...shape, hasAfter: random.chance(35), isReplaced: random.chance(30), hasCreate: random.chance(15) };
}

function taggedOf(
  random: Random,
  depth: number,
  tag = random.pick<string>(["kind", "type", "eventType", "event_type"]),
): TaggedData {
  const variant = (): ShapeData => {
    if (tag !== "subKind" && random.chance(8)) return taggedOf(random, depth - 1, "subKind");
    const shape = objectOf(random, depth, random.pick(["object", "object", "struct", "struct", "class"]));
    const declared: FieldData = {
      name: tag === "event_type" ? "eventType" : tag,
      of: { kind: "any" },
      isUnnamed: shape.kind !== "object",
    };
    return random.chance(35) ? { ...shape, fields: [declared, ...shape.fields] } : shape;
  };
  const names = new Set(random.list(1, 4, () => random.pick(VARIANTS)));
  return {
    kind: "tagged",
    tag,
    isOpen: random.chance(35),
    fields: Array.from(names, (name) => ({ name, of: variant() })),
  };
}

/** A shape that takes an object. */
export function recordShape(random: Random, depth: number): ShapeData {
  const kind = random.weighted<ObjectData["kind"] | "tagged">([
    [10, "object"],
    [7, "struct"],
    [4, "tagged"],
    [2, "class"],
    [1, "objectTemplate"],
    [0.5, "keyed"],
  ]);
  return kind === "tagged" ? taggedOf(random, depth) : objectOf(random, depth, kind);
}

export function shapeFor(random: Random, depth: number): ShapeData {
  if (depth <= 0 || random.chance(45)) {
    return random.chance(15)
      ? {
          kind: random.pick(["nullable", "nullable", "array", "transform", "refine", "fallback", "recover"]),
          of: leaf(random),
        }
      : leaf(random);
  }
  const inner = () => shapeFor(random, depth - 1);
  if (random.chance(40)) return recordShape(random, depth);
  if (random.chance(75)) {
    const kind = random.weighted(WRAPPERS);
    return { kind, of: inner(), ...optionsFor(random, kind) };
  }
  if (random.chance(45)) return { kind: "tuple", members: random.list(0, 4, inner) };
  const members: ShapeData[] = [recordShape(random, depth - 1), { kind: "array", of: inner() }];
  if (random.chance(45)) return { kind: "choose", members: [...members, leaf(random)] };
  members.push(
    { kind: random.pick(["string", "date"]) },
    { kind: random.pick(["int", "number"]) },
    { kind: "boolean" },
  );
  return { kind: "union", members: members.filter((_, index) => index === 2 || random.chance(60)) };
}
