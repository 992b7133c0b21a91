import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import * as zlib from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { folder, start } from "./command.js";

describe.skipIf(process.platform === "win32")("-o", () => {
  test("may name the input, and keeps its mode", () => {
    const records = Array.from({ length: 50_000 }, (_, index) => ({ user_id: index }));
    const dir = folder({ a: JSON.stringify(records) });
    chmodSync(dir.at("a"), 0o660);
    expect(dir.printed(["a", "--keys", "camel", "-o", "a"])).toBe("");
    expect(JSON.parse(dir.read("a"))).toEqual(records.map((record) => ({ userId: record.user_id })));
    expect(statSync(dir.at("a")).mode & 0o777).toBe(0o660);
    expect(dir.list()).toEqual(["a"]);
  });

  test.each([
    ["b.CSV", [], "a\r\n1\r\n"],
    ["b.tsv.gz", [], "a\n1\n"],
    ["b.csv.gz", ["--to", "ndjson"], '{"a":1}\n'],
    ["b.csv", ["--count"], "1\n"],
  ])("%s %j chooses the format by its ending", (name, args, content) => {
    const dir = folder();
    dir.printed(["-o", name, ...args], '[{"a":1}]');
    const bytes = readFileSync(dir.at(name));
    expect(String(name.endsWith(".gz") ? zlib.gunzipSync(bytes) : bytes)).toBe(content);
  });

  test("writes zstd where Node has it, and otherwise says so", () => {
    const dir = folder();
    const text = `"${randomBytes(4 << 20).toString("hex")}"\n`;
    const { status, stderr } = dir.decant(["-o", "b.zst"], text);
    if ("zstdDecompressSync" in zlib)
      expect(String(zlib.zstdDecompressSync(readFileSync(dir.at("b.zst")))) === text).toBe(true);
    else expect([status, stderr, dir.list()]).toEqual([2, expect.stringContaining("needs zstd"), []]);
  });

  test.each(["old.csv", "old.gz"])("leaves %s as it was when a write fails", (name) => {
    const dir = folder({ [name]: "precious", a: JSON.stringify([randomBytes(4 << 20).toString("hex")]) });
    // A limit on the size of files fails a write part-way, as a full disk does.
    const { status, stderr } = dir.shell(`ulimit -f 64; decant a -o ${name}`);
    expect([status, stderr]).toEqual([2, `decant: cannot write ${name}: file too large\n`]);
    expect([dir.list(), dir.read(name)]).toEqual([["a", name], "precious"]);
  });

  test("makes a new file as the umask has it", () => {
    const dir = folder({ a: "[ ]" });
    dir.shell("umask 027; decant a --output b");
    expect([dir.read("b"), statSync(dir.at("b")).mode & 0o777]).toEqual(["[]\n", 0o640]);
  });

  test("leaves everything as it was after bad input", () => {
    const dir = folder({ old: "precious" });
    for (const target of ["old", "new", "new.csv.gz"]) {
      expect(dir.decant(["--at", "[*]", "-o", target], `[${"1,".repeat(400_000)}x`).status).toBe(1);
    }
    expect([dir.list(), dir.read("old")]).toEqual([["old"], "precious"]);
  });

  test.each([
    ["SIGINT", "old"],
    ["SIGINT", "new.csv.gz"],
    ["SIGTERM", "old"],
    ["SIGHUP", "old"],
  ])("leaves everything as it was after %s, writing %s", async (signal, target) => {
    const dir = folder({ old: "precious" });
    const { child, ended } = start(["-o", target], dir.path);
    child.stdin.write("[1,");
    await vi.waitUntil(() => dir.list().length === 2, { timeout: 60_000 });
    child.kill(signal);
    expect(await ended).toMatchObject({ signal });
    expect([dir.list(), dir.read("old")]).toEqual([["old"], "precious"]);
  });

  test("writes through links, also to a file that is not there yet", () => {
    const dir = folder({ real: "0" });
    mkdirSync(dir.at("links"));
    for (const name of ["real", "absent"]) {
      symlinkSync(`../${name}`, dir.at(`links/${name}`));
      dir.printed(["-o", `links/${name}`], "[ 1 ]");
      expect([lstatSync(dir.at(`links/${name}`)).isSymbolicLink(), dir.read(name)]).toEqual([true, "[1]\n"]);
    }
  });

  test("writes into a named pipe, and does not replace it", () => {
    const dir = folder({ a: "[ 1 ]" });
    expect(dir.shell("mkfifo pipe; decant a -o pipe & cat pipe; wait").stdout).toBe("[1]\n");
    expect(statSync(dir.at("pipe")).isFIFO()).toBe(true);
  });

  test("appends where the shell has opened a file to append", () => {
    const dir = folder({ a: "2", log: "1\n" });
    dir.shell("decant a -o - >> log; decant a -o /dev/stdout >> log; decant a -o /dev/fd/3 3>> log");
    expect(dir.read("log")).toBe("1\n2\n2\n2\n");
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is an error", () => {
    const { status, stderr } = folder({ a: "1" }).shell("decant a > /dev/full");
    expect([status, stderr]).toEqual([2, "decant: cannot write standard output: no space left on device\n"]);
  });

  test.skipIf(process.getuid?.() === 0)("refuses a read-only file", () => {
    const dir = folder({ a: "[ ]" });
    chmodSync(dir.at("a"), 0o444);
    expect([dir.decant(["a", "-o", "a"]).status, dir.read("a")]).toEqual([2, "[ ]"]);
  });
});
