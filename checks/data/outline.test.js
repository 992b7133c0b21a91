// The outline and the inferred shapes of real files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { decode } from "../../dist/index.js";
import { Survey, toShape } from "../../dist/infer.js";
import { ROOT } from "../../scripts/entries.js";
import { install } from "../../scripts/packages.js";
import { run } from "../commands.js";

install(import.meta.dirname);

const pathOf = (name) => join(import.meta.dirname, "node_modules", name);
const decant = (...args) => run(process.execPath, [join(ROOT, "dist/cli.js"), ...args], { maxBuffer: Infinity });

const CANIUSE = "caniuse-db/data.json";
const MDN = "@mdn/browser-compat-data/data.json";
const VEGA = readdirSync(pathOf("vega-datasets/data"))
  .filter((name) => name.endsWith(".json"))
  .map((name) => `vega-datasets/data/${name}`);

/** The rows that the command prints, by path. */
function outlineOf(name) {
  const lines = decant("--outline", pathOf(name)).split("\n").slice(1, -1);
  return new Map(
    lines.map((line) => {
      const [, path, kinds, count, plus] = /^(.+?) {2,}([a-z|]+) +(\d+)(\+?) +\S+%/.exec(line);
      return [path, { kinds, count: Number(count), isPartial: plus === "+" }];
    }),
  );
}

const STEP = /\.?\*|\[\*\]|\.?([^.[]+)|\[("(?:[^"\\]|\\.)*")\]/gy;

/** Selects from a parsed document, without the library. Remembers each prefix of a path, since most are shared. */
function selectorOf(document) {
  const selected = new Map();
  return (path) => {
    let values = [document];
    for (const { 0: step, 1: bare, 2: quoted, index } of path === "$" ? [] : path.matchAll(STEP)) {
      const prefix = path.slice(0, index + step.length);
      const key = quoted === undefined ? bare : JSON.parse(quoted);
      const inside = (value) =>
        key === undefined ? Object.values(value) : Object.hasOwn(value, key) ? [value[key]] : [];
      if (!selected.has(prefix))
        selected.set(prefix, values.filter((value) => Object(value) === value).flatMap(inside));
      values = selected.get(prefix);
    }
    return values;
  };
}

const spreadOver = (items, count) => items.filter((_, index) => index % Math.ceil(items.length / count) === 0);

describe.each([CANIUSE, MDN, ...VEGA])("%s", (name) => {
  const bytes = () => readFileSync(pathOf(name));

  it("has counts that are true, or marked as partial", () => {
    const rows = [...outlineOf(name)];
    const select = selectorOf(JSON.parse(bytes()));
    const isTrue = ({ count, isPartial }, actual) => (isPartial ? count <= actual : count === actual);
    expect(rows.filter(([path, row]) => !isTrue(row, select(path).length))).toEqual([]);

    // Each of these starts a process. Without a wildcard, --count counts the items of an array.
    const wild = rows.filter(([path]) => path.includes("*")).reverse();
    for (const [path, row] of spreadOver(wild, VEGA.includes(name) ? 1 : 20)) {
      expect(isTrue(row, Number(decant("--at", path, "--count", pathOf(name)))), path).toBe(true);
    }
  });

  it("fits its inferred shape", () => {
    const as = toShape(new Survey().write(bytes()).end().type());
    expect(() => decode(bytes(), { as, unknownKeys: "reject" })).not.toThrow();
  });
});

it("caniuse's features and eras are maps, with whole counts and full shapes", () => {
  const rows = outlineOf(CANIUSE);
  expect([rows.get("data.*.title").count, rows.get("eras.*").count]).toEqual([554, 160]);
  expect([...rows].filter(([, row]) => row.isPartial)).toEqual([]);
  expect(decant("--infer", pathOf(CANIUSE))).not.toContain("s.any()");
});

it("MDN's tree of features has whole counts", () => {
  expect([...outlineOf(MDN)].filter(([, row]) => row.isPartial)).toEqual([]);
});

it("the years of a budget are columns", () => {
  const name = "vega-datasets/data/budget.json";
  const [first] = JSON.parse(readFileSync(pathOf(name)));
  expect(outlineOf(name).size).toBe(2 + Object.keys(first).length);
  expect(decant("--infer", pathOf(name))).not.toContain("s.record");
});
