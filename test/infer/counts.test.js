import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode } from "../../dist/index.js";
import { Survey, toShape } from "../../dist/infer.js";
import { countAt, nameOf, objectOf, surveyOf } from "./support.js";

const countsOf = (survey) =>
  survey.outline().map(({ path, count, isPartial }) => `${path} ${count}${isPartial ? "+" : ""}`);

/** Checks one row in every `stride`. Returns the rows. */
function expectTrueCounts(text, options = {}, stride = 1) {
  const rows = surveyOf(text, options).outline();
  for (const { path, count, isPartial } of rows.filter((_, index) => index % stride === 0)) {
    if (isPartial) expect(countAt(text, path), path).toBeGreaterThanOrEqual(count);
    else expect(count, path).toBe(countAt(text, path));
  }
  return rows;
}

/** Each object has a scalar among its members, so nothing looks like a map. */
const tree = (depth) => (depth === 0 ? 1 : { n: 1, ...objectOf(5, (index) => [nameOf(index), tree(depth - 1)]) });

const key = fc.constantFrom("a", "b", "type", "0", "1", "17", "2024-05-01", "*", "k".repeat(300));
const { value: json } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    fc.constantFrom("1", "1.5", '"x"', '"y"', "null"),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items}]`),
    fc
      .uniqueArray(fc.tuple(key, tie("value")), { maxLength: 4, selector: ([name]) => name })
      .map((members) => `{${members.map(([name, value]) => `"${name}":${value}`)}}`),
  ),
}));

describe("a count equals what its path selects, or is marked as partial", () => {
  it("in random documents", () => {
    const tally = { exact: 0, partial: 0 };
    const property = fc.property(json, fc.constantFrom(undefined, "..a", "..*"), (text, at) => {
      for (const { isPartial } of expectTrueCounts(`[${text},{"a":${text}}]`, { at })) {
        if (at === undefined) tally[isPartial ? "partial" : "exact"]++;
      }
    });
    fc.assert(property, { seed: 19, numRuns: 400 });
    expect(tally.exact).toBeGreaterThan(20 * tally.partial);
  });

  it("in random documents that are folded as they are read, whose shapes decode them", () => {
    const property = fc.property(fc.array(json, { minLength: 1, maxLength: 6 }), (values) => {
      // The long key at the end folds the others.
      const text = `{${values.map((value, index) => `"${nameOf(index)}":${value}`)},"${"k".repeat(300)}":0}`;
      expectTrueCounts(text);
      const as = toShape(surveyOf(text).type());
      expect(decode(text, { as, unknownKeys: "reject" })).toEqual(JSON.parse(text));
    });
    fc.assert(property, { seed: 19, numRuns: 300 });
  });

  it("where a path holds both objects and arrays", () => {
    const text = '[{"x":{"v":1,"w":{"v":2}}},{"x":[{"v":3}]}]';
    expect(countsOf(surveyOf(text)).slice(2)).toEqual([
      "[*].x 2",
      "[*].x.v 1",
      "[*].x.w 1",
      "[*].x.w.v 1",
      "[*].x[*] 3",
      "[*].x[*].v 2",
    ]);
  });

  it("where there are more paths than fit in memory", () => {
    const text = JSON.stringify([tree(6), { late: { n: 1 } }, tree(6)]);
    const rows = expectTrueCounts(text, {}, 499);
    expect(rows.some((row) => row.isCut)).toBe(true);
    expect(rows.length).toBeLessThan(30_000);
  });

  it("where a skipped key gets a row later", () => {
    const nest = (value) => ({ a: { a: { a: { a: { a: { a: { a: value } } } } } } });
    // The long key folds `big` once it has filled the tree, and so frees memory.
    const rows = [{ deep: nest({ x: 1 }), big: tree(6) }, { deep: nest({ y: 1 }) }];
    const flat = { ["k".repeat(300)]: 1 };
    const text = JSON.stringify([...rows, { big: flat }, { deep: nest({ y: 1 }) }]);
    const counts = countsOf(surveyOf(text)).filter((line) => /\.a\.[xy] /.test(line));
    expect(counts).toEqual(["[*].deep.a.a.a.a.a.a.a.x 1", "[*].deep.a.a.a.a.a.a.a.y 1+"]);
  });
});

describe("a map too large for the budget of paths", () => {
  const feature = (index) => ({
    type: index % 2 ? "css" : "api",
    ...(index % 2 ? { rule: "a" } : { since: "2024-05-01" }),
    table: objectOf(120, (column) => [nameOf(column), column]),
  });
  const survey = surveyOf({ data: objectOf(200, (index) => [nameOf(index), feature(index)]), updated: 1 });

  it("is folded with every count whole", () => {
    expect(countsOf(survey).slice(0, 5)).toEqual([
      "$ 1",
      "data 1",
      "data.* 200",
      "data.*.type 200",
      "data.*.since 100",
    ]);
    expect(survey.outline().filter((row) => row.isCut || row.isPartial)).toEqual([]);
  });

  it("keeps its values' tag, dates and columns", () => {
    const { variants } = survey.type().fields[0].type.inner;
    const fieldsOf = ({ fields }) => fields.map(({ key, type, isOptional }) => [key, type.kind, isOptional].join());
    expect(variants.map(({ tag, type }) => [tag, ...fieldsOf(type)])).toEqual([
      ["api", "since,date,false", "table,object,false"],
      ["css", "table,object,false", "rule,string,false"],
    ]);
  });
});

describe("after a fault", () => {
  function surveyToFault(text, options) {
    const survey = new Survey(options);
    expect(() => survey.write(text).end()).toThrow(/Expected|ends/);
    return survey;
  }

  it.each([
    ['{"a":[1,2,}', ["$ 1", "a 1", "a[*] 2"]],
    ['[{"a":1},{"a":2,"b":[3,', ["$ 1", "[*] 1", "[*].a 1"]],
    ['[{"a":1,"b":', ["$ 1"]],
    ['[{"rows":[{"a":1},{"a":2', ["$ 1", "[*] 1", "[*].rows 1", "[*].rows[*] 1", "[*].rows[*].a 1"]],
    ['{"17":{"a":1},"18":{"a":2,', ["$ 1", "* 1", "*.a 1"]],
    ['{"a":1,"b"', ["$ 1", "a 1"]],
  ])("%s has no count of the half-read item", (text, counts) => {
    expect(countsOf(surveyToFault(text))).toEqual(counts);
  });

  it("the half-read item does not change the type", () => {
    const whole = '[{"n":1,"on":"2024-05-01","e":[{"type":"a","x":1},{"type":"b","y":1}],"z":1}';
    const cut = ',{"n":1.5,"on":"soon","e":[{"type":"a"},{"type":"c","w":1}],"new":1,';
    expect(surveyToFault(whole + cut).type()).toEqual(surveyOf(`${whole}]`).type());
  });

  it("skipped lines leave no count, wherever they are cut", () => {
    const line = fc.tuple(json, fc.option(fc.nat(), { freq: 2 })).map(([value, cut]) => {
      const text = `{"a":${value}}`;
      return { text: cut === null ? text : text.slice(0, 1 + (cut % (text.length - 1))), isBad: cut !== null };
    });
    const property = fc.property(fc.array(line, { maxLength: 6 }), (lines) => {
      const survey = new Survey({ format: "ndjson" }, "full", () => {});
      survey.write(lines.map(({ text }) => `${text}\n`).join("")).end();
      const sound = lines.flatMap(({ text, isBad }) => (isBad ? [] : text));
      expect(survey.outline()[0]?.count ?? 0).toBe(sound.length);
      for (const { path, count, isPartial } of survey.outline()) {
        if (!isPartial) expect(count, path).toBe(countAt(sound.join(), path));
      }
      const as = toShape(survey.type());
      for (const text of sound) expect(decode(text, { as, unknownKeys: "reject" })).toEqual(JSON.parse(text));
    });
    fc.assert(property, { seed: 19, numRuns: 400 });
  });
});
