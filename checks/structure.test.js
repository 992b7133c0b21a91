import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { CORE_FOLDERS, ROOT } from "../scripts/entries.js";
import { run, tool } from "./commands.js";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));

/** Every import within src/ as [from, to], those of types included. */
const imports = sources.flatMap((file) =>
  ts
    .preProcessFile(read("src", file))
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => [file, join(dirname(file), fileName.replace(/\.js$/, ".ts"))]),
);

function findCycles(edges) {
  const cycles = [];
  const visited = new Set();
  function visit(node, trail) {
    if (trail.includes(node)) cycles.push([...trail.slice(trail.indexOf(node)), node].join(" -> "));
    if (visited.has(node)) return;
    visited.add(node);
    for (const [from, to] of edges) if (from === node) visit(to, [...trail, node]);
  }
  for (const [from] of edges) visit(from, []);
  return [...new Set(cycles)];
}

describe("imports", () => {
  const folderOf = (file) => file.slice(0, file.indexOf("/") + 1);
  const table = [...read("docs/architecture.md").matchAll(/^\| (`[\w-]+\/`[^|]*)\|/gm)].map(([, cell]) =>
    cell.match(/[\w-]+\//g),
  );
  // The files at the top of src/ lie under every folder, except the entry point, which is an outer one.
  const rowOf = (file) => (file === "index.ts" ? 0 : [...table, [""]].findIndex((row) => row.includes(folderOf(file))));

  it("are found, and so are cycles", () => {
    expect(imports).toContainEqual(["index.ts", "errors.ts"]);
    expect(findCycles(["ab", "bc", "cb", "ac"])).toEqual(["b -> c -> b"]);
  });

  it("make no cycle of files", () => {
    expect(findCycles(imports)).toEqual([]);
  });

  it("make no cycle of folders", () => {
    const edges = imports.map((files) => files.map((file) => folderOf(file) || file));
    expect(findCycles(edges.filter(([from, to]) => from !== to))).toEqual([]);
  });

  it("point down the table in docs/architecture.md, which has every folder", () => {
    expect(sources.filter((file) => rowOf(file) < 0)).toEqual([]);
    expect(imports.filter(([from, to]) => rowOf(from) > rowOf(to))).toEqual([]);
  });
});

it("no file, export or dependency is unused", () => {
  expect(run(tool("knip"), ["--config", "checks/knip.json", "--no-config-hints"], { cwd: ROOT })).toBe("");
});

describe.each(["js", "cjs"])("the hot core in dist/*.%s", (extension) => {
  const core = `shared/core.${extension}`;
  const HOT = new RegExp(`^// src/(${CORE_FOLDERS})/`, "m");

  it("is one chunk", () => {
    const built = readdirSync(join(ROOT, "dist"), { recursive: true }).filter((name) => name.endsWith(`.${extension}`));
    expect(built.filter((name) => HOT.test(read("dist", name))).sort()).toEqual([`lite/${core}`, core]);
  });

  it("imports none of the source, and keeps its top-level constants", () => {
    const code = read("dist", core);
    const imported = ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName);
    // In CommonJS the bundler keeps its helper for the namespace `s` in a file of its own.
    expect(imported.filter((name) => name !== "./rolldown-runtime.cjs")).toEqual([]);
    expect(code).toMatch(/^const bytes = new Uint8Array/m);
    // The bundler writes a class declaration and the namespace `s` as a `var`, and should write nothing else so.
    expect(code.match(/^var (?![\w$]+ = class\b|__|s_exports ).*/gm)).toBeNull();
  });
});
