// Shapes as plain data, so that a fixture can hold one, and the texts that nearly always fit them.
import fc, { type Arbitrary } from "fast-check";
import type {
  BuilderData,
  FieldData,
  LeafKind,
  Literal,
  ObjectData,
  OptionsData,
  ShapeData,
  TaggedData,
} from "./case.ts";
import * as json from "./json.ts";

const { weighted } = json;

export const TOKEN_NAMES = ["a", "userId", "user_id", "__proto__"];

export const ENUM_VALUES: readonly Literal[] = ["a", "é", 1, null];

const constants = (...values: Literal[]): Arbitrary<string> =>
  fc.constantFrom(...values.map((value) => JSON.stringify(value)));

const MONEY: ShapeData = { kind: "object", fields: [{ name: "a", of: { kind: "any" } }] };

/** One of each form that `s.date()` takes. */
export const DATES: readonly string[] = [
  "2024-02-29",
  "2024-02-29T10:20:30.123+02:00",
  "2000-01-01T00:00-05:30",
  "0001-01-01T00:00:00Z",
  "2016-12-31T23:59:60Z",
  "20240501T093000Z",
  "2024-05-01 09:30:00 UTC",
  "2024-05-01 09:30:00.123 +00:00",
  "2024-05-01T11:30+02:00[Europe/Paris]",
  "Wed, 01 May 2024 09:30:00 GMT",
  "/Date(1714555800000)/",
];

const dates = constants(...DATES, "2023-02-29", "05/01/2024");

/** Defaults that show a type, each with the shape of the text that it converts. */
export const TYPED_FIELDS: readonly Omit<FieldData, "name">[] = [
  { initial: "date", of: { kind: "date" } },
  { initial: "bigint", of: { kind: "bigint" } },
  { initial: "map", of: { kind: "record", of: { kind: "any" } } },
  { initial: "set", of: { kind: "array", of: { kind: "any" } } },
  { initial: "instance", of: MONEY },
  { initial: "madeInstance", of: MONEY },
  { initial: "instances", of: { kind: "array", of: MONEY } },
];

/** By builder, options that most of its generated values meet. */
export const BUILDER_OPTIONS: Partial<Record<ShapeData["kind"], readonly BuilderData[]>> = {
  string: [{ minLength: 1 }, { maxLength: 64 }, { pattern: "^[^Z]*$" }, { minLength: 0, maxLength: 1e6, pattern: "" }],
  number: [{ quoted: true }, { min: -1e300 }, { quoted: true, max: 1e15 }, { min: -Number.MAX_VALUE }],
  int: [{ quoted: true }, { min: -(2 ** 31) }, { quoted: true, max: 2 ** 32 }, { max: Number.MAX_SAFE_INTEGER }],
  date: [{ wire: "seconds" }, { wire: "milliseconds" }, { wire: "date" }],
  enum: [{ open: true }],
  array: [{ minLength: 1 }, { maxLength: 2 }, { maxLength: 1e6 }],
  // Here the pattern is that of the keys.
  record: [{ emptyArray: true }, { pattern: "^[^Z]*$" }, { pattern: "^(?!a$)" }],
  map: [{ emptyArray: true }, { pattern: "^[^Z]*$" }],
};

/** Texts that fit only because of a builder's options, or lie beside those that do. */
export function textsAllowedBy({ quoted, wire, open, emptyArray }: BuilderData = {}): readonly string[] {
  if (quoted) return ['"12"', '"-0"', '"1.0"', '"\\u0031e2"', '"4294967296"'];
  if (wire) return wire === "date" ? ['"2024-02-29"'] : ["1714555800", '"1714555800"', "-1.5", "8640000000000"];
  if (open) return ['"new"', '"opens"', '"語é"'];
  return emptyArray ? ["[]", "[ ]"] : [];
}

/** Gives a builder one set of its options, at times. */
const withOptions = <Drawn extends ShapeData>(shapes: Arbitrary<Drawn>): Arbitrary<Drawn> =>
  fc.tuple(shapes, fc.nat(7)).map(([shape, choice]) => {
    const options = BUILDER_OPTIONS[shape.kind]?.[choice];
    return options ? { ...shape, options } : shape;
  });

const LEAVES: Record<LeafKind, Arbitrary<string>> = {
  string: json.string,
  number: json.number,
  int: weighted([5, json.integer], [1, fc.constantFrom("1.0", "12e1", "-0", "1e-400", "9007199254740993")]),
  bigint: weighted([3, json.integer], [1, fc.constantFrom('"12"', "9007199254740993", '"-18446744073709551616"')]),
  boolean: constants(true, false),
  date: dates,
  dateTemplate: dates,
  enum: constants(...ENUM_VALUES),
  token: constants(...TOKEN_NAMES),
  any: json.value,
  raw: json.value,
  check: json.smallValue,
};

const kind = <const Kind extends string, Parts extends object>(
  name: Kind,
  parts: { [Name in keyof Parts]: Arbitrary<Parts[Name]> },
) => fc.record<Parts>(parts).map((drawn) => ({ kind: name, ...drawn }));
const sometimes = <Value>(arbitrary: Arbitrary<Value>) =>
  weighted<Value | undefined>([3, fc.constant(undefined)], [1, arbitrary]);
const rarely = sometimes(fc.constant(true));
const unknownKeys = sometimes(fc.constantFrom("keep", "drop", "reject"));

function shapeTo(depth: number, name: Arbitrary<string>): { any: Arbitrary<ShapeData>; tagged?: Arbitrary<ShapeData> } {
  const leaf = withOptions(fc.constantFrom(...(Object.keys(LEAVES) as LeafKind[])).map((name) => ({ kind: name })));
  if (depth === 0) return { any: leaf };
  const { any: of, tagged: innerTagged } = shapeTo(depth - 1, name);
  const fieldsOf = (shape: Arbitrary<ShapeData>, minLength = 0): Arbitrary<FieldData[]> =>
    fc.uniqueArray(fc.record({ name, of: shape }), { minLength, maxLength: 4, selector: (field) => field.name });
  const field = weighted<ShapeData>(
    [5, of],
    [3, kind("optional", { of, fallback: sometimes(fc.constantFrom<unknown>(0, [])), isNullish: rarely })],
    [1, kind("from", { of, names: fc.uniqueArray(name, { minLength: 1, maxLength: 2 }) })],
  );
  const object = kind("object", { fields: fieldsOf(field), unknownKeys, isPartial: rarely });
  const struct = kind("struct", { fields: fieldsOf(field, 1), unknownKeys, hasAfter: fc.boolean() });
  const classField = fc
    .tuple(name, fc.oneof(fc.constant({ of: { kind: "any" } }), fc.constantFrom(...TYPED_FIELDS)))
    .map(([chosen, typed]): FieldData => ({ name: chosen, ...typed }));
  const variant = fc.oneof(object, struct, ...(innerTagged ? [innerTagged] : []));
  const tag = fc.constantFrom("kind", "tagName", "user_id", `t"\n${depth}`);
  const tagged = kind("tagged", { tag, fields: fieldsOf(variant, 1), isOpen: fc.boolean() });
  const wrappers = [
    "array",
    "arrayTemplate",
    "oneOrMany",
    "record",
    "map",
    "nullable",
    "transform",
    "refine",
    "tree",
    "fallback",
    "recover",
  ] as const;
  const any = weighted<ShapeData>(
    [3, leaf],
    [4, object],
    [3, struct],
    [3, tagged],
    [6, withOptions(fc.record({ kind: fc.constantFrom(...wrappers), of }))],
    [
      2,
      kind("class", {
        fields: fc.uniqueArray(classField, { minLength: 1, maxLength: 4, selector: (one) => one.name }),
      }),
    ],
    [1, kind("objectTemplate", { fields: fieldsOf(of, 1) })],
    [1, kind("keyed", { fields: fieldsOf(of, 1) })],
    [1, kind("tuple", { members: fc.array(of, { maxLength: 3 }) })],
    [1, kind("union", { members: fc.tuple(variant, kind("array", { of }), kind("string", {}), kind("int", {})) })],
    [2, kind("choose", { members: fc.tuple(fc.oneof(variant, kind("record", { of })), kind("array", { of })) })],
  );
  return { any, tagged };
}

/** Descriptions of shapes whose fields have these names. */
export const shapeWith = (name: Arbitrary<string>): Arbitrary<ShapeData> =>
  fc.oneof(...[1, 2, 2, 3].map((depth) => shapeTo(depth, name).any));

/** Shapes that read a value twice, inside one another. */
export const lookingAhead = fc
  .tuple(shapeTo(1, json.commonName).any, fc.array(fc.nat(3), { minLength: 1, maxLength: 4 }))
  .map(([innermost, layers]) =>
    layers.reduce((of, layer): ShapeData => {
      const object: ShapeData = { kind: "object", fields: [{ name: "a", of }] };
      if (layer === 0) return { kind: "choose", members: [object, { kind: "array", of: { kind: "raw" } }] };
      if (layer === 1 && of === innermost) return { kind: "tree", of };
      const fields: FieldData[] = [
        { name: "7", of: object },
        { name: "b", of: { kind: "object", fields: [] } },
      ];
      return { kind: "tagged", tag: layer === 2 ? "kind" : "tagName", fields };
    }, innermost),
  );

export const inSnakeCase = (name: string): string =>
  name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function member(name: string, value: Arbitrary<string>, { keys }: OptionsData): Arbitrary<json.Member> {
  const wires = keys === "camel" ? [name, inSnakeCase(name)] : [name];
  return fc.tuple(fc.constantFrom(...wires).chain(json.spelled), value);
}

/** Each gives a list of members: usually one, at times none or two. */
function membersFor(shape: ObjectData | TaggedData, options: OptionsData): Arbitrary<json.Member[]> {
  if (shape.kind === "tagged") {
    const variants = shape.fields.map(({ name, of }) =>
      fc
        .tuple(
          member(shape.tag, name === "7" ? constants("7", 7) : json.spelled(name), options),
          "fields" in of ? membersFor(of, options) : fc.constant([]),
        )
        .map(([tag, others]) => [tag, ...others]),
    );
    return fc.oneof(...variants);
  }
  const lists = shape.fields.map(({ name, of }) => {
    const one = member(of.kind === "from" ? of.names[of.names.length - 1] : name, textFor(of, options), options);
    return weighted<readonly json.Member[]>(
      [20, fc.tuple(one)],
      [of.kind === "optional" ? 10 : 1, fc.constant([])],
      [1, fc.tuple(one, one)],
    );
  });
  return fc.tuple(...lists).map((members) => members.flat());
}

const strays = weighted<readonly json.Member[]>(
  [2, fc.constant([])],
  [1, fc.array(fc.tuple(json.key, json.smallValue), { maxLength: 2 })],
);

/** Objects with these members and perhaps others, starting anywhere, so that a tag may come late. */
export const objectAround = (members: Arbitrary<json.Member[]>): Arbitrary<string> =>
  fc.tuple(members, strays, fc.nat(5)).map(([own, others, turn]) => {
    const all = [...own, ...others];
    return json.objectOf([...all.slice(turn), ...all.slice(0, turn)]);
  });

export const listOf = (item: Arbitrary<string>): Arbitrary<string> =>
  fc.array(item, { maxLength: 4 }).map(json.arrayOf);

export const recordOf = (item: Arbitrary<string>): Arbitrary<string> =>
  fc.array(fc.tuple(json.key, item), { maxLength: 3 }).map(json.objectOf);

function wrapperText(kind: ShapeData["kind"], inner: Arbitrary<string>): Arbitrary<string> {
  switch (kind) {
    case "array":
    case "arrayTemplate":
      return listOf(inner);
    case "oneOrMany":
      return fc.oneof(inner, listOf(inner));
    case "record":
    case "map":
      return recordOf(inner);
    case "nullable":
      return fc.oneof(inner, fc.constant("null"));
    case "fallback":
    case "recover":
      return weighted([3, inner], [1, json.smallValue]);
    case "tree":
      return fc
        .array(inner, { minLength: 1, maxLength: 4 })
        .map((items) => items.reduce((next, item) => `{"next":${next},"item":${item},"kind":"node"}`, "null"));
    default:
      return inner;
  }
}

function fittingText(shape: ShapeData, options: OptionsData): Arbitrary<string> {
  if ("of" in shape) return wrapperText(shape.kind, textFor(shape.of, options));
  if ("members" in shape) {
    const members = shape.members.map((one) => textFor(one, options));
    return shape.kind === "tuple" ? fc.tuple(...members).map(json.arrayOf) : fc.oneof(...members);
  }
  if (!("fields" in shape)) return LEAVES[shape.kind];
  if (shape.kind !== "keyed") return objectAround(membersFor(shape, options));
  return fc.oneof(
    ...shape.fields.map(({ name, of }) => objectAround(fc.tuple(member(name, textFor(of, options), options)))),
  );
}

/** Texts for a shape, a few of them with a value of the wrong type. */
export function textFor(shape: ShapeData, options: OptionsData): Arbitrary<string> {
  const usual = weighted([30, fittingText(shape, options)], [1, json.smallValue]);
  const more =
    "isNullish" in shape && shape.isNullish ? ["null"] : textsAllowedBy("options" in shape ? shape.options : {});
  return more.length > 0 ? fc.oneof(usual, fc.constantFrom(...more)) : usual;
}
