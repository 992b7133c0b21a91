// Random shapes over every builder. Each comes with an arbitrary of the values that it gives.
import fc from "fast-check";
import { z } from "zod";
import { s, TokenTable } from "../../dist/index.js";

const NAMES = ["id", "userId", "fullName", "addressLine1", "isOn", "constructor", "toString", "x"];
const DAY = 86_400_000;
const table = new TokenTable(["open", "closed"]);

/** The builders that have been used, so that the test can tell that none is forgotten. */
export const used = new Set();
const b = new Proxy(
  {},
  {
    get:
      (_, name) =>
      (...given) =>
        used.add(name) && s[name](...given),
  },
);

const pair = (shape, values) => ({ shape, values });
const text = fc.oneof(fc.string({ maxLength: 4 }), fc.string({ unit: "binary", maxLength: 4 }));
const dataKey = fc.oneof(text, fc.constantFrom("__proto__", "a_b", "aB", "2", "1", "toJSON"));
const double = fc.double({ noNaN: true, noDefaultInfinity: true });
const integer = fc.maxSafeInteger();
const instant = fc.date({ min: new Date(-1e14), max: new Date(4e14), noInvalidDate: true });
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const pairs = (key, value) => list(fc.tuple(key, value));
const plain = fc.oneof(
  text,
  double,
  fc.constant(null),
  pairs(fc.constantFrom(...NAMES), list(text)).map(Object.fromEntries),
);

const strings = () => [
  pair(b.string(), text),
  pair(
    b.string({ minLength: 1, pattern: /a/ }),
    text.map((tail) => `a${tail}`),
  ),
  pair(b.enum(["a", "b"], { open: true }), text),
  pair(b.token(table), fc.constantFrom(...Object.values(table.tokens))),
  pair(
    b.date({ wire: "date" }),
    fc.integer({ min: -1e6, max: 1e7 }).map((days) => new Date(days * DAY)),
  ),
  pair(
    b.transform(b.string(), (name) => new Set([name]), { encode: ([name]) => name }),
    text.map((name) => new Set([name])),
  ),
];

const numbers = () => [pair(b.number(), double), pair(b.int({ min: 0, max: 9 }), fc.nat(9))];

const CHECKED = b.check(z.object({ userId: z.int() }));

/** For the fuzz kit, which would not satisfy another library's schema by chance. */
export const SAMPLES = new Map([[CHECKED, [{ userId: 1 }]]]);

const LEAVES = [
  ...strings(),
  ...numbers(),
  pair(b.number({ quoted: true }), double),
  pair(b.int({ quoted: true }), integer),
  pair(b.bigint(), fc.bigInt()),
  pair(b.bigint({ quoted: true }), fc.bigInt()),
  pair(b.boolean(), fc.boolean()),
  pair(b.literal(null), fc.constant(null)),
  pair(b.enum([1, "1", false]), fc.constantFrom(1, "1", false)),
  ...[undefined, "seconds", "milliseconds"].map((wire) => pair(b.date({ wire }), instant)),
  pair(Date, instant),
  pair(b.any(), plain),
  pair(b.raw(), fc.constantFrom("1.50", '{ "aB": [1e400] }', '"\\u0041"')),
  pair(
    CHECKED,
    integer.map((userId) => ({ userId })),
  ),
];

/** How a field may wrap its shape. `undefined` as a value means that the field is missing. */
const FIELD_WAYS = [
  (inner) => inner,
  (inner) => inner,
  ({ shape, values }) => pair(b.optional(shape), fc.option(values, { nil: undefined })),
  ({ shape, values }) => pair(b.optional(shape, null), fc.option(values)),
  ({ shape, values }) => pair(b.nullish(shape), fc.oneof(values, fc.constantFrom(null, undefined))),
  ({ shape, values }, name) => pair(b.from([`${name}_1`, `old ${name}`], shape), values),
];

const withoutNulls = (value) => Object.fromEntries(Object.entries(value).filter(([, held]) => held !== null));

/** `pick` chooses one of a list. */
export function randomShape(pick, depth) {
  const child = () => randomShape(pick, depth - 1);
  const present = (entries) => entries.filter(([, value]) => value !== undefined);

  function fields() {
    const names = NAMES.filter(() => pick([false, false, true]));
    const made = names.map((name) => pick(FIELD_WAYS)(child(), name));
    const entries = fc.tuple(...made.map(({ values }) => values)).map((all) => all.map((one, at) => [names[at], one]));
    return pair(
      Object.fromEntries(names.map((name, at) => [name, made[at].shape])),
      entries.map(present).map(Object.fromEntries),
    );
  }

  function object() {
    const { shape, values } = fields();
    const kept = fc.tuple(values, plain).map(([value, addedLater]) => ({ ...value, addedLater }));
    return pick([
      () => pair(b.object(shape), values),
      () => pair(b.object(shape, { unknownKeys: "keep" }), kept),
      () => pair(shape, kept),
      () => pair(b.extend(b.object({}), shape), values),
      () => pair(b.omit(b.object({ ...shape, gone: b.int() }), ["gone"]), values),
      () =>
        pair(
          b.pick(b.object({ ...shape, only: b.int() }), ["only"]),
          integer.map((only) => ({ only })),
        ),
      () => pair(b.partial(b.object(shape)), values.map(withoutNulls)),
    ])();
  }

  function instance() {
    class Part {
      partId = 0n;
    }
    class Whole {
      madeAt = new Date(0);
      parts = [new Part()];
      byCode = new Map();
      held = undefined;
    }
    const { shape, values } = child();
    const part = fc.bigInt().map((partId) => Object.assign(new Part(), { partId }));
    const own = { madeAt: instant, parts: list(part), byCode: pairs(dataKey, text).map((all) => new Map(all)) };
    const whole = (held) => fc.record({ ...own, held }).map((all) => Object.assign(new Whole(), all));
    return pick([pair(Whole, whole(plain)), pair(b.struct(Whole, { held: shape }), whole(values))]);
  }

  function array() {
    const { shape, values } = child();
    return pick([
      pair(b.array(shape), list(values)),
      pair([shape], list(values)),
      pair(b.array(shape, { minLength: 1 }), list(values, 1)),
    ]);
  }

  function tagged() {
    const [first, second, other, made] = [object(), object(), object(), instance()];
    const withTag = ({ values }, tags) =>
      fc.tuple(fc.constantFrom(...tags), values).map(([eventType, value]) => ({ eventType, ...value }));
    return pair(
      b.tagged("eventType", { a: first.shape, 2: second.shape, made: made.shape }, { other: other.shape }),
      fc.oneof(withTag(first, ["a"]), withTag(second, [2, "2"]), withTag(other, ["new", 7, null]), made.values),
    );
  }

  function union() {
    const members = [pick(strings()), pick(numbers()), array(), pick([object, instance, tagged])()];
    return pair(b.union(members.map(({ shape }) => shape)), fc.oneof(...members.map(({ values }) => values)));
  }

  const around =
    (wrap, valuesOf = (values) => values) =>
    () => {
      const { shape, values } = child();
      return pair(wrap(shape), valuesOf(values));
    };

  if (depth <= 0) return pick(LEAVES);
  return pick([
    () => pick(LEAVES),
    object,
    object,
    instance,
    array,
    tagged,
    union,
    around(b.nullable, fc.option),
    around(b.oneOrMany, list),
    around(b.record, (values) => pairs(dataKey, values).map(Object.fromEntries)),
    around(b.map, (values) => pairs(dataKey, values).map((all) => new Map(all))),
    around(
      (shape) => b.tuple([shape, b.int()]),
      (values) => fc.tuple(values, integer),
    ),
    around((shape) => b.lazy(() => shape)),
    around((shape) => b.describe(shape, "Described")),
    around((shape) => b.refine(shape, (value) => value !== undefined, "Undefined")),
    around((shape) => b.choose(() => shape)),
    around((shape) => b.fallback(shape, "did not fit")),
    around(
      (shape) => b.keyed({ firstKind: shape, second: b.int() }),
      (values) => values.map((value) => ({ kind: "firstKind", value })),
    ),
    around(
      (shape) => b.transform(b.tuple([shape]), ([boxed]) => ({ boxed }), { encode: ({ boxed }) => [boxed] }),
      (values) => values.map((boxed) => ({ boxed })),
    ),
  ])();
}
