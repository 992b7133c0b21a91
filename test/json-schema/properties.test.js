// JSON Schemas of random shapes, held to Ajv.
import fc from "fast-check";
import { expect, it } from "vitest";
import { documentFor } from "../../dist/fuzz.js";
import { decode, encode, s, TokenTable, toJsonSchema } from "../../dist/index.js";
import { randomShape, SAMPLES } from "../encode/random-shapes.js";
import { TARGETS, validatorOf } from "./support.js";

const RUNS = Number(process.env.RUNS ?? 1);

/** Runs a check on random choices. `pick` chooses one of a list. */
function forRandomChoices(numRuns, check) {
  const choices = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });
  const property = fc.property(choices, fc.nat(), (stream, seed) => {
    check((list) => list[stream.next().value % list.length], seed);
  });
  fc.assert(property, { seed: 21, numRuns: numRuns * RUNS, endOnFailure: true, includeErrorInReport: true });
}

function expectVerdict(validate, text, isValid) {
  if (validate(JSON.parse(text)) === isValid) return;
  expect.fail(`${text} should be ${isValid ? "valid" : "invalid"} under ${JSON.stringify(validate.schema)}`);
}

/** Shapes of which JSON Schema can say everything. OpenAPI 3.0 lacks tuples and rules for keys. */
function exactShape(pick, depth, isOpenApi) {
  const child = () => exactShape(pick, depth - 1, isOpenApi);
  const scalar = () =>
    pick([
      s.string(),
      s.string({ minLength: 2, maxLength: 4 }),
      s.string({ pattern: /^[a-c]+\d$/ }),
      s.number(),
      s.number({ min: -1.5, max: 2.5 }),
      s.int(),
      s.int({ min: 1, max: 9 }),
      s.number({ quoted: true }),
      s.boolean(),
      s.literal(null),
      s.enum(["a", 1, true, null]),
      s.enum(["a", 1], { open: true }),
      s.token(new TokenTable(["a", "ab"])),
    ]);
  const field = (name) =>
    pick([
      child,
      child,
      () => s.optional(child()),
      () => s.optional(s.int({ max: 5 }), 3),
      () => s.nullish(child()),
      () => s.from([`${name}_1`, `${name}_2`], child()),
      () => s.fallback(child(), 0),
    ])();
  const fields = () =>
    Object.fromEntries(["a", "b", "c"].filter(() => pick([true, true, false])).map((name) => [name, field(name)]));
  const object = () => s.object(fields(), { unknownKeys: pick(["drop", "keep", "reject"]) });
  const array = () => s.array(child(), pick([{}, { minLength: 1, maxLength: 2 }]));
  function tree() {
    const node = s.object({
      value: child(),
      next: s.optional(
        s.array(
          s.lazy(() => node),
          { maxLength: 2 },
        ),
      ),
    });
    return node;
  }
  function instance() {
    class Made {
      free = "";
      given = 1;
    }
    return s.struct(Made, { given: s.int(), held: child() });
  }
  const variant = () => pick([object, instance, s.any, () => s.keyed({ left: child(), right: s.int() })])();
  const declaring = () => s.object({ type: pick([s.literal("named"), s.string()]), a: child() });
  if (depth <= 0) return scalar();
  return pick([
    scalar,
    object,
    object,
    array,
    tree,
    instance,
    () => fields(),
    () => [child()],
    () => s.nullable(child()),
    () => s.describe(child(), "Described"),
    () => s.transform(child(), (value) => [value]),
    () => s.oneOrMany(pick([scalar, object, array])()),
    () => s.record(child(), { emptyArray: pick([true, false]) }),
    () => s.union([s.int({ max: 3 }), s.string({ maxLength: 1 }), array(), object()]),
    () => s.keyed({ left: child(), right: child() }),
    () => s.tagged("type", { a: variant(), 1: variant(), named: declaring() }, { other: pick([undefined, object()]) }),
    ...(isOpenApi
      ? []
      : [
          () => s.tuple([s.int(), s.nullable(object()), s.optional(s.string())]),
          () => s.map(child(), { key: pick([s.enum(["a", "b"]), s.string({ maxLength: 2 })]) }),
        ]),
  ])();
}

/** A value of each type, and values on and just beside each bound that the shapes have. */
// biome-ignore format: a line for each type
const REPLACEMENTS = [
  null, true, false, [], {}, [1], [[]], { a: 1 },
  "", "a", "ab", "abcd", "abcde", "ab1", "1", "1x", "named",
  -1.6, -1.5, 0, 1, 2.5, 2.6, 3, 4, 5, 6, 9, 10, 2 ** 53,
];

/** Each way to change a value in one place: replace a part, leave one out, or add one. */
function* mutationsOf(value) {
  yield* REPLACEMENTS;
  if (Array.isArray(value)) {
    yield value.slice(0, -1);
    yield [...value, value.at(-1) ?? null];
    for (const [index, item] of value.entries()) for (const other of mutationsOf(item)) yield value.with(index, other);
  } else if (typeof value === "object" && value !== null) {
    for (const key of ["extra", "right"]) yield { ...value, [key]: 1 };
    for (const key of Object.keys(value)) {
      yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== key));
      for (const other of mutationsOf(value[key])) yield { ...value, [key]: other };
    }
  }
}

function codeOfRefusal(text, as) {
  try {
    decode(text, { as });
    return undefined;
  } catch (error) {
    if (error.name !== "DecodeError") throw error;
    return error.code;
  }
}

it("Ajv takes the fuzz kit's documents, and agrees with the decoder on every change to them", () => {
  const codes = new Set();
  forRandomChoices(120, (pick, seed) => {
    const target = pick(TARGETS);
    const shape = exactShape(pick, pick([1, 2, 2]), target === "openapi-3.0");
    const validate = validatorOf(toJsonSchema(shape, { target }));
    const documents = fc.sample(documentFor(shape), { seed, numRuns: 20 });
    for (const text of documents) expectVerdict(validate, text, true);
    for (const text of documents.filter(({ length }) => length < 200).slice(0, 3)) {
      for (const changed of mutationsOf(JSON.parse(text))) {
        const changedText = JSON.stringify(changed);
        const code = codeOfRefusal(changedText, shape);
        codes.add(code);
        expectVerdict(validate, changedText, code === undefined);
      }
    }
  });
  expect([...codes]).toEqual(
    expect.arrayContaining([undefined, "WRONG_TYPE", "INVALID", "MISSING_FIELD", "UNKNOWN_KEY"]),
  );
});

const rename = { "e-mail": "fullName" };
const verbatim = ["*.user_id", "[1]", "..is_on"];
const NAMINGS = [{}, { keys: "snake" }, { keys: "kebab", rename }, { rename }, { keys: "snake", verbatim }];

it("what encode writes is valid under the schema with the same options", () =>
  forRandomChoices(100, (pick, seed) => {
    const { shape, values } = randomShape(pick, 3);
    const naming = pick(NAMINGS);
    const validate = validatorOf(toJsonSchema(shape, { ...naming, target: pick(TARGETS) }));
    for (const value of fc.sample(values, { seed, numRuns: 8 })) {
      expectVerdict(validate, encode(value, { as: shape, ...naming }), true);
    }
  }));

it("with any builder, the fuzz kit's documents fit the input schema, and their values the output schema", () =>
  forRandomChoices(100, (pick, seed) => {
    const shape = s.lazy(() => randomShape(pick, 2).shape);
    const { jsonSchema } = shape["~standard"];
    const target = pick(TARGETS);
    const [input, output] = [jsonSchema.input({ target }), jsonSchema.output({ target })].map((one) =>
      validatorOf(one),
    );
    for (const text of fc.sample(documentFor(shape, { samples: SAMPLES }), { seed, numRuns: 8 })) {
      expectVerdict(input, text, true);
      expectVerdict(output, encode(decode(text, { as: shape })), true);
    }
  }));
