import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decode, reshape, s } from "../../src/index.js";
import { thrownBy } from "../support/ways.js";

const problemOf = (input, options, problemOptions) => thrownBy(() => decode(input, options)).toProblem(problemOptions);
const pointersOf = ({ errors }) => errors.map(({ pointer }) => pointer);

describe("toProblem", () => {
  it("lists every issue, with what was expected", () => {
    const as = s.object({ age: s.int({ min: 0 }), tags: s.array(s.string({ maxLength: 1 })), name: s.string() });
    expect(problemOf('{"age":-1,"tags":[2,"ab"]}', { as, errors: "all" })).toEqual({
      status: 400,
      title: "Bad Request",
      detail: "The input has 4 errors.",
      errors: [
        { pointer: "/age", code: "INVALID", detail: "Expected at least 0." },
        { pointer: "/tags/0", code: "WRONG_TYPE", detail: "Expected a string." },
        { pointer: "/tags/1", code: "INVALID", detail: "Expected a length of at most 1." },
        { pointer: "/name", code: "MISSING_FIELD", detail: "This field is required." },
      ],
    });
  });

  it("answers 413 only for totalBytes", () => {
    expect(problemOf("[1,2]", { limits: { totalBytes: 3 } })).toMatchObject({
      status: 413,
      title: "Content Too Large",
      detail: "The input is too long (the limit is 3).",
    });
    expect(problemOf("[[]]", { limits: { depth: 1 } }).status).toBe(400);
  });

  it("says where text that is not JSON goes wrong", () => {
    expect(problemOf("[1,\n]").detail).toBe("The text is not valid JSON. See line 2, column 1.");
  });

  it("names a missing field as the client spells it", () => {
    const as = s.object({
      shipTo: s.object({ postCode: s.string(), line: s.from("a/1", s.string()), renamed: s.int() }),
      paidBy: s.tagged("payKind", { card: s.object({}) }),
    });
    const options = { as, keys: "camel", rename: { old: "renamed" }, errors: "all" };
    const pointersIn = (keys) => pointersOf(problemOf('{"ship_to":{},"paid_by":{}}', options, { keys }));
    expect(pointersIn("snake")).toEqual(["/ship_to/post_code", "/ship_to/a~11", "/ship_to/old", "/paid_by/pay_kind"]);
    expect(pointersIn(undefined)[0]).toBe("/ship_to/postCode");
    expect(pointersIn((name) => name.toUpperCase())[0]).toBe("/ship_to/POSTCODE");
  });

  it("keeps the message of a schema, a refinement or a bound", () => {
    const as = s.object({
      homeAddress: z.object({ postCode: z.string("Give a post code") }),
      count: s.refine(s.int(), (count) => count % 2 === 0, "Must be even"),
    });
    const options = { as, keys: "camel", errors: "all" };
    expect(problemOf('{"home_address":{"post_code":1},"count":1}', options, { keys: "snake" }).errors).toEqual([
      { pointer: "/home_address/post_code", code: "INVALID", detail: "Give a post code" },
      { pointer: "/count", code: "INVALID", detail: "Must be even" },
    ]);
  });

  it("works for an error of reshape", () => {
    expect(pointersOf(thrownBy(() => reshape([1], { as: [s.string()] })).toProblem())).toEqual(["/0"]);
  });

  it.each([[{ key: "snake" }], [{ keys: "Snake" }], ["snake"], [null]])("refuses the options %j", (options) => {
    expect(() => problemOf("", {}, options)).toThrow(TypeError);
  });

  const leak = (value) => {
    throw new Error(`Leaked ${JSON.stringify(value)}`);
  };
  const card = s.tagged("kind", { card: s.object({}) }, { other: s.object({ kind: s.string() }) });

  it.each([
    ["WRONG_TYPE", '"SECRET"', { as: s.int() }],
    ["WRONG_TYPE", '"4242"', { as: s.int() }],
    ["WRONG_TYPE", "4242.5", { as: s.int() }],
    ["WRONG_TYPE", '"SECRET"', { as: s.enum(["a"]) }],
    ["WRONG_TYPE", '"SECRET"', { as: s.date() }],
    ["WRONG_TYPE", '{"kind":"SECRET"}', { as: s.tagged("kind", { card: s.object({}) }) }],
    ["WRONG_TYPE", '["SECRET"]', { as: s.tuple([s.string(), s.int()]) }],
    ["INVALID", "4242", { as: s.int({ max: 9 }) }],
    ["INVALID", "4242e999", { as: s.number() }],
    ["INVALID", '"SECRET"', { as: s.string({ pattern: /PATTERN/ }) }],
    ["INVALID", '{"a":1}', { as: s.record(s.int(), { key: s.string({ pattern: /PATTERN/ }) }) }],
    ["INVALID", '"SECRET"', { as: s.transform(s.string(), leak) }],
    ["INVALID", '"SECRET"', { as: s.refine(s.string(), leak, "Not so") }],
    ["INVALID", '"SECRET"', { as: s.choose(leak) }],
    ["INVALID", '"SECRET"', { as: z.string().transform(leak) }],
    ["INVALID", "4242", { numbers: leak }],
    ["DUPLICATE_KEY", '{"kind":"card","kind":"SECRET"}', { as: card }],
    ["KEY_COLLISION", '{"a_b":"SECRET","aB":1}', { keys: "camel" }],
    ["UNKNOWN_KEY", '{"a":"SECRET"}', { as: s.object({}), unknownKeys: "reject" }],
    ["MISSING_FIELD", '{"a_b":"SECRET"}', { as: s.object({ aB: s.string() }) }],
    ["NOT_FOUND", '{"a":"SECRET","SECRET":1}', { at: "b[*]" }],
    ["NOT_FOUND", '"SECRET"', { at: "b" }],
    ["SYNTAX", '["SECRET",]', {}],
    ["SYNTAX", "Ω", {}],
    ["TRUNCATED", '"SECRET', {}],
    ["LIMIT", '"SECRET"', { limits: { stringBytes: 2 } }],
  ])("holds nothing from the input, a hook or our options: %s in %s", (code, input, options) => {
    const problem = problemOf(input, options);
    expect(problem.errors[0].code).toBe(code);
    expect(JSON.stringify(problem)).not.toMatch(/SECRET|4242|Ω|PATTERN|Leaked|\bs\.\w+\(|\w: [[\\t]|limits|[Ss]et /);
  });
});
