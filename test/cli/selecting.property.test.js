// Holds the command to a plain filter over JSON.parse, with the input cut anywhere.
import { parse as parseCsv } from "csv-parse/sync";
import fc from "fast-check";
import { expect, it } from "vitest";
import { bytesTaken } from "../kernel/support.js";
import { runOn } from "./in-process.js";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isContainer = (value) => typeof value === "object" && value !== null;

const scalar = fc.constantFrom(null, true, 1, -2.5, "1", "x", "", 'é,"\n', "long ".repeat(70));
const objectOf = (value) =>
  fc.array(fc.tuple(fc.constantFrom("a", "b", "c"), value), { maxLength: 4 }).map(Object.fromEntries);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, objectOf(tie("value")), fc.array(tie("value"), { maxLength: 3 })),
}));

/** An object with some of these members, in any order. */
const someOf = (members) =>
  fc
    .tuple(fc.record(members), fc.shuffledSubarray(Object.keys(members), { minLength: 2 }))
    .map(([all, keys]) => Object.fromEntries(keys.map((key) => [key, all[key]])));

const items = fc.oneof(
  { arbitrary: fc.array(fc.oneof(objectOf(value), objectOf(value), value), { maxLength: 4 }), weight: 4 },
  objectOf(value),
  scalar,
);
const group = someOf({ code: value, items, other: value });
const document = fc
  .tuple(someOf({ meta: objectOf(value), rest: value }), fc.array(group, { maxLength: 3 }), fc.boolean())
  .map(([others, groups, isFirst]) => (isFirst ? { groups, ...others } : { ...others, groups }));

const PATHS = [["a"], ["b"], ["a", "b"], ["c", 1], ["a", "*"], ["b", "*", "a"]];
const textOf = (steps) =>
  steps
    .map((step) => (step === "*" || typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .slice(1);

function valuesAt(holder, [step, ...rest]) {
  if (step === undefined) return [holder];
  if (!isContainer(holder)) return [];
  const inner = step === "*" ? Object.values(holder) : Object.hasOwn(holder, step) ? [holder[step]] : [];
  return inner.flatMap((one) => valuesAt(one, rest));
}

const condition = fc.record({
  steps: fc.constantFrom(...PATHS, ["code"], ["top"], ["key"]),
  words: fc.option(fc.subarray(["1", "x", "null", "true", "", "-2.5"], { minLength: 1 })),
  isNegated: fc.boolean(),
});

function holds({ steps, words, isNegated }, record) {
  const found = valuesAt(record, steps);
  if (words === null) return found.some((one) => one !== null);
  return found.some((one) => !isContainer(one) && words.includes(String(one))) !== isNegated;
}

/** `keeps` says whether the paths are picked or omitted. A key passes through arrays. */
function project(holder, paths, keeps) {
  if (!isContainer(holder)) return holder;
  const isArray = Array.isArray(holder);
  const entries = Object.entries(holder).flatMap(([key, inner]) => {
    const below = paths.flatMap(([step, ...rest]) => {
      if (step === "*" || `${step}` === key) return [rest];
      return isArray && typeof step === "string" ? [[step, ...rest]] : [];
    });
    if (below.some((rest) => rest.length === 0)) return keeps ? [[key, inner]] : [];
    return below.length === 0 ? (keeps ? [] : [[key, inner]]) : [[key, project(inner, below, keeps)]];
  });
  return isArray ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** The result as it is printed, or `undefined` if it is filtered out. */
function expectedResult(item, added, { conditions, picked, omitted }) {
  const isAdded = ({ steps }) => ["code", "top", "key"].includes(steps[0]);
  const present = JSON.parse(JSON.stringify(added));
  if (!conditions.every((one) => holds(one, isAdded(one) ? present : item))) return undefined;
  const kept = project(picked ? project(item, picked, true) : item, omitted, false);
  return { ...(isObject(kept) ? kept : { value: kept }), ...present };
}

function cut(text, sizes) {
  const bytes = Buffer.from(text);
  const chunks = [];
  for (let start = 0; start < bytes.length; start += chunks.at(-1).length) {
    chunks.push(bytes.subarray(start, start + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

const sizes = fc.array(fc.constantFrom(1, 2, 7, 40, 300, 100_000), { minLength: 1, maxLength: 4 });

it("--where, --with, --pick, --omit and --keep-envelope equal a plain filter", async () => {
  const rules = fc.record({
    conditions: fc.array(condition, { maxLength: 2 }),
    picked: fc.option(fc.subarray(PATHS, { minLength: 1 }), { freq: 2 }),
    // An index that is omitted counts in the input, which the two steps of the model cannot express.
    omitted: fc.subarray(
      PATHS.filter((steps) => !steps.includes(1)),
      { maxLength: 2 },
    ),
  });
  const layout = fc.record({
    keepsEnvelope: fc.boolean(),
    isPretty: fc.boolean(),
    indent: fc.constantFrom(0, 1),
    skipsBad: fc.boolean(),
  });
  let results = 0;
  const agrees = (documents, given, { keepsEnvelope, isPretty, indent, skipsBad }, chunkSizes) => {
    const printedResults = [];
    const filtered = documents.map((one) => ({
      ...one,
      groups: one.groups.map((parent) => {
        if (!isContainer(parent.items)) return parent;
        const isArray = Array.isArray(parent.items);
        const entries = Object.entries(parent.items).flatMap(([key, item]) => {
          const added = { code: parent.code, top: one.meta.a, key: isArray ? Number(key) : key };
          const result = expectedResult(item, added, given);
          return result === undefined ? [] : [[key, result]];
        });
        printedResults.push(...entries.map(([, result]) => result));
        return { ...parent, items: isArray ? entries.map(([, result]) => result) : Object.fromEntries(entries) };
      }),
    }));
    results += printedResults.length;
    const args = [
      ...["--at", "groups[*].items[*]", "--with", "code=groups[*].code", "--with", "top=meta.a", "--with-key", "key"],
      ...(skipsBad ? ["--from", "ndjson", "--skip-bad"] : ["--from", "concat"]),
      ...given.conditions.flatMap(({ steps, words, isNegated }) => [
        "--where",
        textOf(steps) + (words === null ? "" : `${isNegated ? "!=" : "="}${words}`),
      ]),
      ...(given.picked ? ["--pick", `${given.picked.map(textOf)},code,top,key`] : []),
      ...given.omitted.flatMap((steps) => ["--omit", textOf(steps)]),
      ...(keepsEnvelope ? ["--keep-envelope"] : []),
      ...(isPretty ? ["--pretty"] : []),
    ];
    const lines = documents.map((one) => JSON.stringify(one, null, skipsBad ? 0 : indent));
    // The bad line is cut inside its last group, when results may be waiting.
    const text = (skipsBad ? [lines[0].slice(0, -3), ...lines] : lines).join("\n");
    const { printed, faults } = runOn(cut(text, chunkSizes), args);
    expect(faults).toHaveLength(skipsBad ? 1 : 0);
    const expected = keepsEnvelope ? filtered : printedResults;
    expect(printed).toBe(expected.map((one) => `${JSON.stringify(one, null, isPretty ? 2 : 0)}\n`).join(""));
  };
  const property = fc.property(fc.array(document, { minLength: 1, maxLength: 2 }), rules, layout, sizes, agrees);
  const { copied } = await bytesTaken(() => fc.assert(property, { seed: 22, numRuns: 700 }), { isEager: true });
  expect(results).toBeGreaterThan(300);
  expect(copied).toBeGreaterThan(10_000);
});

it("a CSV library reads back the cells that were meant", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a ,;\t\r\n\"'\\=+-@é😀\u2028\0"), maxLength: 24, size: "max" });
  const cell = fc.oneof(
    text,
    text,
    fc.constantFrom(null, undefined, true, -1.5, 0),
    fc.array(text, { maxLength: 2 }),
    fc.record({ k: text }),
  );
  const table = fc.uniqueArray(text, { minLength: 1, maxLength: 4 }).chain((keys) => {
    const row = fc.tuple(
      fc.array(cell, { minLength: keys.length, maxLength: keys.length }),
      fc.shuffledSubarray(keys, { minLength: keys.length }),
    );
    return fc.tuple(fc.constant(keys), fc.array(row, { minLength: 1, maxLength: 4 }));
  });
  const agrees = ([keys, rows], format, isRaw, isPicked, chunkSizes) => {
    const records = rows.map(([cells, order]) =>
      Object.fromEntries(order.map((key) => [key, cells[keys.indexOf(key)]])),
    );
    records.unshift(Object.fromEntries(keys.map((key) => [key, null])));
    const columns = isPicked ? keys.toReversed() : keys;
    const picks = isPicked ? ["--pick", columns.map((key) => `[${JSON.stringify(key)}]`).join()] : [];
    const args = ["--at", "rows", "--to", format, ...picks, ...(isRaw ? ["-r"] : [])];
    const plain = JSON.stringify({ rows: records });
    const toEscape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    // Nested values keep their escapes, so only a table of scalars is spelt with more of them.
    const isFlat = !records.flatMap(Object.values).some(isContainer);
    const input = isFlat && isRaw !== isPicked ? plain.replace(/[^ -~]|[=@;]/g, toEscape) : plain;
    const { printed, faults } = runOn(cut(input, chunkSizes), args);
    const meant = (one) => {
      if (typeof one !== "string") return one === null || one === undefined ? "" : JSON.stringify(one);
      return !isRaw && /^[=+\-@\t\r]/.test(one) ? `'${one}` : one;
    };
    expect(faults).toEqual([]);
    expect(printed).toBe(runOn([input], args, { codegen: false }).printed);
    expect(parseCsv(printed, { delimiter: format === "csv" ? "," : "\t" })).toEqual([
      columns.map(meant),
      ...records.map((record) => columns.map((key) => meant(record[key]))),
    ]);
  };
  const property = fc.property(table, fc.constantFrom("csv", "tsv"), fc.boolean(), fc.boolean(), sizes, agrees);
  fc.assert(property, { seed: 23, numRuns: 500 });
});
