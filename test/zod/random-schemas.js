// Random zod schemas, classic or mini, each with a writer of input for it and an independent model of the option `keys`.
import { inspect } from "node:util";
import { convertKey } from "../../src/index.js";

const FIELD_NAMES = ["id", "full_name", "address_line_1", "userID", "a_b", "x-rate", "+1", "7", "_links", "é_è"];
const ODD_NAMES = ["constructor", "__proto__", "toString"];
const OTHER_KEYS = ["other", "other_key", "__proto__", "constructor", "0", "", "ID"];
const STRINGS = ["", "a", "ab", "abc", " Ab ", "abcde", "😀", "😀😀", "a😀", "\ud83d", "12", "1", "true", 'é"\n'];
const NUMBERS =
  "0 -0 1 2 3 -1 5 10 1.0 1e1 0.5 2.5 -0.0 1e-400 1e999 -1e999 5e-324 2147483648 9007199254740991 9007199254740992 9007199254740993 1.00000000000000000001 4e38".split(
    " ",
  );

const quoted = (text) => JSON.stringify(text);
const objectText = (members) => `{${members.map(([key, text]) => `${quoted(key)}:${text}`).join(",")}}`;
const camel = (key) => convertKey(key, "camel");
const sizeOf = (value) => inspect(value, { depth: 9 }).length;
const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);
const mapMembers = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => change(key, value)));

/**
 * Each method gives a case:
 *
 * - `schema`, and `code`, which describes it;
 * - `write()`, the text of a value that often fits;
 * - `rename(input, output)`, what `keys: "camel"` must make of the schema's output for that input;
 * - `natives`, the schemas in it that zod must not be asked to run;
 * - `isReversible`, whether `encode` must be able to write each result.
 */
export class RandomSchemas {
  /** What refinements and transforms were shown. */
  shown = [];
  /** How often, in percent, a value is replaced by any other. */
  noise = 0;

  constructor(z, random) {
    this.z = z;
    this.random = random;
  }

  case(code, schema, write, { rename = (_input, output) => output, inside = [], isNative = false, ...rest } = {}) {
    const { readsInside = isNative, isReversible = true } = rest;
    return {
      code,
      schema,
      write: () => (this.random.chance(this.noise) ? this.anyText() : write()),
      rename,
      natives: [...(isNative ? [schema] : []), ...(readsInside ? inside.flatMap((one) => one.natives) : [])],
      isReversible: isReversible && inside.every((one) => one.isReversible),
    };
  }

  anyText(depth = 2) {
    const { random } = this;
    const some = (make) => Array.from({ length: random.between(0, 2) }, make);
    const scalars = [
      () => quoted(random.pick(STRINGS)),
      () => random.pick(NUMBERS),
      () => random.pick(["true", "false", "null"]),
    ];
    const containers = [
      () => `[${some(() => this.anyText(depth - 1))}]`,
      () => objectText(this.someOf([...OTHER_KEYS, "a_b"], 2).map((key) => [key, this.anyText(depth - 1)])),
    ];
    return random.pick(depth > 0 ? [...scalars, ...containers] : scalars)();
  }

  someOf(values, most, least = 0) {
    const rest = [...values];
    const count = Math.min(values.length, this.random.between(least, most));
    return Array.from({ length: count }, () => rest.splice(this.random.between(0, rest.length - 1), 1)[0]);
  }

  /** A writer that picks among texts, and mostly among those that fit. */
  choosing(schema, texts) {
    const fitting = texts.filter((text) => this.z.safeParse(schema, JSON.parse(text)).success);
    return () => this.random.pick(fitting.length === 0 || this.random.chance(2 * this.noise) ? texts : fitting);
  }

  leaf(make, texts, traits) {
    const schema = make(this.z);
    return this.case(`${make}`, schema, this.choosing(schema, texts), traits);
  }

  scalar() {
    const strings = STRINGS.map(quoted);
    const mixed = [...strings, ...NUMBERS, "true", "false", "null"];
    const formats = [
      "ada@example.com",
      "2024-05-01T09:30:00Z",
      "2024-02-30T00:00:00Z",
      "https://example.com/a",
      "a",
    ].map(quoted);
    const native = { isNative: true };
    const [makers, texts, traits] = this.random.pick([
      [
        [(z) => z.string(), (z) => z.string().check(z.minLength(1)), (z) => z.string().check(z.regex(/^a/g))],
        strings,
        native,
      ],
      [
        [
          (z) => z.string().check(z.minLength(2)),
          (z) => z.string().check(z.maxLength(2)),
          (z) => z.string().check(z.length(1)),
          (z) => z.string().check(z.minLength(1, "Required"), z.maxLength(3)),
          (z) => z.string().check(z.trim(), z.minLength(2), z.toLowerCase()),
          (z) => z.string().check(z.regex(/a/y), z.regex(/b/)),
          (z) => z.string().check(z.minLength(1), z.length(1)),
          (z) => z.string().check(z.startsWith("a")),
          (z) => z.string("Text, please"),
          (z) => z.templateLiteral(["a", z.string()]),
        ],
        strings,
      ],
      [[(z) => z.email(), (z) => z.iso.datetime(), (z) => z.url(), (z) => z.email("No address")], formats],
      [
        [
          (z) => z.number(),
          (z) => z.int(),
          (z) => z.int32(),
          (z) => z.uint32(),
          (z) => z.float32(),
          (z) => z.number().check(z.gte(0), z.lte(2.5)),
          (z) => z.number().check(z.gt(0), z.lt(3)),
          (z) => z.int().check(z.gt(0.5), z.lt(5)),
          (z) => z.int().check(z.gte(1, "Too low")),
          (z) => z.number().check(z.lte(0), z.int()),
        ],
        NUMBERS,
        native,
      ],
      [
        [
          (z) => z.number().check(z.multipleOf(0.5)),
          (z) => z.number().check(z.overwrite(Math.floor), z.int()),
          (z) => z.number().check(z.int("Whole, please")),
          (z) => z.int("Whole, please"),
          (z) => z.int().check(z.gt(1), z.lt(2)),
          (z) => z.literal(0),
          (z) => z.enum({ Low: 0, High: 1 }),
        ],
        NUMBERS,
      ],
      [
        [
          (z) => z.boolean(),
          (z) => z.null(),
          (z) => z.enum(["a", "abc", "😀"]),
          (z) => z.literal(1),
          (z) => z.literal(["1", 2.5, true, null]),
          (z) => z.union([z.literal("a"), z.literal(2), z.null()]),
          (z) => z.union([z.string(), z.int()]),
        ],
        mixed,
        native,
      ],
      [
        [
          (z) => z.coerce.number(),
          (z) => z.coerce.string(),
          (z) => z.stringbool(),
          (z) => z.never(),
          (z) => z.undefined(),
        ],
        mixed,
      ],
      [
        [(z) => z.coerce.date(), (z) => z.coerce.bigint()],
        [...formats, "1", '"12"'],
      ],
      [
        [
          (z) =>
            z.codec(z.iso.datetime(), z.date(), {
              decode: (text) => new Date(text),
              encode: (date) => date.toISOString(),
            }),
        ],
        formats,
      ],
    ]);
    return this.leaf(this.random.pick(makers), texts, traits);
  }

  any(depth) {
    if (depth <= 0 || this.random.chance(15)) return this.random.chance(8) ? this.unknown() : this.scalar();
    const kind = this.random.pick([
      ...[
        "object",
        "object",
        "object",
        "object",
        "array",
        "tuple",
        "record",
        "union",
        "tagged",
        "intersection",
        "recursive",
      ],
      ...["wrapper", "wrapper", "wrapper", "defaulted", "caught", "refined", "piped"],
    ]);
    return this[kind](depth - 1);
  }

  unknown() {
    // JSON cannot write the `Infinity` that it reads for 1e999.
    return this.case("unknown", this.z.unknown(), () => this.anyText(), { isNative: true, isReversible: false });
  }

  object(
    depth,
    { names, fixed = {}, modes = ["object", "object", "object", "strictObject", "looseObject", "catchall"] } = {},
  ) {
    const { z, random } = this;
    const isOdd = names === undefined && random.chance(4);
    const declared = names ?? [...this.someOf(FIELD_NAMES, 4), ...(isOdd ? [random.pick(ODD_NAMES)] : [])];
    const fields = new Map([...declared.map((name) => [name, this.any(depth)]), ...Object.entries(fixed)]);
    const shape = Object.fromEntries(Array.from(fields, ([name, field]) => [name, field.schema]));
    const mode = random.pick(modes);
    const rest = mode === "catchall" ? this.any(depth) : undefined;
    const hasMessage = random.chance(4);
    let schema = z[rest ? "object" : mode](shape, hasMessage ? "An object, please" : undefined);
    if (rest) schema = z.catchall ? z.catchall(schema, rest.schema) : schema.catchall(rest.schema);
    const write = () => {
      const present = [...fields].filter(([, field]) => !random.chance(field.schema._zod.optin ? 40 : this.noise));
      const others = this.someOf(OTHER_KEYS, mode === "strictObject" && !random.chance(3 * this.noise) ? 0 : 2);
      const members = [
        ...present.map(([name, field]) => [name, field.write()]),
        ...others.filter((key) => !fields.has(key)).map((key) => [key, rest?.write() ?? this.anyText()]),
      ];
      return objectText(this.someOf(members, members.length, members.length));
    };
    const rename = (input, output) =>
      mapMembers(output, (key, value) => [
        fields.has(key) ? camel(key) : key,
        (fields.get(key) ?? rest)?.rename(own(input, key), value) ?? value,
      ]);
    const code = `${mode}({${Array.from(fields, ([name, field]) => `${name}: ${field.code}`).join(", ")}}${rest ? `, ${rest.code}` : ""})`;
    const inside = [...fields.values(), ...(rest ? [rest] : [])];
    const isNative = !rest && !isOdd && !hasMessage;
    return this.case(code, schema, write, { rename, inside, isNative, isReversible: mode !== "looseObject" && !isOdd });
  }

  array(depth) {
    const { z, random } = this;
    const item = this.any(depth);
    const bounds = random.pick([
      () => [],
      () => [],
      () => [z.minLength(1), z.maxLength(2)],
      () => [z.length(2, "A pair")],
    ]);
    const write = () => `[${Array.from({ length: random.pick([0, 1, 2, 2, 2, 3]) }, item.write)}]`;
    const rename = (input, output) => output.map((value, index) => item.rename(input[index], value));
    const schema = z.array(item.schema).check(...bounds());
    return this.case(`array(${item.code}, ${bounds})`, schema, write, { rename, inside: [item], isNative: true });
  }

  tuple(depth) {
    const { z, random } = this;
    const items = Array.from({ length: random.between(0, 3) }, () => this.any(depth));
    const rest = random.chance(25) ? [this.any(depth)] : [];
    const schema = z.tuple(
      items.map((item) => item.schema),
      ...rest.map((item) => item.schema),
    );
    const write = () => {
      const all = [...items, ...rest].map((item) => item.write());
      return `[${random.chance(15) ? all.slice(0, -1) : random.chance(this.noise) ? [...all, "1"] : all}]`;
    };
    const rename = (input, output) =>
      output.map((value, index) => (items[index] ?? rest[0]).rename(input[index], value));
    const isNative = rest.length === 0 && items.every((item) => !item.schema._zod.optin);
    const code = `tuple([${items.map((item) => item.code)}], ${rest[0]?.code})`;
    const isReversible = items.every((item) => !item.schema._zod.optin);
    return this.case(code, schema, write, { rename, inside: [...items, ...rest], isNative, isReversible });
  }

  record(depth) {
    const { z, random } = this;
    const value = this.any(depth);
    const [make, keys, isNative] = random.pick([
      [(values) => z.record(z.string(), values), [...OTHER_KEYS, "full_name"], true],
      [(values) => z.record(z.string(), values), [...OTHER_KEYS, "full_name"], true],
      [(values) => z.record(z.string().check(z.minLength(2)), values), ["a_b", "abc", "__proto__", "a"], true],
      [(values) => z.record(z.int(), values), ["1", "20", "1.5"], true],
      [(values) => z.partialRecord(z.enum(["a_b", "c"]), values), ["a_b", "c", "d"], true],
      [(values) => z.record(z.enum(["a_b", "c"]), values), ["a_b", "c"], false],
    ]);
    const write = () => objectText(this.someOf(keys, 3, isNative ? 0 : 1).map((key) => [key, value.write()]));
    const rename = (input, output) => mapMembers(output, (key, member) => [key, value.rename(own(input, key), member)]);
    return this.case(`(${make})(${value.code})`, make(value.schema), write, {
      rename,
      inside: [value],
      isNative,
      isReversible: isNative,
    });
  }

  oneOf(code, schema, options, traits) {
    const rename = (input, output) =>
      options.find((option) => this.z.safeParse(option.schema, input).success).rename(input, output);
    const write = () => this.random.pick(options).write();
    return this.case(`${code}([${options.map((one) => one.code)}])`, schema, write, {
      rename,
      inside: options,
      ...traits,
    });
  }

  union(depth) {
    const options = Array.from({ length: this.random.between(1, 3) }, () => this.any(depth));
    const name = this.z.xor && this.random.chance(15) ? "xor" : "union";
    // Another option may take what one has written.
    return this.oneOf(name, this.z[name](options.map((option) => option.schema)), options, { isReversible: false });
  }

  tagged(depth) {
    const { z, random } = this;
    const [tags, isNative] = random.pick([
      [[(z) => z.literal("a"), (z) => z.enum(["b", "__proto__"]), (z) => z.literal("c")], true],
      [[(z) => z.literal(1), (z) => z.literal(true), (z) => z.literal(0), (z) => z.null()], true],
      [[(z) => z.literal(1), (z) => z.literal("1")], false],
      [[(z) => z.literal("a"), (z) => z._default(z.literal("b"), "b")], false],
    ]);
    const texts = ['"a"', '"b"', '"c"', '"__proto__"', "1", "1.0", '"1"', "0", "-0", "true", '"true"', "null", "{}"];
    const options = tags.map((tag) => {
      const option = this.object(depth - 1, { fixed: { event_type: this.leaf(tag, texts) } });
      return random.chance(20) ? this.refined(depth, option) : option;
    });
    const schema = z.discriminatedUnion(
      "event_type",
      options.map((option) => option.schema),
    );
    return this.oneOf("discriminatedUnion", schema, options, { isNative });
  }

  intersection(depth) {
    const names = this.someOf(FIELD_NAMES, 4, 2);
    const shared = this.random.chance(50) ? { shared_part: this.object(0, { modes: ["object"] }) } : {};
    const sides = [names.slice(0, 1), names.slice(1)].map((own) =>
      this.object(depth, { names: own, fixed: shared, modes: ["object"] }),
    );
    const write = () => {
      const [left, right] = sides.map((side) => JSON.parse(side.write()));
      return JSON.stringify({ ...left, ...right });
    };
    const rename = (input, output) => {
      const parts = sides.map((side) => side.rename(input, this.z.parse(side.schema, input)));
      return mapMembers(output, (key) => [camel(key), { ...parts[0], ...parts[1] }[camel(key)]]);
    };
    const schema = this.z.intersection(sides[0].schema, sides[1].schema);
    return this.case(`intersection(${sides.map((side) => side.code)})`, schema, write, { rename, inside: sides });
  }

  recursive(depth) {
    const { z, random } = this;
    const value = this.any(depth - 1);
    const isLazy = random.chance(50);
    const isRefined = random.chance(30);
    const object = z.object({
      node_value: value.schema,
      get child_nodes() {
        // In mini, `check` runs this getter, before `schema` is defined.
        return z.array(isLazy || isRefined ? z.lazy(() => schema) : schema);
      },
    });
    const schema = isRefined ? object.check(z.refine((node) => this.show(node).child_nodes.length < 3)) : object;
    const write = (level = 0) => {
      const children = Array.from({ length: level < 2 ? random.between(0, 2) : 0 }, () => write(level + 1));
      return objectText([
        ["child_nodes", `[${children}]`],
        ["node_value", value.write()],
      ]);
    };
    const rename = (input, output) =>
      mapMembers(output, (key, member) => [
        camel(key),
        key === "node_value"
          ? value.rename(input.node_value, member)
          : member.map((child, index) => rename(input.child_nodes[index], child)),
      ]);
    return this.case(`tree(${value.code}, ${isLazy}, ${isRefined})`, schema, write, {
      rename,
      inside: [value],
      isNative: true,
    });
  }

  wrapper(depth) {
    const { z, random } = this;
    const inner = this.any(depth);
    const name = random.pick(
      ["optional", "optional", "nullable", "nullish", "exactOptional", "nonoptional", "readonly", "lazy"].filter(
        (one) => z[one],
      ),
    );
    const schema = z[name](name === "lazy" ? () => inner.schema : inner.schema);
    const takesNull = name.startsWith("null");
    const write = () => (takesNull && random.chance(30) ? "null" : inner.write());
    const rename = (input, output) => (output === undefined || output === null ? output : inner.rename(input, output));
    return this.case(`${name}(${inner.code})`, schema, write, { rename, inside: [inner], isNative: true });
  }

  /** An input that the case takes, with its output. */
  example(inner) {
    for (let tries = 0; tries < 5; tries++) {
      const input = JSON.parse(inner.write());
      try {
        return { input, output: this.z.parse(inner.schema, input) };
      } catch {}
    }
    return undefined;
  }

  defaulted(depth) {
    const { z, random } = this;
    const inner = this.any(depth);
    const example = this.example(inner);
    if (example === undefined) return inner;
    const [name, value] = random.pick([
      ["_default", example.output],
      ["_default", () => example.output],
      ["prefault", example.input],
    ]);
    const rename = (input, output) => {
      const isDefault = input === undefined || (name === "_default" && z.parse(inner.schema, input) === undefined);
      return inner.rename(isDefault ? example.input : input, output);
    };
    const code = `${name}(${inner.code}, ${inspect(value)})`;
    return this.case(code, z[name](inner.schema, value), inner.write, { rename, inside: [inner], isNative: true });
  }

  caught(depth) {
    const { z, random } = this;
    const inner = this.any(depth);
    const example = this.example(inner);
    if (example === undefined) return inner;
    const value = random.pick([
      example.output,
      example.output,
      undefined,
      ({ input }) => {
        this.show(input);
        return example.output;
      },
    ]);
    const rename = (input, output) =>
      output === undefined
        ? output
        : inner.rename(z.safeParse(inner.schema, input).success ? input : example.input, output);
    const write = () => (random.chance(30) ? this.anyText() : inner.write());
    const traits = { rename, inside: [inner], isReversible: value !== undefined };
    return this.case(`catch(${inner.code}, ${inspect(value)})`, z.catch(inner.schema, value), write, traits);
  }

  show(value) {
    if (value !== undefined) this.shown.push(inspect(value, { depth: 9 }));
    return value;
  }

  refined(depth, inner = this.any(depth)) {
    const { z, random } = this;
    const refuses = (value) => sizeOf(this.show(value)) % 11 === 0;
    const check = random.pick([
      () => z.refine((value) => !refuses(value), "Refused"),
      () =>
        z.superRefine(
          (value, context) => refuses(value) && context.addIssue({ code: "custom", message: "No", path: ["a_b"] }),
        ),
      () => z.refine((value) => !refuses(value) || JSON.parse("{")),
    ]);
    const schema = inner.schema.check(check());
    const traits = { rename: inner.rename, inside: [inner], readsInside: /^(object|array)\(/.test(inner.code) };
    return this.case(`${inner.code}.check(${check})`, schema, inner.write, traits);
  }

  piped(depth) {
    const { z, random } = this;
    const inner = this.any(depth);
    const oneWay = { inside: [inner], readsInside: true, isReversible: false };
    const transformed = (change) =>
      this.case(`${inner.code}.transform(${change})`, z.pipe(inner.schema, z.transform(change)), inner.write, oneWay);
    return random.pick([
      () => transformed((value) => ({ kept_as_is: this.show(value) })),
      () => transformed((value) => (sizeOf(value) % 2 === 0 ? undefined : value)),
      () => {
        const schema = z.pipe(
          z.transform((value) => this.show(value)),
          inner.schema,
        );
        return this.case(`preprocess(${inner.code})`, schema, inner.write, {
          rename: inner.rename,
          isReversible: false,
        });
      },
      () => {
        const schema = z.codec(z.array(z.unknown()), inner.schema, {
          decode: ([value]) => value,
          encode: (value) => [value],
        });
        const traits = { rename: (input, output) => inner.rename(input[0], output), inside: [inner] };
        return this.case(`unboxing(${inner.code})`, schema, () => `[${inner.write()}]`, {
          ...traits,
          isReversible: false,
        });
      },
      () => {
        const box = z.object({ boxed_value: z.unknown() });
        const schema = z.codec(inner.schema, box, {
          decode: (value) => ({ boxed_value: value }),
          encode: (boxed) => boxed.boxed_value,
        });
        const rename = (_input, output) => ({ boxedValue: output.boxed_value });
        return this.case(`boxing(${inner.code})`, schema, inner.write, { rename, inside: [inner], readsInside: true });
      },
    ])();
  }
}
