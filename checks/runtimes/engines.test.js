import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { expect, it, onTestFinished } from "vitest";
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
  expect(JSON.parse(run(command, [...flags, main], { env })).results).toEqual([EXPECTED, EXPECTED]);
});

it("the kernel equals the loop on Bun, whose engine makes strings in another way", () => {
  const search = ["--no-install", "fuzz/run.ts", "--time", "10", "--seed", "1", "kernel-values"];
  expect(run(binary("bun"), search, { env, cwd: ROOT })).toMatch(/ \d{3,} cases: /);
});

it("the smoke suite passes on workerd, which has no Buffer", () => {
  const folder = mkdtempSync(join(tmpdir(), "decant-workerd-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const modules = [
    ...["worker.js", "print.js", "smoke.js"].map((name) => `checks/runtimes/${name}`),
    ...readdirSync(join(ROOT, "dist"), { recursive: true }).map((name) => `dist/${name}`),
  ]
    .filter((name) => name.endsWith(".js"))
    .map((name) => `(name = "${name}", esModule = embed ${JSON.stringify(relative(folder, join(ROOT, name)))})`);
  const config = join(folder, "config.capnp");
  writeFileSync(
    config,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "smoke", worker = (compatibilityDate = "2025-01-01", modules = [${modules}]))]
    );`,
  );
  expect(JSON.parse(run(binary("workerd"), ["test", config]))).toEqual({
    results: [EXPECTED, EXPECTED],
    hasBuffer: false,
  });
});
