import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { ROOT } from "../../scripts/entries.js";
import { run } from "../commands.js";
import { EXPECTED } from "./expected.js";

const binary = (name) => join(ROOT, "runtimes/node_modules/.bin", name);
const main = join(import.meta.dirname, "main.js");
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

it.each([
  [`Node ${process.versions.node}`, process.execPath, []],
  ["Node with eval forbidden", process.execPath, ["--disallow-code-generation-from-strings"]],
  ["Node 26", binary("node"), []],
  ["Bun", binary("bun"), ["--no-install"]],
  ["Deno, with no permissions", binary("deno"), ["run", "--no-config", "--no-lock"]],
])("the smoke suite passes on %s", (_name, command, flags) => {
  expect(JSON.parse(run(command, [...flags, main], { env })).results).toEqual([EXPECTED, EXPECTED, EXPECTED]);
});

it("the kernel equals the loop on Bun, whose engine makes strings in another way", () => {
  const search = ["--no-install", "fuzz/run.ts", "--time", "10", "--seed", "1", "kernel-values"];
  expect(run(binary("bun"), search, { env, cwd: ROOT })).toMatch(/ \d{3,} cases: /);
});

/** Runs a module of this folder under `workerd test`, and gives the JSON that it prints. */
function runWorker(entry, compatibilityDate) {
  const folder = mkdtempSync(join(tmpdir(), "decant-workerd-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const modules = [
    ...[entry, "print.js", "smoke.js", "count-work.js"].map((name) => `checks/runtimes/${name}`),
    ...readdirSync(join(ROOT, "dist"), { recursive: true }).map((name) => `dist/${name}`),
  ]
    .filter((name) => name.endsWith(".js"))
    .map((name) => `(name = "${name}", esModule = embed ${JSON.stringify(relative(folder, join(ROOT, name)))})`);
  const config = join(folder, "config.capnp");
  writeFileSync(
    config,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (compatibilityDate = "${compatibilityDate}", modules = [${modules}]))]
    );`,
  );
  return JSON.parse(run(binary("workerd"), ["test", config]));
}

describe("on workerd", () => {
  // With the older date nothing may ever be compiled. With the newest that it knows, only while a Worker starts.
  const OLD_DATE = "2025-01-01";
  const [NEWEST_DATE] = /\d{4}-\d\d-\d\d/.exec(run(binary("workerd"), ["--version"]));
  const VALUES = { last: { userId: 499, tags: { a: { name: "b" } } }, late: { a: { id: 1 } }, fresh: 1 };

  it("the smoke suite passes with an old compatibility date, and no Buffer", () => {
    expect(runWorker("worker.js", OLD_DATE)).toEqual({ results: [EXPECTED, EXPECTED, EXPECTED], hasBuffer: false });
  });

  it("the smoke suite passes with the newest compatibility date", () => {
    expect(runWorker("worker.js", NEWEST_DATE).results).toEqual([EXPECTED, EXPECTED, EXPECTED]);
  });

  it("a decoder that was made at start-up has the kernel and its generated code in a request", () => {
    const { shareBuilt, compiledAtStartUp, refused, ...values } = runWorker("start-up.worker.js", NEWEST_DATE);
    expect(values).toEqual(VALUES);
    expect(shareBuilt).toBeGreaterThan(0.9);
    expect(compiledAtStartUp).toBeGreaterThan(0);
    expect(refused).toBe(1);
  });

  it("gives the same values where nothing may be compiled", () => {
    expect(runWorker("start-up.worker.js", OLD_DATE)).toMatchObject({ ...VALUES, compiledAtStartUp: 0, refused: 1 });
  });
});
