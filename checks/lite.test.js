import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as full from "../dist/index.js";
import * as lite from "../dist/lite/index.js";
import { bundleApplication, gzipped } from "../scripts/application.js";
import { ROOT } from "../scripts/entries.js";
import { run } from "./commands.js";

/** The constructor of code, WebAssembly's API, and the first bytes of a module in hex. */
const COMPILING = /\bFunction\b|\beval\(|WebAssembly|0061736d/;

const read = (...path) => readFileSync(join(ROOT, "dist", ...path), "utf8");

it("has the exports of decant-json", () => {
  expect(Object.keys(lite)).toEqual(Object.keys(full));
});

it("has nothing in its text that compiles code", () => {
  const files = readdirSync(join(ROOT, "dist/lite"), { recursive: true }).filter((name) => /\.c?js$/.test(name));
  expect(files).toContain("shared/core.js");
  expect(files.filter((name) => COMPILING.test(read("lite", name)))).toEqual([]);
  expect(read("shared/core.js")).toMatch(COMPILING);
});

it("makes a bundle at least 10 KiB smaller, gzipped", async () => {
  const sizeOf = async (path) => gzipped((await bundleApplication(`{ decode, s } from "${path}"`)).code);
  expect((await sizeOf("./dist/index.js")) - (await sizeOf("./dist/lite/index.js"))).toBeGreaterThan(10 * 1024);
});

it("takes the shapes of the full build, and throws its errors", () => {
  expect(() => lite.decode('"7"', { as: full.s.int() })).toThrow(full.DecodeError);
});

it.each([
  ["edge-light", "dist/lite/index.js"],
  ["workerd", "dist/workerd.js"],
  ["browser", "dist/index.js"],
])("the export condition %s selects %s", (condition, file) => {
  const program = 'console.log(import.meta.resolve("decant-json"))';
  const url = run(process.execPath, ["-C", condition, "--input-type=module", "-e", program], { cwd: ROOT });
  expect(url.trim().endsWith(`/${file}`)).toBe(true);
});
