import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decant, folder } from "./command.js";

const words = (line) => line.split(" ");
const countsIn = (table) =>
  table
    .split("\n")
    .slice(1, -1)
    .map((line) => line.split(/ +/, 3).join(" "));

/** A folder whose modules can import the package. */
function project(files) {
  const dir = folder(files);
  mkdirSync(dir.at("node_modules"));
  symlinkSync(join(import.meta.dirname, "../.."), dir.at("node_modules/decant-json"), "junction");
  return dir;
}

test("--outline marks a count that may be too low", () => {
  const { stdout } = decant(words("--outline --at ..a"), '{"a":{"b":1,"a":{"b":2}}}');
  expect(countsIn(stdout).slice(0, 2)).toEqual(["..a object 1", "..a.b number 1+"]);
});

describe("NDJSON that is named .json", () => {
  const FILES = { "a.json": '{"a":1}\n{"a":2}\n' };

  test("is outlined as many documents, with a warning", () => {
    const { status, stdout, stderr } = folder(FILES).decant(words("--outline a.json"));
    expect([status, countsIn(stdout)]).toEqual([0, ["$ object 2", "a number 2"]]);
    expect(stderr).toContain("read as 2 documents");
  });

  test("gives a module that reads it", () => {
    const dir = project(FILES);
    expect(dir.decant(words("--infer a.json -o k.mjs")).status).toBe(0);
    expect(dir.printed(words("--as k.mjs a.json"))).toBe(FILES["a.json"]);
  });

  test("is refused under --from json", () => {
    expect(folder(FILES).decant(words("--outline --from json a.json")).status).toBe(1);
  });
});

describe("input that is cut off", () => {
  const ITEMS = '[{"a":1,"b":2},{"a":3,"b":4},{"a":5,"c"';

  test.each([
    ["--outline", ITEMS, ["$ array 1", "[*] object 2", "[*].a number 2", "[*].b number 2"]],
    ["--outline --at [*] --head 9", ITEMS, ["[*] object 2", "[*].a number 2", "[*].b number 2"]],
    ["--outline", '{"a":1}\n{"a":2}\n{"a":3,', ["$ object 2", "a number 2"]],
    ["--outline --from ndjson", '{"a":1}\n{"a":3,', ["$ object 1", "a number 1"]],
  ])("%s shows the finished items of %j", (flags, input, counts) => {
    const { status, stdout, stderr } = decant(words(flags), input);
    expect([status, countsIn(stdout)]).toEqual([1, counts]);
    expect(stderr).toMatch(/^<stdin>:\d+:\d+: .*before the fault/s);
  });

  test("--infer says so, and makes no field optional", () => {
    const { status, stdout } = decant(["--infer"], ITEMS);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^\/\/ Incomplete/);
    expect(stdout).toContain("s.object({\n  a: s.int(),\n  b: s.int(),\n})");
  });

  test("leaves the file at -o as it was", () => {
    const dir = folder({ "k.ts": "old" });
    expect(dir.decant(words("--infer -o k.ts"), ITEMS).status).toBe(1);
    expect(dir.read("k.ts")).toBe("old");
  });

  test("is an error if it is empty", () => {
    expect(decant(["--outline"], " ")).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("is empty") });
  });
});

describe("a module's options", () => {
  const PAGE = '{"data":[{"a_b":1,"c":{"d_e":2}}]}';
  function inferred(flags) {
    const dir = project();
    dir.printed(words(`--infer ${flags} -o k.mjs`), PAGE);
    return dir;
  }

  test.each(["k.mjs", "k.cjs", ...(process.features.typescript ? ["k.mts"] : [])])("in %s are the defaults", (name) => {
    const dir = project();
    const input = '[{"a_b":1},{"c_d":2}]';
    dir.printed(words(`--infer --keys camel -o ${name}`), input);
    expect(dir.printed(["--as", name], input)).toBe('[{"aB":1},{"cD":2}]\n');
  });

  test("give way to flags", () => {
    const dir = inferred("--keys camel --at data[*]");
    const result = '{"aB":1,"c":{"dE":2}}\n';
    expect(dir.printed(words("--as k.mjs"), PAGE)).toBe(result);
    expect(dir.printed(words("--as k.mjs --at $"), '{"a_b":1,"c":{"d_e":2}}')).toBe(result);
  });

  test("lend their path only to their own shape", () => {
    expect(inferred("--keys camel --at data[*]").printed(words("--as k.mjs#C"), '{"d_e":2}')).toBe('{"dE":2}\n');
  });

  test.each(["{ port: 1 }", "{ onError() {} }", "5"])("get a warning if they are %s", (options) => {
    const dir = folder({ "k.mjs": `export default class { a = 0 }; export const options = ${options};` });
    expect(dir.decant(words("--as k.mjs"), '{"a":1}')).toEqual({
      status: 0,
      stdout: '{"a":1}\n',
      stderr: expect.stringContaining("options are not used"),
    });
  });

  test.skipIf(process.features.typescript)("a Node that cannot load TypeScript advises JavaScript", () => {
    const { status, stderr } = folder({ "k.ts": "" }).decant(words("--as k.ts"), "1");
    expect([status, stderr]).toEqual([2, expect.stringContaining("-o NAME.mjs")]);
  });
});
