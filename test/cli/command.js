import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Whether a program is on the PATH, and its `--version` mentions `mark`. */
export const hasProgram = (name, mark) =>
  spawnSync(name, ["--version"], { encoding: "utf8" }).stdout?.includes(mark) === true;

/** Runs the built command to its end. */
export function decant(args, input = "", cwd = undefined) {
  const options = { input, cwd, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}

/** The output of a run that must succeed in silence. */
export function printed(args, input, cwd) {
  const { status, stdout, stderr } = decant(args, input, cwd);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

/** Starts the command with its input open. */
export function start(args, cwd) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  // The command may end before it has read all its input.
  child.stdin.on("error", () => {});
  onTestFinished(() => child.kill("SIGKILL"));
  return { child, ended: once(child, "close").then(([status, signal]) => ({ status, signal, stderr })) };
}

/** A directory with these files, which lasts as long as the test. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "decant-cli-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return {
    path,
    at: (name) => join(path, name),
    read: (name) => readFileSync(join(path, name), "utf8"),
    list: () => readdirSync(path).sort(),
    decant: (args, input) => decant(args, input, path),
    printed: (args, input) => printed(args, input, path),
    /** Runs a shell line in which `decant` is the built command. */
    shell(line) {
      const env = { ...process.env, NODE: process.execPath, CLI, HOME: path, SHELL: "/bin/sh" };
      const script = `decant() { "$NODE" "$CLI" "$@"; }; ${line}`;
      return spawnSync("sh", ["-c", script], { cwd: path, env, encoding: "utf8", maxBuffer: Infinity });
    },
  };
}

export const toLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
