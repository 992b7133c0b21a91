import { expect, it } from "vitest";
import * as fuzzKit from "../../src/fuzz-kit/index.js";
import * as main from "../../src/index.js";
import * as interop from "../../src/interop/index.js";
import * as node from "../../src/node/index.js";
import { DECODE_OPTIONS, rowOf } from "../../src/options/table.js";
import { pages, proseOf } from "./pages.js";

const index = proseOf("docs/api.md");

it("the index names every export", () => {
  const names = Object.keys({ ...main, ...node, ...interop, ...fuzzKit });
  expect(names.filter((name) => !new RegExp(`\`(new )?${name}[(\`]`).test(index))).toEqual([]);
});

it.each(DECODE_OPTIONS)("the index has a row for the option %s", (name) => {
  expect(index).toContain(`\n| \`${name}\` | `);
  const words = (rowOf(name).choices ?? []).filter((choice) => typeof choice === "string");
  for (const word of words) expect(index).toContain(`\`"${word}"\``);
});

it("the page of shapes names every builder", () => {
  expect(Object.keys(main.s).filter((name) => !proseOf("docs/shapes.md").includes(`\`s.${name}`))).toEqual([]);
});

it("the README links every page", () => {
  const readme = proseOf("README.md");
  expect(pages.filter((page) => page.startsWith("docs/") && !readme.includes(`](${page})`))).toEqual([]);
});
