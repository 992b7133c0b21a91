import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode } from "../../dist/index.js";
import { Survey } from "../../dist/infer.js";
import { listShared, readShared, withShared } from "../shared.js";
import { nameOf, ODD_KEYS, objectOf, surveyOf } from "./support.js";

const pathsOf = (input, options) =>
  surveyOf(input, options)
    .outline()
    .map(({ path }) => path);

describe("an outline", () => {
  it("gives each path's kinds, count, bytes and example", () => {
    const text = '{"data":[{"id":1,"bio":null},{"id":22,"bio":""},{"id":3,"bio":"Hi"}]}';
    const rows = surveyOf(text).outline();
    expect(
      rows.map(({ path, depth, kinds, count, bytes, example }) => [path, depth, `${kinds}`, count, bytes, example]),
    ).toEqual([
      ["$", 0, "object", 1, 69, ""],
      ["data", 1, "array", 1, 67, ""],
      ["data[*]", 2, "object", 3, 56, ""],
      ["data[*].id", 3, "number", 3, 19, "1"],
      ["data[*].bio", 3, "string,null", 3, 28, '"Hi"'],
    ]);
    expect(rows[1].share).toBe(67 / 69);
  });

  it("starts at the path that was asked for", () => {
    expect(pathsOf({ data: [{ id: 1 }], next: 2 }, { at: "data[*]" })).toEqual(["data[*]", "data[*].id"]);
  });

  it.each([
    ["ids", { 17: { n: 1 }, 18: { n: 2 } }],
    ["dates", { "2024-05-01": { n: 1 } }],
    ["names with one sort of object", objectOf(20, (index) => ["x".repeat(index + 1), { n: 1 }])],
    ["a very long key", { ["k".repeat(300)]: { n: 1 } }],
  ])("folds an object keyed by %s", (_, value) => {
    expect(pathsOf({ by: value })).toEqual(["$", "by", "by.*", "by.*.n"]);
  });

  it("folds objects that each have keys of their own, and keeps a wide one whose keys come again", () => {
    const names = Array.from({ length: 40 }, (_, index) => "x".repeat(index + 1));
    expect(pathsOf(names.map((name) => ({ [name]: "1.0" })))).toEqual(["$", "[*]", "[*].*"]);
    expect(pathsOf([1, 2].map(() => objectOf(40, (index) => [names[index], "a"])))).toHaveLength(42);
  });

  it.each([
    ["numbered names", objectOf(20, (index) => [`e${index - 15}`, "a"])],
    ["prefixed serial numbers", { user_1001: 1, user_1002: 2 }],
    ["many ids and one name", { ...objectOf(20, (index) => [index, 1]), uids: "a" }],
  ])("folds an object keyed by %s", (_, value) => {
    expect(pathsOf({ by: value })).toEqual(["$", "by", "by.*"]);
  });

  const years = (count) => objectOf(count, (index) => [1900 + index, "0"]);
  const twice = (row) => [row, row];

  it.each([
    ["names with years", [{ shop_name: "a", sales_2023: 1, sales_2024: 2 }]],
    ["names with years, in one object", { sales_2023: 1, sales_2024: 2 }],
    ["names that start with a digit", { "1. open": 1, "24h_volume": 2 }],
    ["a name and years, in one object", { name: "a", 2023: 1, 2024: 2 }],
    ["a name and many years, in one row", [{ name: "a", ...years(60) }]],
    ["years alone, in every row", twice(years(60))],
    ["a numbered series, in every row", twice(objectOf(40, (index) => [`q${index}`, 1]))],
    ["a thousand names, in every row", twice(objectOf(1000, (index) => [nameOf(index), 1]))],
    ["a label and sparse names", Array.from({ length: 40 }, (_, index) => ({ id: "a", [nameOf(index)]: "b" }))],
  ])("keeps the fields of %s", (_, value) => {
    const keys = new Set([value].flat().flatMap(Object.keys));
    const type = surveyOf(value).type();
    expect((type.inner ?? type).fields.map(({ key }) => key)).toEqual([...keys]);
    expect(pathsOf(value)).toHaveLength(keys.size + (Array.isArray(value) ? 2 : 1));
  });

  it("keeps the columns of NDJSON, and folds a set of ids inside each row", () => {
    const line = `${JSON.stringify({ 2023: 1, 2024: 2, by: years(2) })}\n`;
    expect(pathsOf(line + line, { format: "ndjson" })).toEqual(["$", '["2023"]', '["2024"]', "by", "by.*"]);
  });

  it.each(ODD_KEYS)("writes the key %j as a path that finds it, with no control character", (key) => {
    const text = `{${JSON.stringify(key)}:${JSON.stringify(key)},"first":1,"second":2}`;
    const { path, example } = surveyOf(text).outline()[1];
    expect(decode(text, { at: path })).toBe(key);
    expect(JSON.parse(example)).toBe(key);
    expect(path + example).not.toMatch(/[\p{C}\p{Zl}]/u);
  });

  it("is the same wherever the input is cut, and so is the type", () => {
    const long = ["é".repeat(400), "2024-05-01", "\n".repeat(300)].map((text) => JSON.stringify(text));
    const scalars = [...long, "9".repeat(700), `${"9".repeat(700)}.5`, "-1", "null"];
    const text = `{${scalars.map((scalar, index) => `"k${index}": ${scalar}`)}, "${"k".repeat(200)}": [${scalars}]}`;
    const bytes = new TextEncoder().encode(text);
    const whole = surveyOf(bytes);
    const property = fc.property(fc.integer({ min: 1, max: 900 }), (size) => {
      const survey = new Survey();
      for (let from = 0; from < bytes.length; from += size) survey.write(bytes.subarray(from, from + size));
      expect(survey.end().outline()).toEqual(whole.outline());
      expect(survey.type()).toEqual(whole.type());
    });
    fc.assert(property, { seed: 14, numRuns: 100 });
  });

  withShared("corpus", () => {
    it.each(listShared("corpus").filter((name) => name.endsWith(".json")))(
      "of %s counts what each path selects",
      (name) => {
        const bytes = readShared("corpus", name);
        const rows = surveyOf(bytes, {}, "plain").outline();
        expect(surveyOf(bytes).outline()).toEqual(rows);
        for (const { path, count } of rows.filter((_, index) => index % 7 === 3)) {
          const found = decode(bytes, { at: path });
          expect([path, path.includes("*") ? found.length : 1]).toEqual([path, count]);
        }
      },
    );
  });
});

describe("an outline stays small", () => {
  it("for many distinct keys", () => {
    const rows = surveyOf(objectOf(50_000, (index) => [`name_${index.toString(36)}`, index])).outline();
    expect(rows.map(({ path, count }) => [path, count])).toEqual([
      ["$", 1],
      ["*", 50_000],
    ]);
  });

  it("for deep nesting", () => {
    const rows = surveyOf(`${'{"a":['.repeat(5000)}${"]}".repeat(5000)}`, { limits: { depth: Infinity } }).outline();
    expect(rows.map(({ isCut }) => isCut)).toEqual([...Array(32).fill(false), true]);
  });

  it("for many distinct paths, and still has room near the root", () => {
    const tree = (depth) => (depth === 0 ? 1 : { left: tree(depth - 1), right: tree(depth - 1) });
    const paths = pathsOf({ tree: tree(16), meta: { next: 1 } });
    expect(paths.length).toBeLessThan(30_000);
    expect(paths.slice(-2)).toEqual(["meta", "meta.next"]);
  });
});
