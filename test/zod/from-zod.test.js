import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { z as z3 } from "zod/v3";
import * as core from "zod/v4/core";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { decode, decodeEach, decodePartial, encode, s, toJsonSchema } from "../../src/index.js";
import { fromZod } from "../../src/zod/index.js";
import { fails, gives, inText, thrownBy } from "../support/ways.js";

const camel = (schema) => fromZod(schema, { keys: "camel" });
const address = z.object({ address_line_1: z.string() });
const instant = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});

describe("where the builders differ from zod", () => {
  gives("an emoji has the length 1", '"😀"', { as: fromZod(z.string().max(1)) }, "😀");
  fails("an emoji is too short for 2", '"😀"', { as: fromZod(z.string().min(2)) }, "INVALID", "");
  gives("an integer is judged as a double", "[1.0,1.00000000000000000001]", { as: fromZod(z.array(z.int())) }, [1, 1]);
  gives(
    "a record drops __proto__ unchecked",
    '{"__proto__":5,"a":"b"}',
    { as: fromZod(z.record(z.string(), z.string())) },
    { a: "b" },
  );
  gives("a loose object drops __proto__", '{"__proto__":5,"a":1}', { as: fromZod(z.looseObject({})) }, { a: 1 });
  gives("the schema decides about unknown keys", '{"a":1}', { as: fromZod(z.object({})), unknownKeys: "reject" }, {});
  inText.gives(
    "the last of two equal keys counts",
    '{"a":1,"a":2}',
    { as: fromZod(z.object({ a: z.int() })) },
    { a: 2 },
  );
  inText.fails(
    "but the first must fit too",
    '{"a":▸"x","a":2}',
    { as: fromZod(z.object({ a: z.int() })) },
    "WRONG_TYPE",
    "/a",
  );
});

describe("a tuple whose last items are optional", () => {
  const as = camel(z.array(z.tuple([z.int(), address.optional(), z.string().nullish()])));
  const value = [[1], [1, { addressLine1: "a" }, null]];
  gives("may be short", '[[1],[1,{"address_line_1":"a"},null]]', { as }, value);
  fails("is checked by the decoder", "[[1,{}]]", { as }, "MISSING_FIELD", "/0/1");
});

describe("an author's message", () => {
  const field = (schema) => ({ as: camel(z.object({ the_field: schema })) });
  it.each([
    ["a length", z.string().min(1, "Mine"), '""'],
    ["a bound", z.int().max(5, "Mine"), "6"],
    ["an integer", z.number().int("Mine"), "0.5"],
    ["a type", z.string("Mine").nullable(), "[]"],
    ["a format", z.email("Mine"), '"a"'],
    ["an enum", z.enum(["a"], { error: (issue) => (issue.input === "b" ? "Mine" : undefined) }), '"b"'],
    ["an array's length", z.array(z.int()).min(1, "Mine"), "[]"],
    ["an unknown key", z.strictObject({}, "Mine"), '{"a":1}'],
    ["a tag", z.discriminatedUnion("t", [z.object({ t: z.literal("a") })], "Mine"), "{}"],
    ["a refinement", address.refine(() => false, "Mine"), '{"address_line_1":""}'],
  ])("is kept for %s", (_name, schema, text) => {
    const error = thrownBy(() => decode(`{"the_field":${text}}`, field(schema)));
    expect(error.issues).toMatchObject([
      { message: expect.stringContaining("Mine"), pointer: expect.stringMatching(/^\/the_field/) },
    ]);
  });

  const required = z.string({ error: ({ input }) => (input === undefined ? "Mine" : "Other") });
  fails("is kept for a missing field", "{}", field(required), "MISSING_FIELD", "", /Mine/);
  fails(
    "is kept for a missing field before a transform",
    "{}",
    field(required.transform(Number)),
    "MISSING_FIELD",
    "",
    /Mine/,
  );

  it("reaches a client, under the document's keys", () => {
    const as = camel(z.object({ address_line_1: required, e_mail: z.email("No address") }));
    const error = thrownBy(() => decode('{"e_mail":"secret"}', { as, errors: "all" }));
    expect(error.toProblem().errors).toEqual([
      { pointer: "/e_mail", code: "INVALID", detail: "No address" },
      { pointer: "/address_line_1", code: "MISSING_FIELD", detail: "Mine" },
    ]);
  });

  it("is the only way for a pattern to reach a client", () => {
    const as = fromZod(
      z
        .string()
        .regex(/hidden/)
        .regex(/shown/, "Match /shown/"),
    );
    const details = thrownBy(() => decode('"a"', { as, errors: "all" }))
      .toProblem()
      .errors.map(({ detail }) => detail);
    expect(details).toEqual(["Invalid string: must match pattern", "Match /shown/"]);
  });

  it("comes with the path that a refinement gives, among the other issues", () => {
    const pair = z.object({ new_word: z.string(), again: z.string() });
    const refined = pair.refine((value) => value.new_word === value.again, { error: "Mine", path: ["new_word"] });
    const as = camel(z.object({ id: z.int(), pair: refined }));
    const error = thrownBy(() => decode('{"id":"","pair":{"new_word":"a","again":"b"}}', { as, errors: "all" }));
    expect(error.issues.map(({ code, pointer }) => [code, pointer])).toEqual([
      ["WRONG_TYPE", "/id"],
      ["INVALID", "/pair/new_word"],
    ]);
  });
});

describe("a schema that is not understood goes to zod", () => {
  const reversing = (name, parent) =>
    core.$constructor(name, (schema, def) => {
      parent.init(schema, def);
      schema._zod.parse = (payload) => ({ ...payload, value: [...payload.value].reverse() });
    });
  const Later = reversing("$ZodLater", core.$ZodType);
  const Subclass = reversing("ZodBackwards", core.$ZodString);
  const inObject = (schema) => ({ as: camel(z.object({ a_b: schema })) });

  gives("a new kind", '{"a_b":[1,2]}', inObject(new Later({ type: "later" })), { aB: [2, 1] });
  gives("a subclass of a known kind", '{"a_b":"xy"}', inObject(new Subclass({ type: "string" })), { aB: ["y", "x"] });

  const withOption = new core.$ZodBoolean({ type: "boolean", inverts: true });
  withOption._zod.run = (payload) => ({ ...payload, value: !payload.value });
  gives("a new option of a known kind", '{"a_b":true}', inObject(withOption), { aB: false });

  const even = new core.$ZodCheck({ check: "even" });
  even._zod.check = ({ value, issues }) =>
    void (value % 2 && issues.push({ code: "custom", message: "Odd", input: value }));
  fails("a new check", '{"a_b":1}', inObject(z.int().check(even)), "INVALID", "/a_b", /Odd/);

  const endless = () => z.object({ next_one: z.lazy(endless).optional(), other: z.lazy(endless).optional() });
  it("a tree that makes a new schema at each level", () => {
    const text = `${'{"next_one":'.repeat(50)}{}${"}".repeat(50)}`;
    expect(JSON.stringify(decode(text, { as: camel(endless()) }))).toBe(text.replaceAll("next_one", "nextOne"));
  });

  it("a schema may name one that is defined after the call", () => {
    const as = fromZod(
      z.object({
        get later() {
          return later;
        },
      }),
    );
    const later = z.int();
    expect(decode('{"later":1}', { as })).toEqual({ later: 1 });
  });
});

describe("mistakes", () => {
  it.each([
    ["refinement", z.string().refine(async () => true)],
    ["transform", z.string().transform(async (text) => text)],
    ["codec", z.codec(z.string(), z.string(), { decode: async (text) => text, encode: String })],
    ["promise", z.promise(z.string())],
    ["check", z.string().check(async () => {})],
    ["custom schema", z.custom(async () => true)],
    ["preprocess", z.preprocess(async (text) => text, z.string())],
  ])("an async %s is a TypeError", (_name, schema) => {
    const holders = [schema, z.array(schema.catch("b")), z.object({ a: z.union([z.int(), schema]).optional() })];
    for (const holder of holders) {
      expect(() => fromZod(holder)).toThrow(TypeError);
      expect(() => fromZod(holder)).toThrow(/async schema/);
    }
    const hidden = fromZod(z.array(z.lazy(() => schema)));
    expect(() => decode("[]", { as: hidden })).toThrow(/async schema/);
  });

  it("a plain function that returns a promise is a TypeError when it runs", () => {
    const schema = z.string().refine(() => Promise.resolve(true));
    const as = fromZod(z.array(schema.catch("b")));
    expect(() => decode('["a"]', { as })).toThrow(/async schema/);
  });

  it("the search for async parts runs no getter", () => {
    let later;
    const fields = {
      get a() {
        return later;
      },
      b: z.lazy(() => later),
    };
    const as = fromZod(z.object(fields).extend({ c: z.int() }));
    later = z.int();
    expect(decode('{"a":1,"b":2,"c":3}', { as })).toEqual({ a: 1, b: 2, c: 3 });
  });

  it("names what is wrong with the arguments", () => {
    expect(() => fromZod(z3.string())).toThrow(/takes a zod 4 schema.*s\.check/);
    expect(() => fromZod(undefined)).toThrow("takes a zod 4 schema, not undefined.");
    expect(() => fromZod(address, { key: "camel" })).toThrow('Unknown option "key"');
    expect(() => fromZod(address, { keys: "camelCase" })).toThrow(/"keys" must be one of "camel"/);
  });

  it.each([
    ['"1"', z.number()],
    ['"1"', z.int().max(5)],
    ["12345678901234567890", z.int()],
    ["-1e30", z.int().max(5)],
    ['"b"', z.enum(["a"])],
    ["[]", z.record(z.string(), z.int())],
  ])("%s gets no advice on a builder's options", (text, schema) => {
    expect(thrownBy(() => decode(text, { as: fromZod(schema) })).message).toMatch(/column 1\.$/);
  });

  it.each([
    ['{"a":null}', z.object({ a: z.int().default(1) })],
    ['{"a":null}', z.looseObject({ a: z.string().default("") })],
    ['{"t":"c"}', z.discriminatedUnion("t", [z.object({ t: z.literal("a") })])],
    ['{"t":"a","b":1}', z.discriminatedUnion("t", [z.strictObject({ t: z.literal("a") })])],
    ['{"b":1}', z.strictObject({})],
  ])("the members of %s get no such advice", (text, schema) => {
    for (const as of [fromZod(z.array(schema)), camel(z.array(schema))]) {
      expect(thrownBy(() => decode(`[${text}]`, { as })).message).toMatch(/column \d+\.$/);
    }
  });

  it("two fields may not become one", () => {
    const as = camel(z.object({ user_id: z.int(), userId: z.int() }));
    expect(() => decode("{}", { as })).toThrow('"user_id" and "userId" of a zod object both become "userId"');
  });
});

describe("keys", () => {
  const customer = z.object({
    home: address,
    by_label: z.record(z.string(), address),
    either: z.union([z.record(z.string(), z.string()), z.object({ po_box: z.string() })]),
  });
  const text =
    '{"home":{"address_line_1":"a"},"by_label":{"head_office":{"address_line_1":"b"}},"either":{"po_box":"c","x":1}}';
  const value = {
    home: { addressLine1: "a" },
    byLabel: { head_office: { addressLine1: "b" } },
    either: { poBox: "c" },
  };

  gives("converts fields, and not the keys of records", text, { as: camel(customer) }, value);
  gives("is not disturbed by the call's own keys", text, { as: camel(customer), keys: "pascal" }, value);
  fails(
    "takes only the schema's spelling",
    '{"addressLine1":"a"}',
    { as: camel(address) },
    "MISSING_FIELD",
    "",
    /address_line_1/,
  );

  const named = z.object({ fullName: z.string(), more: z.union([z.object({ zipCode: z.int() }), z.object({})]) });
  gives(
    "of the call serve a schema that is written in camelCase",
    '{"full_name":"a","more":{"zip_code":1}}',
    { as: fromZod(named), keys: "camel" },
    { fullName: "a", more: { zipCode: 1 } },
  );

  it.each([{}, { keys: "kebab" }])("encode writes the schema's own names under %o", (options) => {
    expect(encode(value, { as: camel(customer), ...options })).toBe(text.replace(',"x":1', ""));
  });

  it("keeps a readonly value frozen", () => {
    const as = camel(z.object({ a: address.readonly(), b: address.readonly().refine(Boolean) }));
    const result = decode('{"a":{"address_line_1":""},"b":{"address_line_1":""}}', { as });
    expect(Object.values(result).map(Object.isFrozen)).toEqual([true, true]);
  });
});

describe("encode", () => {
  it("goes through a codec's reverse", () => {
    const id = z.codec(z.string().startsWith("id_"), z.string(), {
      decode: (text) => text.slice(3),
      encode: (text) => `id_${text}`,
    });
    const as = camel(z.object({ user_id: id, seen_at: instant }));
    expect(encode({ userId: "7", seenAt: new Date(0) }, { as })).toBe(
      '{"user_id":"id_7","seen_at":"1970-01-01T00:00:00.000Z"}',
    );
  });

  it("writes through a transform only what it leaves alone", () => {
    const as = fromZod(z.string().transform((text) => text.toLowerCase()));
    expect(encode("a", { as })).toBe('"a"');
    expect(() => encode("A", { as })).toThrow(/no way back/);
  });

  it("refuses what the schema would", () => {
    const as = camel(z.object({ e_mail: z.email("Mine") }));
    expect(() => encode({ eMail: "a" }, { as })).toThrow(/Mine.*\/eMail/);
    expect(() => encode({}, { as })).toThrow("A value is missing at /eMail.");
  });

  it("picks the option of a union by the converted names", () => {
    const as = camel(z.array(z.union([z.object({ a_b: z.int() }), z.object({ a_B: z.string(), c_d: z.int() })])));
    expect(encode([{ aB: "x", cD: 1 }, { aB: 2 }], { as })).toBe('[{"a_B":"x","c_d":1},{"a_b":2}]');
  });
});

describe("as any other shape", () => {
  const inner = { a: fromZod(z.int().optional()), b: fromZod(z.int().default(2)), c: fromZod(z.int().prefault(3)) };
  gives("it is a field", "{}", { as: s.object(inner) }, { b: 2, c: 3 });

  it.each([
    ["an enum", z.enum(["ab", "cd"])],
    ["a length", z.string().min(2)],
    ["a refinement", z.enum(["ab", "x"]).refine((key) => key !== "x")],
    ["a plain union", z.union([z.string().length(2), z.email()])],
  ])("%s checks the keys of a record", (_name, schema) => {
    const as = s.record(s.int(), { key: fromZod(schema) });
    expect(encode(decode('{"ab":1}', { as }), { as })).toBe('{"ab":1}');
    expect(thrownBy(() => decode('{"x":1}', { as }))).toMatchObject({ code: "INVALID", pointer: "/x" });
    expect(() => encode({ x: 1 }, { as })).toThrow(TypeError);
    expect(Object.keys(toJsonSchema(as).propertyNames)).not.toEqual([]);
    for (const text of fc.sample(documentFor(as), { seed: 1, numRuns: 10 })) {
      for (const key of Object.keys(decode(text, { as }))) schema.parse(key);
    }
  });

  it("it streams, and a bad item is skipped", async () => {
    const errors = [];
    const items = [];
    const as = camel(z.object({ e_mail: z.email() }));
    const chunks = ['{"rows":[{"e_mail":"a@exam', 'ple.com"},{"e_mail":"b"},{"e_', 'mail":"c@example.com"}]}'];
    for await (const item of decodeEach(chunks, { at: "rows[*]", as, onError: (error) => errors.push(error.pointer) }))
      items.push(item);
    expect({ items, errors }).toEqual({
      items: [{ eMail: "a@example.com" }, { eMail: "c@example.com" }],
      errors: ["/rows/1/e_mail"],
    });
  });

  it("its snapshots have converted names, also under a refinement, and a codec's value waits", async () => {
    const as = camel(z.object({ the_text: z.string(), seen_at: instant }).refine((value) => value.the_text !== ""));
    const snapshots = [];
    for await (const one of decodePartial(['{"the_text":"a', 'b","seen_at":"1970-01', '-01T00:00:00Z"}'], { as })) {
      snapshots.push(structuredClone(one));
    }
    expect(snapshots).toEqual([{ theText: "a" }, { theText: "ab" }, { theText: "ab", seenAt: new Date(0) }]);
  });

  it("its snapshots show half a string, unless zod has yet to see it", async () => {
    const firstOf = async (schema) => {
      const as = fromZod(z.object({ a: z.int(), b: schema }));
      for await (const one of decodePartial(['{"a":1,"b":"12', '3"}'], { as })) return structuredClone(one);
    };
    expect(await firstOf(z.string().nullish())).toEqual({ a: 1, b: "12" });
    expect(await firstOf(z.string().transform(Number))).toEqual({ a: 1 });
    expect(await firstOf(z.coerce.number())).toEqual({ a: 1 });
  });

  it.each([
    ["natively", address],
    ["by zod as a whole", z.object(address.shape, "Mine")],
  ])("an object that is read %s gains the tag of s.tagged", (_name, schema) => {
    const as = s.tagged("type", { home: camel(schema), none: s.object({}) });
    const text = '{"type":"home","address_line_1":"a"}';
    expect(decode(text, { as })).toEqual({ type: "home", addressLine1: "a" });
    expect(encode(decode(text, { as }), { as })).toBe(text);
  });

  it("its JSON Schema has the schema's own names, formats, defaults and descriptions", () => {
    const id = z.string().min(2).meta({ id: "Name" });
    const as = camel(
      z.object({ e_mail: z.iso.date().describe("A day"), page_size: z.number().default(5), the_id: id }),
    );
    expect(toJsonSchema(as)).toMatchObject({
      type: "object",
      properties: {
        e_mail: { type: "string", format: "date", description: "A day" },
        page_size: { type: "number", default: 5 },
        the_id: { type: "string", minLength: 2 },
      },
      required: ["e_mail", "the_id"],
    });
    const output = as["~standard"].jsonSchema.output({ target: "draft-07" });
    expect(output.properties.eMail).toEqual({ type: "string", description: "A day" });
  });

  it("it is a Standard Schema", () => {
    expect(camel(address)["~standard"].validate({ address_line_1: "a" })).toEqual({ value: { addressLine1: "a" } });
  });

  const formats =
    "email url uuid uuidv7 guid ipv4 ipv6 cidrv4 cidrv6 mac hostname base64 base64url e164 emoji jwt nanoid cuid2 ulid";
  it.each([
    ...formats.split(" ").map((name) => [name, Reflect.get(z, name)()]),
    ...Object.entries({
      dates: z.tuple([instant, z.iso.date(), z.iso.time(), z.iso.duration(), z.coerce.date()]),
      numbers: z.tuple([z.coerce.bigint().min(0n), z.number().gt(0).lt(1), z.int().multipleOf(7), z.literal(0)]),
      strings: z.tuple([z.string().min(5).max(6), z.string().startsWith("id_"), z.templateLiteral(["v", z.int()])]),
      messages: z.object({ a_b: z.array(z.enum(["a"], "Mine")).min(2, "Mine") }, "Mine"),
      unions: z.union([z.object({ a_b: z.email() }), z.object({ c_d: z.int() }), z.tuple([z.email()], z.int())]),
      intersections: z.object({ a_b: z.email(), c: z.int() }).and(z.object({ c: z.int(), d_e: z.boolean() })),
      records: z.tuple([z.record(z.enum(["a", "b"]), z.email()), z.partialRecord(z.enum(["a"]), z.int())]),
      absences: z.object({ a: z.never().optional(), b: z.union([z.undefined(), z.date(), z.int()]) }),
      refinements: address.refine((value) => value.address_line_1 !== ""),
    }),
  ])("the fuzz kit makes documents for %s", (_name, schema) => {
    const wrapped = z.object({ the_value: schema });
    for (const text of fc.sample(documentFor(camel(wrapped)), { numRuns: 10, seed: 1 })) {
      expect(wrapped.safeParse(JSON.parse(text)).error).toBeUndefined();
    }
  });
});
