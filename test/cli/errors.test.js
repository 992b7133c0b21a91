import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decant, folder, printed, start } from "./command.js";

describe("bad input", () => {
  test("is shown as file:line:column with an excerpt, a caret and advice", () => {
    expect(folder({ "a.json": '{\r\n\t"a": [1, 2,],\r\n"b": 1}' }).decant(["a.json"])).toEqual({
      status: 1,
      stdout: "",
      stderr: [
        'a.json:2:13: Expected a value, found "]" at /a/2.',
        '   "a": [1, 2,],',
        "              ^",
        "  This is a trailing comma. Use --jsonc to allow it.\n",
      ].join("\n"),
    });
  });

  test.each([
    ["wide and combining characters", '["日本e\u0301", x]', '["日本e\u0301", x]', 10],
    ["a BOM", "\ufeff[x]", "[x]", 1],
    ["UTF-16 in gzip", gzipSync(Buffer.from('\ufeff["é", x]', "utf16le")), '["é", x]', 6],
    ["an invisible character", '["\u202e", x]', '["\\u202e", x]', 11],
    ["the end of the input", '{"a": [1', '{"a": [1', 8],
    [
      "a long line, at the start of a chunk",
      `[ ${"1,".repeat(32_767)}x${",1".repeat(99)}]`,
      `…${"1,".repeat(24)}x${",1".repeat(12)},…`,
      49,
    ],
  ])("the caret is in place with %s", (_, content, excerpt, cells) => {
    const [, line, caret] = folder({ in: content }).decant(["in"]).stderr.split("\n");
    expect([line, caret]).toEqual([`  ${excerpt}`, `  ${" ".repeat(cells)}^`]);
  });

  test("no control character reaches the terminal", () => {
    const name = "a\x1b[2J.json";
    const { stderr } = folder({ [name]: '{"\\u001b[1m\u009b": \x1b]0;title\x07\r}' }).decant([name]);
    expect(stderr).toContain("a\\u001b[2J.json:1:");
    expect(stderr.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  test.each([
    [[], "{}\n{}", "use --from ndjson or --from concat."],
    [["--from", "ndjson"], "{\n}", "use --from concat."],
    [[], "\x1e{}", "use --from concat."],
    [[], "// a\n1", "Use --jsonc to allow comments."],
    [[], Buffer.from('"caf\xe9"', "latin1"), "as in --encoding windows-1252."],
    [[], "[1,  \0]", "see --encoding."],
    [["--encoding", "shift_jis"], Buffer.from('"\x81"', "latin1"), "Check --encoding."],
    [["--limit", "depth=1"], "[[]]", /\(the limit depth is 1\).*--limit depth=N /s],
    [["--limit", "totalBytes=3"], "[1,2]", "--limit totalBytes=N"],
    [["--at", "b"], '{"a":1}', /an object with "a".*\n {2}--at names keys/s],
    [["--keys", "camel"], '{"a_b":1,"aB":2}', "Use --rename to give one"],
    [["--keys", "camel", "--check"], '[{"a_b":1,"aB":2}]', 'both become "aB"'],
    [["--at", "b"], '{"set jsonc: true":1}', 'with "set jsonc: true"'],
    [[], "<html>", "an HTML page"],
    [[], "", /^<stdin>:1:1: .*\n {2}The input is empty/],
    [[], gzipSync("[1, 2, 3]").subarray(0, -6), /<stdin>.*gzip/],
  ])("%j on %j names the cause", (args, input, message) => {
    const { status, stderr } = decant(args, input);
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  });

  test("results before the fault are printed, and no part of the next", () => {
    expect(decant(["--at", "[*]"], '[1,{"a":2},{"a":x}]')).toMatchObject({ status: 1, stdout: '1\n{"a":2}\n' });
    expect(decant(["--at", "[*]", "--to", "json"], "[1,2,x]")).toMatchObject({ status: 1, stdout: "[1,2" });
    expect(decant(["--at", "a"], '{"a":1,"b":x}')).toMatchObject({ status: 1, stdout: "" });
  });

  test("a bad file ends the work, but --check goes on to the rest", () => {
    const dir = folder({ a: "1", b: "[", c: "3", d: "{" });
    expect(dir.decant(["a", "b", "c", "d"])).toMatchObject({ status: 1, stdout: "1\n" });
    const { status, stdout, stderr } = dir.decant(["--check", "a", "b", "c", "d"]);
    expect([status, stdout, stderr.match(/^\w:\d+:\d+/gm)]).toEqual([1, "", ["b:1:2", "d:1:2"]]);
  });

  test("the command ends at a fault although its input is still open", async () => {
    const { child, ended } = start([]);
    child.stdin.write("[1, oops");
    expect(await ended).toMatchObject({ status: 1 });
  });
});

describe("--skip-bad", () => {
  const SKIP = ["--from", "ndjson", "--skip-bad"];

  test("drops whole lines, however long, and reports each", () => {
    const input = `[0] x\n[1]\n{"a":["${"y".repeat(900_000)}",oops\n{"a":[2]}\n[3`;
    const { status, stdout, stderr } = decant([...SKIP, "--to", "json", "--pick", "a"], input);
    expect([status, stdout]).toEqual([0, '[[1],{"a":[2]}]\n']);
    expect(stderr.match(/^<stdin>:\d+/gm)).toEqual(["<stdin>:1", "<stdin>:3", "<stdin>:5"]);
    expect(stderr).toMatch(/3 bad records skipped\.\n$/);
  });

  test("takes back the matches of a bad line", () => {
    expect(decant([...SKIP, "--at", "[*]"], "[1,2,x]\n[3,4]\n").stdout).toBe("3\n4\n");
  });

  test("with --check lists every bad line, and fails", () => {
    const { status, stderr } = decant([...SKIP, "--check"], "x\n1\n[y]\n");
    expect([status, stderr.match(/^<stdin>:\d+/gm)]).toEqual([1, ["<stdin>:1", "<stdin>:3"]]);
  });
});

describe("usage", () => {
  test.each([
    [["--kyes", "camel"], 'Unknown option "--kyes"'],
    [["--keys"], "--keys"],
    [["--jsonc=yes"], "--jsonc"],
    [["--keys", "Camel"], "--keys takes one of camel, pascal"],
    [["--at", "a", "--at", "b"], "--at may be given only once"],
    [["--at", "a["], "--at is not valid"],
    [["--from", "csv"], "--from takes one of"],
    [["--to", "xml"], "--to takes one of"],
    [["--rename", "a"], "--rename takes OLD=NEW"],
    [["--rename", "a=b", "--rename", "a=c"], 'names "a" twice'],
    [["--pick", "a,,b"], "--pick takes keys"],
    [["--encoding", "klingon"], "--encoding must be"],
    [["--limit", "deep=1"], "--limit takes one of depth"],
    [["--limit", "depth=-1"], "a whole number"],
    [["a", "--shard", "2/2"], "from 0 to N-1"],
    [["a", "--shard", "half"], "--shard takes I/N"],
    [["a", "--shard", "0/2", "--from", "json"], "--from ndjson"],
    [["--shard", "0/2"], "--shard needs a file"],
    [["--skip-bad"], "--skip-bad needs"],
    [["--check", "-o", "b"], "takes no -o"],
    [["-", "-"], "only once"],
    [["a", "missing"], "cannot read missing: no such file"],
    [["."], "cannot read .: it is a directory"],
    [["a", "-o", "no/such"], "cannot write no/such: no such file"],
    [["a", "-o", "."], "cannot write ."],
  ])("%j is refused", (args, message) => {
    const { status, stdout, stderr } = folder({ a: "1" }).decant(args, "1");
    expect(stderr).toMatch(/^decant: .*\n$/);
    expect(stderr).toContain(message);
    expect([status, stdout]).toEqual([2, ""]);
  });

  test("--version is the package's", () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(printed(["--version"])).toBe(`${version}\n`);
  });

  test("--help has examples, and the manual has each of its flags", () => {
    const help = printed(["-h"]);
    const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
    const flags = help.match(/--[a-z-]+/g);
    expect(help).toContain("Examples");
    expect(flags).toContain("--skip-bad");
    expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
  });
});

test("a closed pipe ends the command quietly", async () => {
  const { child, ended } = start(["--from", "ndjson"]);
  child.stdin.write("[1]\n");
  await once(child.stdout, "data");
  child.stdout.destroy();
  await once(child.stdout, "close");
  child.stdin.write("[2]\n");
  expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
});
