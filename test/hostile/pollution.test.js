import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "rolldown";
import { afterAll, beforeAll, expect, it } from "vitest";
import { safeHelpers } from "../../scripts/plugins.js";

/** Reads that cannot be avoided, as patterns of a file and a name. No polluted string or number changes their result. */
const ALLOWED = [
  // The language reads these itself: when it resolves a promise, and when it leaves an iterator early.
  / (then|return)$/,
  // As in `JSON.stringify`. Only a function counts.
  /^src.encode.plain.ts toJSON$/,
  // Streams and other sources are told by their methods.
  /^src.encode.exotic.ts (pipe|on)$/,
  /^src.stream.chunks.ts (resume|getReader|stream|arrayBuffer)$/,
  // A global that a runtime may lack. Only an object counts.
  /^src.stream.message-head.ts navigator$/,
  // A quick test before the tag's, which decides.
  /^src.parse.input.forms.ts byteLength$/,
];

const folder = mkdtempSync(join(tmpdir(), "decant-pollution-"));
const runs = {};

async function probe(mode) {
  const script = join(folder, "test/hostile/pollution-probe.mjs");
  const { stdout } = await promisify(execFile)(process.execPath, [script, folder, mode], { maxBuffer: 1e8 });
  runs[mode] = JSON.parse(stdout);
}

beforeAll(async () => {
  // Bundled from src/, since the child process cannot load TypeScript. Each module keeps a file, to show where a read is.
  const { output } = await build({
    input: fileURLToPath(new URL("pollution-probe.js", import.meta.url)),
    platform: "node",
    plugins: [safeHelpers],
    // It would drop the imports that are there for their order.
    treeshake: false,
    output: {
      dir: folder,
      preserveModules: true,
      preserveModulesRoot: fileURLToPath(new URL("../..", import.meta.url)),
      entryFileNames: "[name].mjs",
      comments: false,
    },
  });
  const sources = output.filter(({ fileName }) => fileName.startsWith("src/") && !fileName.includes("binaries"));
  const words = sources.flatMap(({ code }) => code.match(/[a-z_$][\w$]*|~standard/gi));
  // Node looks for built-in classes in contexts of its own, through objects that inherit from this prototype.
  const isBuiltIn = (name) => name in {} || (/^[A-Z]/.test(name) && name in globalThis);
  const names = [...new Set([...words, ..."abcdefghijklmnopqrstuvwxyz"])].filter((name) => !isBuiltIn(name));
  writeFileSync(join(folder, "names.json"), JSON.stringify(names));
  await Promise.all(["clean", "watch", "text", "late"].map(probe));
}, 120_000);

afterAll(() => rmSync(folder, { recursive: true }));

function changedIn(mode) {
  const clean = new Map(runs.clean.outcomes);
  return runs[mode].outcomes
    .filter(([name, outcome]) => outcome !== clean.get(name))
    .map(([name, outcome]) => `${name}: ${outcome}, not ${clean.get(name)}`);
}

it("no read reaches Object.prototype", () => {
  const lineOf = (file, line) => readFileSync(join(folder, file), "utf8").split("\n")[line - 1].trim();
  const reads = runs.watch.reads
    .map(([name, file, line]) => [`${file.replace(".mjs", ".ts")} ${name}`, lineOf(file, line)])
    .filter(([read]) => !ALLOWED.some((pattern) => pattern.test(read)));
  expect(
    reads
      .map((read) => read.join(": "))
      .sort()
      .join("\n"),
  ).toBe("");
});

it("no outcome changes when Object.prototype merely has each name", () => {
  expect(changedIn("watch")).toEqual([]);
});

it('no outcome changes when each name, "m" among them, is "yes" on Object.prototype', () => {
  expect(new Map(runs.text.outcomes).get("ones")).toBe("[ [ 1, 1, 1, ... 1197 more items ] ]");
  expect(changedIn("text")).toEqual([]);
});

it("nor when that happens after the library has compiled its plans", () => {
  expect(changedIn("late")).toEqual([]);
});
