// Shapes as plain data, so that a fixture can hold one, and the texts that nearly always fit them.
import fc from "fast-check";
import * as json from "./json.js";

const { weighted } = json;

export const TOKEN_NAMES = ["a", "userId", "user_id", "__proto__"];

const constants = (...values) => fc.constantFrom(...values.map((value) => JSON.stringify(value)));

const LEAVES = {
  string: json.string,
  number: json.number,
  int: weighted([5, json.integer], [1, fc.constantFrom("1.0", "12e1", "-0", "1e-400", "9007199254740993")]),
  bigint: weighted([3, json.integer], [1, fc.constantFrom('"12"', "9007199254740993", '"-18446744073709551616"')]),
  boolean: constants(true, false),
  date: constants(
    "2024-02-29",
    "2024-02-29T10:20:30.123+02:00",
    "1999-12-31T23:59:59Z",
    "2000-01-01T00:00-05:30",
    "2023-02-29",
  ),
  enum: constants("a", "é", 1, null),
  token: constants(...TOKEN_NAMES),
  any: json.value,
  raw: json.value,
  check: json.smallValue,
};

const kind = (name, parts) => fc.record({ kind: fc.constant(name), ...parts }, { noNullPrototype: true });
const sometimes = (arbitrary) => weighted([3, fc.constant(undefined)], [1, arbitrary]);
const unknownKeys = sometimes(fc.constantFrom("keep", "drop", "reject"));

function shapeTo(depth, name) {
  const leaf = fc.constantFrom(...Object.keys(LEAVES)).map((name) => ({ kind: name }));
  if (depth === 0) return { any: leaf };
  const { any: of, tagged: innerTagged } = shapeTo(depth - 1, name);
  const fieldsOf = (shape, minLength = 0) =>
    fc.uniqueArray(fc.record({ name, of: shape }), { minLength, maxLength: 4, selector: (field) => field.name });
  const field = weighted(
    [5, of],
    [3, kind("optional", { of, fallback: sometimes(fc.constantFrom(0, [])) })],
    [1, kind("from", { of, names: fc.uniqueArray(name, { minLength: 1, maxLength: 2 }) })],
  );
  const object = kind("object", { fields: fieldsOf(field), unknownKeys });
  const struct = kind("struct", { fields: fieldsOf(field, 1), unknownKeys, hasAfter: fc.boolean() });
  const variant = fc.oneof(object, struct, ...(innerTagged ? [innerTagged] : []));
  const tag = fc.constantFrom("kind", "tagName", `t"\n${depth}`);
  const tagged = kind("tagged", { tag, fields: fieldsOf(variant, 1) });
  const wrappers = ["array", "arrayTemplate", "oneOrMany", "record", "map", "nullable", "transform", "tree"];
  const any = weighted(
    [3, leaf],
    [4, object],
    [3, struct],
    [3, tagged],
    [6, fc.record({ kind: fc.constantFrom(...wrappers), of })],
    [1, kind("class", { fields: fieldsOf(fc.constant({ kind: "any" }), 1) })],
    [1, kind("objectTemplate", { fields: fieldsOf(of, 1) })],
    [1, kind("keyed", { fields: fieldsOf(of, 1) })],
    [1, kind("tuple", { members: fc.array(of, { maxLength: 3 }) })],
    [1, kind("union", { members: fc.tuple(variant, kind("array", { of }), kind("string"), kind("int")) })],
    [2, kind("choose", { members: fc.tuple(fc.oneof(variant, kind("record", { of })), kind("array", { of })) })],
  );
  return { any, tagged };
}

/** Descriptions of shapes whose fields have these names. */
export const shapeWith = (name) => fc.oneof(...[1, 2, 2, 3].map((depth) => shapeTo(depth, name).any));

/** Shapes that read a value twice, inside one another. */
export const lookingAhead = fc
  .tuple(shapeTo(1, json.commonName).any, fc.array(fc.nat(3), { minLength: 1, maxLength: 4 }))
  .map(([innermost, layers]) =>
    layers.reduce((of, layer) => {
      const object = { kind: "object", fields: [{ name: "a", of }] };
      if (layer === 0) return { kind: "choose", members: [object, { kind: "array", of: { kind: "raw" } }] };
      if (layer === 1 && of === innermost) return { kind: "tree", of };
      const fields = [
        { name: "7", of: object },
        { name: "b", of: { kind: "object", fields: [] } },
      ];
      return { kind: "tagged", tag: layer === 2 ? "kind" : "tagName", fields };
    }, innermost),
  );

const inSnakeCase = (name) => name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function member(name, value, { keys }) {
  const wires = keys === "camel" ? [name, inSnakeCase(name)] : [name];
  return fc.tuple(fc.constantFrom(...wires).chain(json.spelled), value);
}

/** Each gives a list of members: usually one, at times none or two. */
function membersFor(shape, options) {
  if (shape.kind === "tagged") {
    const variants = shape.fields.map(({ name, of }) =>
      fc
        .tuple(
          member(shape.tag, name === "7" ? constants("7", 7) : json.spelled(name), options),
          membersFor(of, options),
        )
        .map(([tag, others]) => [tag, ...others]),
    );
    return fc.oneof(...variants);
  }
  const lists = shape.fields.map(({ name, of }) => {
    const one = member(of.names?.at(-1) ?? name, textFor(of, options), options);
    return weighted([20, fc.tuple(one)], [of.kind === "optional" ? 10 : 1, fc.constant([])], [1, fc.tuple(one, one)]);
  });
  return fc.tuple(...lists).map((members) => members.flat());
}

const strays = weighted([2, fc.constant([])], [1, fc.array(fc.tuple(json.key, json.smallValue), { maxLength: 2 })]);

/** Objects with these members and perhaps others, starting anywhere, so that a tag may come late. */
export const objectAround = (members) =>
  fc.tuple(members, strays, fc.nat(5)).map(([own, others, turn]) => {
    const all = [...own, ...others];
    return json.objectOf([...all.slice(turn), ...all.slice(0, turn)]);
  });

export const listOf = (item) => fc.array(item, { maxLength: 4 }).map(json.arrayOf);

export const recordOf = (item) => fc.array(fc.tuple(json.key, item), { maxLength: 3 }).map(json.objectOf);

function fittingText(shape, options) {
  const inner = shape.of && textFor(shape.of, options);
  const members = shape.members?.map((one) => textFor(one, options));
  switch (shape.kind) {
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
    case "tree":
      return fc
        .array(inner, { minLength: 1, maxLength: 4 })
        .map((items) => items.reduce((next, item) => `{"next":${next},"item":${item},"kind":"node"}`, "null"));
    case "tuple":
      return fc.tuple(...members).map(json.arrayOf);
    case "keyed":
      return fc.oneof(
        ...shape.fields.map(({ name, of }) => objectAround(fc.tuple(member(name, textFor(of, options), options)))),
      );
  }
  if (shape.fields) return objectAround(membersFor(shape, options));
  return members ? fc.oneof(...members) : (inner ?? LEAVES[shape.kind]);
}

/** Texts for a shape, a few of them with a value of the wrong type. */
export const textFor = (shape, options) => weighted([30, fittingText(shape, options)], [1, json.smallValue]);
