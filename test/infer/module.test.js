import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { decode } from "../../dist/index.js";
import { toShape } from "../../dist/infer.js";
import { listShared, readShared, withShared } from "../shared.js";
import { expectToCompile } from "../support/compiles.js";
import { ODD_KEYS, optionsOf, surveyOf } from "./support.js";

const ROOT = join(import.meta.dirname, "../..");

/** Decodes an input with the module and the live shape that were inferred from it. Gives the module and the result. */
function roundTrip(input, options = {}) {
  const survey = surveyOf(input, options);
  const module = survey.module();
  const moduleOptions = { ...optionsOf(module), unknownKeys: "reject" };
  const result = decode(input, moduleOptions);
  expect(decode(input, { ...moduleOptions, as: toShape(survey.type(), options) })).toEqual(result);
  return { module, result };
}

function expectModulesToCompile(modules) {
  mkdirSync(join(ROOT, "node_modules/.cache"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, "node_modules/.cache/infer-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = { "decant-json": [join(ROOT, "dist/index.d.ts")] };
  const compilerOptions = { strict: true, noEmit: true, noUnusedLocals: true, module: "nodenext", types: [], paths };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files: modules.map((_, index) => `${index}.mts`) }),
  );
  for (const [index, module] of modules.entries()) writeFileSync(join(folder, `${index}.mts`), module);
  expectToCompile(folder);
}

const moduleOf = (value, options) =>
  roundTrip(typeof value === "string" ? value : JSON.stringify(value), options).module;

describe("an inferred module", () => {
  it("allows Infinity only if a number overflows", () => {
    for (const huge of ["1e999", "-2E+400", "9".repeat(400)]) expect(moduleOf(`[0.5,${huge}]`)).toContain('["nan"]');
    for (const text of ["[1e308,1e-999,-1.5]", "9".repeat(400)]) expect(moduleOf(text)).not.toContain("nan");
  });

  it("has named shapes, each declared once", () => {
    const text = `{"users": [
      {"user_id": 9007199254740993, "born": "1990-01-02", "home": {"lat": 1.5}, "work": {"lat": 2.5}, "avatarURL": null, "tags": []},
      {"user_id": 2, "born": null, "home": {"lat": 0}, "avatarURL": "a", "tags": [], "scores": {"2024": 1}}
    ], "next_page": null}`;
    expect(
      moduleOf(text, { keys: "camel" }),
    ).toBe(`// Inferred from a sample: other input may have other fields, or lack some.
// The input's keys are in the style "snake". A field that does not follow it has s.from().
import { type Infer, s } from "decant-json";

export const Home = s.object({
  lat: s.number(),
});
export type Home = Infer<typeof Home>;

export const User = s.object({
  userId: s.bigint(),
  born: s.nullable(s.date()),
  home: Home,
  work: s.optional(Home),
  avatarUrl: s.from("avatarURL", s.nullable(s.string())),
  tags: s.array(s.any()), // always empty
  scores: s.optional(s.record(s.int())),
});
export type User = Infer<typeof User>;

export const Root = s.object({
  users: s.array(User),
  nextPage: s.any(), // only null was seen
});
export type Root = Infer<typeof Root>;

/** As in decode(input, options). */
export const options = { as: Root, keys: "camel" } as const;

export default Root;
`);
  });

  it("is named after the path", () => {
    expect(moduleOf({ entries: [{ id: 1 }] }, { at: "entries[*]" })).toContain('{ as: Entry, at: "entries[*]" }');
  });

  it.each([
    ["9007199254740991,-9007199254740991", "s.int()"],
    ["1,-9007199254740992", "s.bigint()"],
    ["1,1.0", "s.number()"],
    ['"2024-02-29T10:00:00Z","Sun Aug 31 00:29:15 +0000 2014"', "s.date()"],
    ['"2024-02-29","2023-02-29"', "s.string()"],
    ['"20240229"', "s.string()"],
    ['1,"a",null', "s.nullable(s.union([s.string(), s.int()]))"],
  ])("takes %s as %s", (items, shape) => {
    expect(moduleOf(`[${items}]`)).toContain(`Root = s.array(${shape});`);
  });

  it("keeps both a large integer and a string exact", () => {
    expect(roundTrip('[9007199254740993,"7","x"]').result).toEqual([9007199254740993n, "7", "x"]);
  });

  it("finds a tag that comes late, and types what follows it for each variant", () => {
    const { inner } = surveyOf([
      { id: 1, type: "push", data: 1 },
      { id: 2, type: "fork", data: "a" },
    ]).type();
    const fields = (kind) => [
      { key: "id", type: { kind: "int" }, isOptional: false },
      { key: "data", type: { kind }, isOptional: false },
    ];
    expect(inner.key).toBe("type");
    expect(inner.variants.map(({ tag, type }) => [tag, type.fields])).toEqual([
      ["push", fields("int")],
      ["fork", fields("string")],
    ]);
  });

  it("finds a tag of any name that explains the keys again and again", () => {
    const shapes = [
      { r: 1, shape: "circle" },
      { side: 1, shape: "square" },
    ];
    expect(moduleOf([...shapes, ...shapes])).toContain('s.tagged("shape"');
    expect(moduleOf(shapes)).not.toContain("s.tagged");
  });

  it.each([
    ["changes nothing", '[{"type":"a","x":1},{"type":"b","x":null}]'],
    ["is missing once", '[{"type":"a","x":1},{"type":"b","y":1},{"x":1}]'],
    ["comes twice", '[{"type":"a","x":1},{"type":"b","y":1,"type":"a"}]'],
  ])("takes no tag that %s", (_, text) => {
    expect(moduleOf(text)).not.toContain("s.tagged");
  });

  it("gives two keys that convert to one name a field each", () => {
    const { result } = roundTrip('{"userId":1,"user_id":2,"full_name":3}', { keys: "camel" });
    expect(result).toEqual({ userId2: 1, userId: 2, fullName: 3 });
  });

  it("keeps odd keys as text", () => {
    const text = `{${ODD_KEYS.map((key, index) => `${JSON.stringify(key)}:${index % 2 ? index : `{${JSON.stringify(key)}:1,"b":2}`}`)}}`;
    const { module, result } = roundTrip(text);
    expect(JSON.stringify(result)).toBe(JSON.stringify(JSON.parse(text)));
    expect(module).toContain('"\\u001b[31m": ');
    expect(module.replaceAll("\n", "")).not.toMatch(/[\p{C}\p{Zl}]/u);
    const deep = `${'{"a":['.repeat(40)}{"a_b":1,"aB":2}${"]}".repeat(40)}`;
    expectModulesToCompile([
      module,
      moduleOf(text, { keys: "camel" }),
      moduleOf(deep, { keys: "camel" }),
      moduleOf(`${"[".repeat(40)}${"]".repeat(40)}`),
    ]);
  });

  it("decodes whatever it came from, and passes the type checker", () => {
    const key = fc.oneof(
      {
        weight: 4,
        arbitrary: fc.constantFrom("type", "Type", "kind", "eventType", "a_b", "aB", "AB", "aB2", "x", "items"),
      },
      fc.constantFrom(...ODD_KEYS),
    );
    const word = fc.constantFrom('"a"', '"b"', '"true"', '"constructor"');
    const scalar = fc.constantFrom(
      '"2024-05-01"',
      '"12"',
      '""',
      "1",
      "-0",
      "1.5",
      "1e999",
      "9007199254740993",
      "true",
      "null",
    );
    const memberOf = (value) => fc.tuple(key, value).map(([name, text]) => `${JSON.stringify(name)}:${text}`);
    const { document } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, fc.oneof(word, scalar), tie("object"), tie("document")),
      object: fc.array(memberOf(tie("value")), { maxLength: 4 }).map((members) => `{${members}}`),
      // With the same key in each, at any position, which is what makes a tag.
      tagged: fc
        .tuple(
          key,
          fc.array(fc.tuple(word, fc.nat(3), fc.array(memberOf(tie("value")), { maxLength: 3 })), { maxLength: 4 }),
        )
        .map(([name, objects]) =>
          objects.map(([tag, at, members]) => `{${members.toSpliced(at, 0, `${JSON.stringify(name)}:${tag}`)}}`),
        ),
      document: fc.oneof(tie("tagged"), fc.array(tie("value"), { maxLength: 4 })).map((items) => `[${items}]`),
    }));
    const options = fc.record(
      {
        keys: fc.constantFrom("camel", "snake", "pascal", "constant", "lower"),
        rename: fc.constantFrom({ x: "type" }, { type: "x", x: "type" }, { kind: "__proto__" }, { a_b: "x" }),
        at: fc.constant("[*]"),
      },
      { requiredKeys: [], noNullPrototype: true },
    );
    const modules = [];
    fc.assert(
      fc.property(document, options, (text, given) => void modules.push(roundTrip(text, given).module)),
      { seed: 14, numRuns: 300 },
    );
    expect(modules.filter((module) => module.includes("s.tagged")).length).toBeGreaterThan(15);
    expectModulesToCompile(modules.slice(0, 100));
  });

  withShared("corpus", () => {
    it("decodes each file of the corpus, and passes the type checker", () => {
      const modules = listShared("corpus").flatMap((name) => {
        const format = name.endsWith(".ndjson") ? "ndjson" : undefined;
        return [undefined, "camel"].map((keys) => roundTrip(readShared("corpus", name), { format, keys }).module);
      });
      expectModulesToCompile(modules);
    });
  });
});
