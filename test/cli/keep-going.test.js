import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder } from "./command.js";

const FILES = {
  cut: '[{"n":1},{"n":2,"x',
  good: '[{"n":3}]',
  damaged: gzipSync('[{"n":9}]').subarray(0, 12),
  old: "precious",
};

describe("--keep-going", () => {
  test.each([
    [["--to", "json"], '[{"n":1},{"n":3}]\n'],
    [["--to", "csv", "--with-file", "f"], "n,f\r\n1,cut\r\n3,good\r\n"],
    [["--keep-envelope"], '[{"n":3}]\n'],
    [["--count"], "2\n"],
  ])("%j reports each file, and completes the output", (args, output) => {
    const files = folder(FILES);
    const inputs = ["missing", "cut", "damaged", ".", "good"];
    const { status, stderr } = files.decant([...inputs, "--at", "[*]", "--keep-going", ...args, "-o", "old"]);
    expect([status, files.read("old")]).toEqual([1, output]);
    expect(stderr).toMatch(/cannot read missing.*\ncut:1:.*\ndamaged:1:.*cannot read \..*4 of 5 files/s);
  });

  test("leaves the half-read item out of an outline", () => {
    const { status, stdout } = folder(FILES).decant(["cut", "good", "--at", "[*]", "--keep-going", "--outline"]);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/\[\*\]\.n +number +2 /)]);
  });

  test.each([
    ["it is the file that failed", ["old", "good"]],
    ["no file gave a result", ["missing", "damaged"]],
  ])("leaves the target as it was if %s", (_, inputs) => {
    const files = folder(FILES);
    expect([files.decant([...inputs, "--keep-going", "-o", "old"]).status, files.read("old")]).toEqual([1, "precious"]);
  });

  test("takes back a large result, and stops if too much of one has been written", () => {
    const files = folder({ ...FILES, large: `["${"x".repeat(1 << 20)}`, huge: `["${"x".repeat(40 << 20)}` });
    expect(files.decant(["large", "good", "--keep-going"])).toMatchObject({ status: 1, stdout: '[{"n":3}]\n' });
    const { status, stderr } = files.decant(["huge", "good", "--keep-going", "-o", "old"]);
    expect([status, stderr, files.read("old")]).toEqual([1, expect.stringContaining("cannot go on"), "precious"]);
  });
});

describe("--skip-bad", () => {
  const SKIP = ["--from", "ndjson", "--skip-bad"];

  test.each([[[]], [["--count"]], [["--to", "json"]], [["--where", "a"]], [["--outline"]]])(
    "%j fails when every record was bad",
    (args) => {
      const files = folder(FILES);
      const { status, stderr } = files.decant([...SKIP, ...args, "-o", "old"], "id,name\n1,Ann\n");
      expect([status, stderr, files.read("old")]).toEqual([
        1,
        expect.stringContaining("every record was bad"),
        "precious",
      ]);
    },
  );

  test.each([[["--where", "a=1"]], [["--at", "a[*]"]]])("%j succeeds when a valid record gave no result", (args) => {
    expect(folder().decant([...SKIP, ...args], 'oops\n{"a":[]}\n')).toMatchObject({ status: 0, stdout: "" });
  });

  test.each([
    ["bzip2", "425a6839314159265359"],
    ["xz", "fd377a585a000004e6d6"],
    ["zip", "504b0304140000000800"],
  ])("cannot skip %s data, and names it", (name, start) => {
    const input = Buffer.concat([Buffer.from(start, "hex"), Buffer.from("\n1\n")]);
    expect(folder().decant(SKIP, input)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(name) });
  });
});

test("among many small files, each is read as it would be alone", () => {
  const [first, second] = [gzipSync("[1,"), gzipSync("2]")];
  const whole = gzipSync("[3]");
  const odd = {
    members: Buffer.concat([first, second]),
    cut: whole.subarray(0, -3),
    corrupt: Buffer.from(whole).fill(9, whole.length - 8, whole.length - 7),
    bomb: gzipSync(`[${" ".repeat(3 << 20)}4]`),
    utf16: Buffer.from("\ufeff[5]", "utf16le"),
    wrong: gzipSync("[6,\n7,]"),
    empty: gzipSync(""),
  };
  const files = folder({ ...odd, a: whole, b: "[0]" });
  for (const name of Object.keys(odd)) {
    const alone = files.decant([name, "--at", "[*]"]);
    const among = files.decant(["a", "b", name, "a", "--at", "[*]", "--keep-going"]);
    expect([among.status, among.stdout], name).toEqual([alone.status, `3\n0\n${alone.stdout}3\n`]);
    expect(among.stderr).toContain(alone.stderr);
  }
});
