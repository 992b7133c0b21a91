import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decoder, s, toJsonSchema } from "../../dist/index.js";
import { TARGETS, validatorOf } from "./support.js";

const SAFE = { minimum: -Number.MAX_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

function bare(shape, options) {
  const { $schema: _, ...schema } = toJsonSchema(shape, options);
  return schema;
}

const verdicts = (schema, values, options) => values.map((value) => validatorOf(schema, options)(value));

it("an object has its wire keys, bounds, descriptions and defaults", () => {
  const user = s.object({
    userId: s.describe(s.int({ min: 1 }), "Who it is"),
    fullName: s.string({ maxLength: 9 }),
    street: s.from("address_line_1", s.nullable(s.string())),
    role: s.optional(s.enum(["admin", "guest"]), "guest"),
    flags: s.optional(s.record(s.boolean())),
  });
  expect(toJsonSchema(user, { keys: "snake", rename: { name: "fullName" }, unknownKeys: "reject" })).toStrictEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: {
      user_id: { type: "integer", ...SAFE, minimum: 1, description: "Who it is" },
      name: { type: "string", maxLength: 9 },
      address_line_1: { anyOf: [{ type: "string" }, { type: "null" }] },
      role: { type: "string", enum: ["admin", "guest"], default: "guest" },
      flags: { type: "object", additionalProperties: { type: "boolean" } },
    },
    required: ["user_id", "name", "address_line_1"],
    additionalProperties: false,
  });
});

it("each target has its own keywords", () => {
  const pair = s.tuple([s.nullable(s.string()), s.boolean()]);
  const array = { type: "array", minItems: 2, maxItems: 2 };
  const items = [{ anyOf: [{ type: "string" }, { type: "null" }] }, { type: "boolean" }];
  expect(bare(pair)).toEqual({ ...array, prefixItems: items });
  expect(toJsonSchema(pair, { target: "draft-07" })).toEqual({
    $schema: "http://json-schema.org/draft-07/schema#",
    ...array,
    items,
  });
  expect(toJsonSchema(pair, { target: "openapi-3.0" })).toEqual({
    ...array,
    items: { anyOf: [{ type: "string", nullable: true }, { type: "boolean" }] },
  });
});

it("a date has the format that encode writes", () => {
  const texts = ["2024-05-01T09:30:00.000Z", "2024-05-01", "soon", 1714555800];
  const check = (wire) => verdicts(toJsonSchema(s.date({ wire })), texts, { checksFormats: true });
  expect(check(undefined)).toEqual([true, false, false, false]);
  expect(check("date")).toEqual([false, true, false, false]);
  expect(check("seconds")).toEqual([true, false, false, true]);
});

it.each([
  [/^a+$/g, "^a+$"],
  [/a|b/y, "^(?:a|b)"],
  [/^\p{L}$/u, "^\\p{L}$"],
  // biome-ignore lint/complexity/noUselessEscapeInRegex: people write these
  [/^\d\-\\\d$/, "^\\d\\x2d\\\\\\d$"],
  [/^a$/i, undefined],
  [/[\w-.]/, undefined],
])("the pattern %s becomes %s", (pattern, expected) => {
  expect(toJsonSchema(s.string({ pattern })).pattern).toBe(expected);
});

it("a default is shown only if it is a constant in wire form", () => {
  const shapes = [
    s.optional(s.array(s.int()), []),
    s.optional(s.nullable(s.int()), null),
    s.optional(s.int(), null),
    s.optional(s.int({ min: 1 }), 0),
    s.optional(s.date(), new Date(0)),
    s.optional(s.transform(s.string(), Number), 1),
    s.optional(s.string(), () => expect.unreachable()),
    s.partial(s.object({ a: s.optional(s.int(), 1) })).fields.a,
  ];
  expect(shapes.map((shape) => toJsonSchema(shape).default)).toEqual([[], null, ...Array(6).fill(undefined)]);
});

it("a field may have any name", () => {
  const fields = Object.fromEntries(["__proto__", "constructor", "$ref"].map((name) => [name, s.boolean()]));
  expect(Object.keys(toJsonSchema(s.object(fields)).properties)).toEqual(Object.keys(fields));
});

describe("references", () => {
  const folder = s.object({ subFolders: s.array(s.lazy(() => folder)) });

  it("a shape that contains itself refers to the root", () => {
    expect(bare(folder).properties.subFolders.items).toEqual({ $ref: "#" });
  });

  it.each(TARGETS)("%s has an inner one among its definitions", (target) => {
    const schema = toJsonSchema(s.object({ top: s.describe(folder, "The top") }), { target, keys: "snake" });
    const $ref = target === "draft-2020-12" ? "#/$defs/shape1" : "#/definitions/shape1";
    expect(schema.properties.top).toEqual({ allOf: [{ $ref }], description: "The top" });
    const nested = (last) => ({ top: { sub_folders: [{ sub_folders: [last] }] } });
    expect(verdicts(schema, [nested({ sub_folders: [] }), nested({})])).toEqual([true, false]);
  });

  it("shapes that share their parts do not grow exponentially", () => {
    let shape = s.boolean();
    for (let level = 0; level < 60; level++) shape = s.object({ left: s.optional(shape), right: s.optional(shape) });
    const schema = toJsonSchema(shape);
    expect(JSON.stringify(schema).length).toBeLessThan(100_000);
    expect(verdicts(schema, [{ left: { right: {} } }, { left: { right: 1 } }])).toEqual([true, false]);
  });

  it("a small shape is repeated, and no two places share an object", () => {
    const point = s.object({ x: s.number() });
    const { from, to } = toJsonSchema(s.object({ from: point, to: point })).properties;
    expect(from).toEqual(to);
    expect(from.properties.x).not.toBe(to.properties.x);
  });
});

describe("another library's schema", () => {
  const comment = z.object({
    authorName: z.string().min(1),
    get allReplies() {
      return z.array(comment);
    },
  });

  it.each(TARGETS)("keeps its rules and its recursion in %s, under the wire's keys", (target) => {
    const thread = (name) => ({ author_name: "a", all_replies: [{ author_name: name, all_replies: [] }] });
    const options = { target, keys: "snake" };
    expect(verdicts(toJsonSchema(s.check(comment), options), [thread("b"), thread("")])).toEqual([true, false]);
    const inside = toJsonSchema(s.object({ one: comment, more: z.object({ top: comment }) }), options);
    const values = [
      ["b", "b"],
      ["", "b"],
      ["b", ""],
    ].map(([one, top]) => ({ one: thread(one), more: { top: thread(top) } }));
    expect(verdicts(inside, values)).toEqual([true, false, false]);
  });

  it("allows any value where its library gives no JSON Schema", () => {
    expect(bare(v.string())).toEqual({});
    expect(bare(z.object({ at: z.date(), on: z.boolean() })).properties).toEqual({ at: {}, on: { type: "boolean" } });
  });
});

const endless = () => s.object({ next: s.optional(s.lazy(() => endless())) });

it.each([
  [[s.int(), { target: "draft-04" }], 'The option "target" must be one of'],
  [[s.int(), { indent: 2 }], 'Unknown option "indent"'],
  [[s.int(), { keys: "snek" }], 'The option "keys" must be one of'],
  [[{ a: s.int() }, { keys: () => 1 }], "must return a string, not 1"],
  [
    [{ userId: s.int(), user_id: s.int() }, { keys: "snake" }],
    'The keys "userId" and "user_id" both become "user_id".',
  ],
  [[undefined], "Expected a shape"],
  [[s.string], "A function is not a shape"],
  [[endless()], "contains itself with no end"],
])("a mistake is a TypeError (%#)", (given, message) => {
  expect(() => toJsonSchema(...given)).toThrow(TypeError);
  expect(() => toJsonSchema(...given)).toThrow(message);
});

describe("Standard JSON Schema", () => {
  const order = s.object({
    unitPrice: s.from("price", s.number({ quoted: true })),
    allTags: s.optional(s.oneOrMany(s.string()), []),
  });
  const { input, output } = order["~standard"].jsonSchema;

  it.each(TARGETS)("gives what toJsonSchema gives for %s", (target) => {
    expect(input({ target })).toEqual(toJsonSchema(order, { target }));
    expect(input({ target, libraryOptions: { keys: "kebab" } })).toEqual(
      toJsonSchema(order, { target, keys: "kebab" }),
    );
  });

  it("describes the decoded value as its output", () => {
    expect(output({ target: "openapi-3.0" })).toMatchObject({
      properties: { unitPrice: { type: "number" }, allTags: { type: "array", items: { type: "string" } } },
      required: ["unitPrice", "allTags"],
    });
  });

  it("refuses a target that it does not know", () => {
    expect(() => output({ target: "draft-04" })).toThrow(TypeError);
  });
});

describe("a decoder as a Standard Schema", () => {
  const user = s.object({ userId: s.int(), eMail: s.string() });

  it("validates with its options as they were, and reports every issue", () => {
    const options = { as: user, keys: "camel", rename: { mail: "eMail" }, unknownKeys: "reject" };
    const { validate } = decoder(options)["~standard"];
    options.keys = undefined;
    expect(validate({ user_id: 1, mail: "a" })).toEqual({ value: { userId: 1, eMail: "a" } });
    expect(validate({ user_id: "1", mail: 2 }).issues.map(({ path }) => path)).toEqual([["user_id"], ["mail"]]);
    expect(validate({ user_id: 1, mail: "a", more: 1 }).issues).toHaveLength(1);
    expect(decoder({ as: user, errors: "first" })["~standard"].validate({}).issues).toHaveLength(1);
  });

  it("follows a path, skips items by onError, and needs no shape", () => {
    const ids = decoder({ at: "ids[*]", as: s.int(), onError() {} });
    expect(ids["~standard"].validate({ ids: [1, "x", 3] })).toEqual({ value: [1, 3] });
    expect(decoder({ keys: "camel" })["~standard"].validate({ a_b: 1 })).toEqual({ value: { aB: 1 } });
    expect(decoder()["~standard"].validate(1)).toEqual({ value: 1 });
  });

  it("has a JSON Schema of what it takes", () => {
    const as = s.tagged("event_type", { push: s.object({ eventType: s.string(), userId: s.int() }) });
    const { jsonSchema, validate } = decoder({ as, keys: "camel", rename: { uid: "userId" } })["~standard"];
    const schema = jsonSchema.input({ target: "draft-07" });
    expect(schema.required).toEqual(["eventType", "uid"]);
    expect(validate({ eventType: "push", uid: 1 })).toEqual({ value: { eventType: "push", userId: 1 } });
    expect(jsonSchema.input({ target: "draft-07", libraryOptions: { keys: "snake" } }).required).toEqual([
      "event_type",
      "uid",
    ]);
    expect(() => decoder({ as, at: "a" })["~standard"].jsonSchema.input({ target: "draft-07" })).toThrow(
      'without "at"',
    );
  });
});
