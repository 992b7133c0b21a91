import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../scripts/entries.js";
import { COMPILERS, pack, run, tool } from "./commands.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

let scratch;
let tarball;
let packedFiles;

beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "decant-package-"));
  ({ tarball, files: packedFiles } = pack(scratch));
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe("the tarball", () => {
  it("holds the build, the README and the licence, and no more", () => {
    const isBuilt = (path) => /^dist\/.*(\.c?js(\.map)?|\.d\.c?ts|\/package\.json)$/.test(path);
    expect(packedFiles.filter((path) => !isBuilt(path)).sort()).toEqual(["LICENSE", "README.md", "package.json"]);
  });

  it("satisfies publint", () => {
    expect(run(tool("publint"), ["run", tarball, "--strict"])).toContain("All good");
  });

  it("satisfies are-the-types-wrong", () => {
    expect(run(tool("attw"), [tarball, "--no-definitely-typed"])).toContain("No problems found");
  });
});

describe.each([
  ["the tarball", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(ROOT)}`],
])("a project that installs from %s", (_name, source) => {
  let cwd;
  const install = (...what) => run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...what], { cwd });
  const node = (file) => run(process.execPath, [file], { cwd });

  /** Compiles files of consumer/ with TypeScript 5 and with the root's, the package's declarations included. */
  function compile(...names) {
    for (const name of names) {
      const original = name === "required.cts" ? name : name.replace(".cts", ".mts");
      copyFileSync(join(import.meta.dirname, "consumer", original), join(cwd, name));
    }
    const typeRoots = [join(ROOT, "node_modules/@types")];
    const compilerOptions = { strict: true, target: "es2022", module: "node16", types: ["node"], typeRoots };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: names }));
    for (const compiler of Object.values(COMPILERS)) run(compiler, ["-p", "."], { cwd });
  }

  beforeAll(() => {
    cwd = join(mkdtempSync(join(scratch, "user-")), "project");
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), '{ "private": true }');
    writeFileSync(join(cwd, "users.json"), '[{"user_id":1},{"user_id":2}]');
    install(source());
  });

  it("gets no other package with it", () => {
    expect(readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["decant-json"]);
  });

  it("runs the command", () => {
    const args = ["users.json", "--keys", "camel", "--at", "[*]"];
    expect(run(join(cwd, "node_modules/.bin/decant"), args, { cwd })).toBe('{"userId":1}\n{"userId":2}\n');
  });

  it("imports it, requires it and mixes the two, with types", () => {
    compile("use.mts", "use.cts", "mix.mts", "required.cts");
    expect(["use.mjs", "use.cjs", "mix.mjs"].map(node)).toEqual(["1,2\n", "1,2\n", "mixed\n"]);
  });

  it("fuzzes once fast-check is installed", () => {
    install(`fast-check@${manifest.devDependencies["fast-check"]}`);
    compile("peer.mts", "peer.cts");
    expect(["peer.mjs", "peer.cjs"].map(node)).toEqual(["3\n", "3\n"]);
  });

  it("compiles zod schemas once zod is installed", () => {
    install(`zod@${manifest.devDependencies.zod}`);
    compile("zod.mts", "zod.cts", "required.cts");
    const printed = '7 {"user_id":7,"e_mail":"ada@example.com"}\n';
    expect(["zod.mjs", "zod.cjs"].map(node)).toEqual([printed, printed]);
  });
});
