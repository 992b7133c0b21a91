// Random shapes, described as data, with the real shape for each and documents that fit it or nearly fit it.
import fc from "fast-check";
import { z } from "zod";
import { s, TokenTable } from "../../src/index.js";
import { raise } from "../support/samples.js";

const NAMES = ["id", "userId", "fullName", "imageURLs", "é/~", "a"];
const KEYS = [...NAMES, "user_id", "full_name", "other_key", "0"];
const snake = (name) => name.replace(/[A-Z]+/g, (capitals) => `_${capitals.toLowerCase()}`);
const table = new TokenTable(["open", "shut"]);
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const kind = (is, parts = {}) => fc.record({ is: fc.constant(is), ...parts });
const kinds = (names, parts) => names.split(" ").map((is) => kind(is, parts));

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));

/** Some of a builder's options, each with one of its values. */
const optionsFrom = (choices) => fc.record(mapValues(choices, (values) => fc.constantFrom(undefined, ...values)));

export const unknownKeys = fc.constantFrom(undefined, undefined, "keep", "drop", "reject");

/** Fields with no shape, whose defaults show their types. */
const HINTED = [
  { name: "since", model: { is: "dateDefault" }, presence: "optional" },
  { name: "serial", model: { is: "bigintDefault" }, presence: "optional" },
];

/** Gives the struct a class, in which the fields have a default and lack one by turns. */
function withClass(model) {
  class Made {
    constructor() {
      for (const [index, { name }] of model.fields.entries()) this[name] = index % 2 ? undefined : "blank";
      Object.assign(this, { since: new Date(0), serial: 0n });
    }
  }
  return { ...model, Class: Made, hinted: HINTED };
}

export const { model: models } = fc.letrec((tie) => {
  const inner = tie("model");
  const field = fc
    .tuple(fc.constantFrom(...NAMES), inner, fc.constantFrom("required", "optional", "defaulted", "nullish"), fc.nat(3))
    .map(([name, model, presence, dice]) => ({ name, model, presence, from: dice ? undefined : `@${name}` }));
  const fields = fc.uniqueArray(field, { selector: ({ name }) => name, minLength: 1, maxLength: 4 });
  const object = fc.oneof(
    kind("object", { fields, unknownKeys, derived: fc.constantFrom(undefined, "extend", "pick", "omit", "partial") }),
    kind("struct", { fields, unknownKeys }).map(withClass),
  );
  const byKind = { string: kind("date"), number: kind("int"), object, array: kind("array", { inner }) };
  const leaf = fc.oneof(
    ...kinds("string number boolean int bigint date raw any check"),
    kind("string", { options: optionsFrom({ minLength: [1], maxLength: [4], pattern: [/\d|e/g] }) }),
    ...kinds("number int", { options: optionsFrom({ quoted: [true], min: [-2, 0], max: [1, 1e9] }) }),
    kind("date", { options: optionsFrom({ wire: ["seconds", "milliseconds", "date"] }) }),
    kind("enum", {
      values: fc.subarray(["open", 1, true, null], { minLength: 1 }),
      options: optionsFrom({ open: [true] }),
    }),
    kind("token", { table: fc.constant(table) }),
  );
  const variants = fc.record({ one: object, two: object });
  const branch = fc.oneof(
    ...kinds("nullable lazy transform fallback array arrayTemplate oneOrMany record map", { inner }),
    kind("array", { inner, options: optionsFrom({ minLength: [1], maxLength: [3] }) }),
    ...kinds("record map", { inner, options: optionsFrom({ emptyArray: [true] }) }),
    { arbitrary: object, weight: 5 },
    {
      arbitrary: kind("tagged", {
        field: fc.constantFrom("kind", "type"),
        variants,
        other: fc.option(object, { nil: undefined, freq: 2 }),
      }),
      weight: 4,
    },
    kind("tuple", { members: few(inner) }),
    kind("union", { byKind: fc.record(byKind, { requiredKeys: ["object"] }) }),
    kind("keyed", { fields }),
    kind("choose", { ifArray: kind("array", { inner }), otherwise: object }),
  );
  return { model: fc.oneof({ maxDepth: 4, depthSize: "medium" }, leaf, { arbitrary: branch, weight: 4 }) };
});

function fieldShapes(fields) {
  const shapes = fields.map(({ name, model, presence, from }) => {
    let shape = from ? s.from(from, shapeOf(model)) : shapeOf(model);
    if (presence === "nullish") shape = s.nullish(shape, ["default"]);
    else if (presence !== "required") shape = s.optional(shape, presence === "defaulted" ? ["default"] : undefined);
    return [name, shape];
  });
  return Object.fromEntries(shapes);
}

/** The model's object, made from another one in the way that it names. */
function objectShape({ fields, unknownKeys, derived }) {
  const shapes = fieldShapes(fields);
  const object = (given) => s.object(given, { unknownKeys });
  if (derived === "extend") return s.extend(object({ [fields[0].name]: s.raw() }), shapes);
  if (derived === "pick") return s.pick(object({ spare: s.raw(), ...shapes }), Object.keys(shapes));
  if (derived === "omit") return s.omit(object({ spare: s.raw(), ...shapes }), ["spare"]);
  return derived === "partial" ? s.partial(object(shapes)) : object(shapes);
}

const NO_BOOLEAN = z.unknown().refine((value) => typeof value !== "boolean");
const boxUnlessBlank = (inner) => (inner === 0 || inner === "" ? raise(new Error("blank")) : { inner });

export function shapeOf(model) {
  const inner = model.inner && shapeOf(model.inner);
  switch (model.is) {
    case "enum":
      return s.enum(model.values, model.options);
    case "token":
      return s.token(model.table);
    case "check":
      return s.check(NO_BOOLEAN);
    case "lazy":
      return s.lazy(() => inner);
    case "transform":
      return s.transform(inner, boxUnlessBlank);
    case "fallback":
      return s.fallback(inner, ({ code }) => code);
    case "arrayTemplate":
      return [inner];
    case "tuple":
      return s.tuple(model.members.map(shapeOf));
    case "object":
      return objectShape(model);
    case "struct":
      return s.struct(model.Class, fieldShapes(model.fields), { unknownKeys: model.unknownKeys });
    case "union":
      return s.union(Object.values(model.byKind).map(shapeOf));
    case "tagged":
      return s.tagged(model.field, mapValues(model.variants, shapeOf), { other: model.other && shapeOf(model.other) });
    case "keyed":
      return s.keyed(fieldShapes(model.fields));
    case "choose": {
      const [ifArray, otherwise] = [shapeOf(model.ifArray), shapeOf(model.otherwise)];
      return s.choose((value) => (Array.isArray(value) ? ifArray : otherwise));
    }
    default:
      return inner ? s[model.is](inner, model.options) : s[model.is](model.options);
  }
}

const SAMPLES = {
  string: ["", "open", 'é😀\n"', "2024-02-30", "12"],
  number: [0, -1.5, 1e-7, 123456789.125],
  int: [0, 1, -42, Number.MAX_SAFE_INTEGER],
  boolean: [true, false],
  bigint: [7, "-18446744073709551617"],
  date: ["2024-02-29", "1969-12-31"],
  token: ["open", "shut"],
};
const EPOCHS = [0, -1.5, 1714555800, "1714555800", 1e16];
const SCALARS = [null, ...Object.values(SAMPLES).flat()];

/**
 * Makes a document for a model. `below(n)` gives a random whole number under `n`, and at each value one time in
 * `odds` something goes wrong: another value, a lost member, a member too many.
 */
export function documentOf(root, below, odds, { keys }) {
  const pick = (choices) => choices[below(choices.length)];
  const some = (make) => Array.from({ length: below(5) }, make);
  const slips = () => odds > 0 && below(odds) === 0;
  const shuffled = (entries) => {
    const mixed = [];
    for (const entry of entries) mixed.splice(below(mixed.length + 1), 0, entry);
    return Object.fromEntries(mixed);
  };
  const keyed = (make) => Object.fromEntries(some(() => [pick([...KEYS, "kind"]), make()]));
  const anything = () => (below(8) ? pick(SCALARS) : pick([some, keyed])(anything));
  const memberFor = ({ name, from, model, presence }) => [
    from ?? (keys && below(3) ? snake(name) : name),
    presence === "nullish" && below(2) ? null : make(model),
  ];
  const strays = () => (below(4) === 0 || slips() ? [[pick(odds ? KEYS : ["other_key"]), anything()]] : []);
  const membersFor = ({ fields, hinted = [] }) => [
    ...strays(),
    ...hinted.filter(() => below(2)).map(memberFor),
    ...fields.filter(({ presence }) => (presence === "required" ? !slips() : below(2))).map(memberFor),
    // A field with two spellings may now have both.
    ...(odds > 0 && below(2) ? fields.filter(({ name }) => snake(name) !== name).map(memberFor) : []),
  ];

  function make(model) {
    if (slips()) return anything();
    const inner = () => make(model.inner);
    switch (model.is) {
      case "enum":
        return model.options.open && below(2) ? pick(SAMPLES.string) : pick(model.values);
      case "number":
      case "int":
        return model.options?.quoted && below(2) ? String(pick(SAMPLES[model.is])) : pick(SAMPLES[model.is]);
      case "date":
        return pick(model.options?.wire && below(2) ? EPOCHS : SAMPLES.date);
      case "nullable":
        return below(3) ? inner() : null;
      case "lazy":
      case "fallback":
      case "transform":
        return inner();
      case "array":
      case "arrayTemplate":
        return some(inner);
      case "oneOrMany":
        return below(2) ? inner() : some(inner);
      case "record":
      case "map":
        return model.options?.emptyArray && below(2) ? [] : keyed(inner);
      case "tuple":
        return [...model.members.filter(() => !slips()).map(make), ...(slips() ? [anything()] : [])];
      case "object":
      case "struct":
        return shuffled(membersFor(model));
      case "union":
        return make(pick(Object.values(model.byKind)));
      case "choose":
        return make(pick([model.ifArray, model.otherwise]));
      case "tagged": {
        const [tag, variant] = pick([
          ...Object.entries(model.variants),
          ...(model.other ? [[pick(SCALARS), model.other]] : []),
        ]);
        return shuffled([[model.field, slips() ? anything() : tag], ...membersFor(variant)]);
      }
      case "keyed":
        return shuffled([...strays(), ...Array.from({ length: slips() ? 2 : 1 }, () => memberFor(pick(model.fields)))]);
      default:
        return model.is in SAMPLES ? pick(SAMPLES[model.is]) : anything();
    }
  }
  return make(root);
}
