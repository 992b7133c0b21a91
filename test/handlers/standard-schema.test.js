import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decode, decodeAsync, reshape, s, TokenTable } from "../../src/index.js";
import { make, Point, raise } from "../support/samples.js";
import { fails, gives, thrownBy } from "../support/ways.js";

const LIBRARIES = {
  zod: {
    user: z.object({ userName: z.string().trim(), age: z.number().min(0).default(0) }),
    waiting: z.string().refine(async () => true),
  },
  valibot: {
    user: v.object({ userName: v.pipe(v.string(), v.trim()), age: v.optional(v.pipe(v.number(), v.minValue(0)), 0) }),
    waiting: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  },
};

describe.each(Object.entries(LIBRARIES))("s.check with %s", (_library, { user, waiting }) => {
  const as = s.array(s.check(user));
  const text = '[{"user_name":" bot "}]';
  const expected = [{ userName: "bot", age: 0 }];
  gives("gives the schema's output", text, { as, keys: "camel" }, expected);
  gives("shows it no tokens", text, { as, keys: "camel", tokens: new TokenTable(["userName"]) }, expected);
  gives("may be left out", text, { as: [user], keys: "camel" }, expected);
  fails("reports its first issue", '[{"userName":"","age":-1▸}]', { as }, "INVALID", "/0", /\(age: /);
  fails("is required as a field", "{▸}", { as: s.object({ user }) }, "MISSING_FIELD", "");

  it("keeps every issue as the cause", () => {
    const { issues } = user["~standard"].validate({ age: -1 });
    expect(issues).toHaveLength(2);
    expect(thrownBy(() => decode('[{"age":-1}]', { as })).cause).toEqual(issues);
  });

  it("refuses an async schema as a mistake in the program, which onError does not hide", async () => {
    const options = { at: "[*]", as: s.check(waiting), onError: () => {} };
    const refusal = { name: "TypeError", message: expect.stringMatching(/async schema/) };
    expect(thrownBy(() => decode('["a"]', options))).toMatchObject(refusal);
    expect(thrownBy(() => reshape(["a"], options))).toMatchObject(refusal);
    await expect(decodeAsync('["a"]', options)).rejects.toMatchObject(refusal);
  });
});

describe.each([
  ["zod", z.string().optional(), z.string().default("user"), z.array(z.string()).default(() => [])],
  ["valibot", v.optional(v.string()), v.optional(v.string(), "user"), v.optional(v.array(v.string()), () => [])],
])("an optional %s schema as a field", (_library, nick, role, list) => {
  const as = s.object({ nick, role });
  gives("is asked about a missing field", "{}", { as }, { role: "user" });
  gives("checks one that is there", '{"nick":"n","role":"r"}', { as }, { nick: "n", role: "r" });
  gives("is asked in a template", "{}", { as: { nick, role: s.from("r", role) } }, { role: "user" });
  gives("is asked in a class", "{}", { as: s.struct(Point, { x: nick, y: role }) }, make(Point, { y: "user" }));
  gives("is not asked under s.optional", "{}", { as: s.object({ role: s.optional(role) }) }, {});

  it("makes a default for each result", () => {
    const [first, second] = decode("[{},{}]", { as: [s.object({ list })] });
    expect(first.list).toEqual([]);
    expect(first.list).not.toBe(second.list);
  });
});

fails("a coercing schema invents no field", "{▸}", { as: s.object({ a: z.coerce.string() }) }, "MISSING_FIELD", "");
gives("our own optional shape is asked too", "{}", { as: s.object({ a: s.check(s.optional(s.int(), 5)) }) }, { a: 5 });

describe("a zod transform that throws", () => {
  const as = z.string().transform(BigInt);
  fails("is a fault of the input", '▸"x"', { as }, "INVALID", "", /Cannot convert x/);

  it("goes to onError, with its cause", () => {
    const causes = [];
    expect(decode('["1","x","3"]', { at: "*", as, onError: (error) => causes.push(error.cause) })).toEqual([1n, 3n]);
    expect(causes).toEqual([expect.any(SyntaxError)]);
  });
});

// Vitest fails the run on an unhandled rejection.
it("an async schema that rejects leaves no unhandled rejection behind", async () => {
  const rejecting = v.pipeAsync(
    v.string(),
    v.checkAsync(async () => raise(new Error("down"))),
  );
  expect(() => decode('"a"', { as: s.check(rejecting) })).toThrow(/async schema/);
  await new Promise(setImmediate);
});

describe("a shape as a Standard Schema", () => {
  const shape = s.object({ at: s.array(s.struct(Point, { x: s.int() })), when: s.date() });
  const { version, vendor, validate } = shape["~standard"];
  const good = { at: [{ x: 1 }], when: "2024-05-01" };
  const output = { at: [make(Point, { x: 1 })], when: new Date("2024-05-01") };

  it("names itself", () => expect({ version, vendor }).toEqual({ version: 1, vendor: "decant-json" }));
  it("gives a value", () => expect(validate(good)).toStrictEqual({ value: output }));

  it("gives an issue with a path", () => {
    const issues = [{ message: expect.stringMatching(/^Expected an integer/), path: ["at", 0, "x"] }];
    expect(validate({ at: [{ x: "1" }], when: "2020-01-02" })).toEqual({ issues });
  });

  it.each([undefined, null, () => {}, Symbol("s"), 1n, new Set()])(
    "gives an issue, and does not throw, for %s",
    (value) => {
      expect(validate(value).issues).toHaveLength(1);
    },
  );

  it("takes undefined when it is optional", () => {
    expect(s.optional(s.int())["~standard"].validate(undefined)).toEqual({ value: undefined });
    expect(s.optional(s.int(), 5)["~standard"].validate(undefined)).toEqual({ value: 5 });
  });

  it("works in consumers of the standard", () => {
    expect(good).toEqual(expect.schemaMatching(shape));
    expect({ at: 1 }).not.toEqual(expect.schemaMatching(shape));
    expect(z.prettifyError(validate({ at: [{ x: "1" }] }))).toContain("at[0].x");
  });

  gives("works in s.check", JSON.stringify(good), { as: s.check(shape) }, output);
});
