import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../scripts/entries.js";
import { agreementModule, generatedKeys } from "../test/keys/converted-keys.js";
import { COMPILERS, pack, run } from "./commands.js";

let project;
const read = (name) => readFileSync(join(project, name), "utf8");

// The package is unpacked, not linked: only inside node_modules does its `exports` bound what can be named.
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "decant-types-"));
  const installed = join(project, "node_modules/decant-json");
  mkdirSync(installed, { recursive: true });
  run("tar", ["-xzf", pack(project).tarball, "--strip-components=1", "-C", installed]);
  for (const name of ["zod", "valibot", "@types/node", "undici-types"]) {
    cpSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), { recursive: true });
  }
  cpSync(join(import.meta.dirname, "consumer/types"), project, { recursive: true });
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

describe.each(Object.entries(COMPILERS))("a library that is compiled with TypeScript %s", (version, compiler) => {
  const outDir = `declarations-${version}`;

  /** Writes the files' declarations, and gives the compiler's errors. */
  function compile(files, options) {
    const compilerOptions = {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: ["node"],
      skipLibCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: ".",
      outDir,
      ...options,
    };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
    const { status, stdout, stderr } = spawnSync(compiler, ["-p", ".", "--pretty", "false"], {
      cwd: project,
      encoding: "utf8",
    });
    const errors = stdout.split(/\n(?! )/).filter(Boolean);
    expect(status === 0, stderr).toBe(errors.length === 0);
    return errors;
  }

  it("infers shapes written in place and in generic functions, and exports them", () => {
    expect(compile(["inline.mts", "generic.mts", "exported.mts"])).toEqual([]);
    const declarations = read(`${outDir}/exported.d.mts`).replace(/\s+/g, " ");
    expect(declarations).toMatch(/const event: \S*ObjectShape<(\{[^{}]*type: "(click|key)"[^{}]*\}( \| )?){2}, /);
    expect(declarations).not.toContain("elided");

    copyFileSync(join(project, "reimported.mts"), join(project, outDir, "reimported.mts"));
    expect(compile([`${outDir}/reimported.mts`], { outDir: "unused" })).toEqual([]);
  });

  it("exports them as CommonJS, and under a bundler's resolution", () => {
    copyFileSync(join(project, "exported.mts"), join(project, "exported.cts"));
    expect(compile(["exported.cts"])).toEqual([]);
    expect(compile(["exported.mts"], { module: "preserve", moduleResolution: "bundler" })).toEqual([]);
  });

  it.each(["only-node.mts", "only-access.mts"])("exports what one entry point gives: %s", (file) => {
    expect(compile([file])).toEqual([]);
  });

  it("finds that ConvertedKeys agrees with convertKey", () => {
    writeFileSync(join(project, "keys.mts"), agreementModule("decant-json", generatedKeys()));
    expect(compile(["keys.mts"])).toEqual([]);
  });

  it("is told the name of a misspelt option, limit or field", () => {
    const errors = compile(["misspelt.mts"]);
    const mistakes = read("misspelt.mts")
      .split("\n")
      .map((code, index) => ({ code, line: index + 1, name: /; \/\/ (\w+)$/.exec(code)?.[1] }))
      .filter(({ name }) => name);
    expect(mistakes).not.toEqual([]);
    for (const { code, line, name } of mistakes) {
      const error = errors.filter((text) => text.startsWith(`misspelt.mts(${line},`)).join("\n");
      expect.soft(error, code).toMatch(new RegExp(`["']${name}["']`));
      expect.soft(error, code).not.toContain("type 'never'");
    }
    expect(errors).toHaveLength(mistakes.length);
  });
});
