import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decode } from "../../dist/index.js";
import { optionsOf } from "../infer/support.js";
import { decant, folder, printed, start } from "./command.js";

const PAGE = '{"data":[{"user_id":1,"name":"Ann"},{"user_id":22,"name":null}],"by":{"17":true}}';
const LIBRARY = pathToFileURL(`${import.meta.dirname}/../../dist/index.js`);
const words = (line) => line.split(" ");
const countsIn = (table) =>
  table
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.split(/ +/, 3).join(" "));

describe("--outline", () => {
  test("prints a table", () => {
    expect(printed(["--outline"], PAGE)).toBe(`PATH             KINDS        COUNT   BYTES  EXAMPLE
$                object           1  100.0%
data             array            1   76.5%
data[*]          object           2   64.2%
data[*].user_id  number           2   28.4%  1
data[*].name     string|null      2   28.4%  "Ann"
by               object           1   19.8%  {"17": …}
by.*             boolean          1   11.1%  true
`);
  });

  test("adds up several files", () => {
    const files = folder({ a: '{"x":1}', "b.jsonl.gz": gzipSync('{"x":2}\n{"x":3}\n') });
    expect(countsIn(files.printed(words("--outline a b.jsonl.gz")))).toEqual(["$ object 3", "x number 3"]);
  });

  test("counts nothing of a line that is skipped, or that comes after --head", () => {
    const { stdout } = decant(
      words("--outline --from ndjson --skip-bad --head 2"),
      '{"a":1}\n{"a":2,"b":3,\n{"a":4}\n{"c":5}\n',
    );
    expect(countsIn(stdout)).toEqual(["$ object 2", "a number 2"]);
  });

  test("takes what --allow lets in", () => {
    const table = printed(words("--outline --from ndjson --allow nan,controlCharacters --head 1"), "[NaN]\n");
    expect(countsIn(table)).toEqual(["$ array 1", "[*] number 1"]);
    expect(printed(words("--outline --allow controlCharacters"), '"a\tb"')).toContain('100.0%  "a…\n');
  });

  test("gives shares of the text, whatever its encoding", () => {
    expect(printed(["--outline"], Buffer.from(PAGE, "utf16le"))).toBe(printed(["--outline"], PAGE));
  });
});

test("--infer gives a module with the options that decode the input", () => {
  const options = optionsOf(printed(words("--infer --keys camel --at data[*]"), PAGE));
  expect(decode(PAGE, { ...options, unknownKeys: "reject" })).toEqual([
    { userId: 1, name: "Ann" },
    { userId: 22, name: null },
  ]);
});

describe("--head and --count", () => {
  const CASES = [
    ["--at [*]", "[1,[2],3]", "1\n[2]\n", 3],
    ["--from jsonl", "1\n[2]\n3\n", "1\n[2]\n", 3],
    ["--from json", '[{"a":[1]},[2],3]', '{"a":[1]}\n[2]\n', 3],
    ["--from json", '{"a":[1,2,3]}', '{"a":[1,2,3]}\n', 1],
    ["--at a", '{"a":[]}', "", 0],
    ["--from ndjson --at [*] --skip-bad", "[1]\n[8,9,\n[2,3]\n", "1\n2\n", 3],
  ];

  describe.each([[[]], [["--as", "any.mjs"]]])("with %j", (shape) => {
    test.each(CASES)("and %s, of %j", (flags, input, head, count) => {
      const files = folder({ "any.mjs": `import { s } from "${LIBRARY}"; export default s.any();` });
      const run = (more) => files.decant([...words(`${flags} ${more}`), ...shape], input);
      expect(run("--head 2")).toMatchObject({ status: 0, stdout: head });
      expect(run("--count")).toMatchObject({ status: 0, stdout: `${count}\n` });
    });
  });

  test.each([
    ["--head 2 --to json", "[1,2]\n"],
    ["--head 1 --to pretty", "[\n  1\n]\n"],
    ["--head 0 --to json", "[]\n"],
    ["--head 2 --count", "2\n"],
  ])("%s closes its output, and does not judge what follows", (flags, output) => {
    expect(printed(words(flags), "[1,2,oops")).toBe(output);
  });

  test("--head counts across files, and -o keeps its results", () => {
    const files = folder({ a: "[1]", b: "[2,3]", c: "oops" });
    files.printed(words("a b c --head 2 -o out"));
    expect(files.read("out")).toBe("1\n2\n");
  });

  test.each([[[]], [["--skip-bad"]]])("--head ends while its input is still open, with %j", async (flags) => {
    const { child, ended } = start([...words("--from ndjson --head 1"), ...flags]);
    child.stdin.write('{"a":1}\n');
    expect(String(Buffer.concat(await child.stdout.toArray()))).toBe('{"a":1}\n');
    expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
  });
});

describe("a name that matches nothing", () => {
  test.each([
    ["--at data[*].nmae", '--at "data[*].nmae" matched nothing. --outline lists the paths.'],
    ["--at data[*].nmae --check", '--at "data[*].nmae" matched nothing. --outline lists the paths.'],
    ["--infer --at missing[*] --if-absent empty", "--infer found no values to look at."],
    ["--pick data.name,data.nmae", '--pick "data.nmae" matched no key.'],
    ["--keys camel --verbatim data --verbatim by.nmae", '"nmae" in --verbatim matched no key.'],
    ["--keys camel --at data[*] --verbatim data[*].userId --verbatim dtaa", '"dtaa" in --verbatim matched no key.'],
  ])("in %s gets a warning", (flags, warning) => {
    expect(decant(words(flags), PAGE)).toMatchObject({ status: 0, stderr: `decant: warning: ${warning}\n` });
  });

  test("gets none where there was nothing to match", () => {
    expect(printed(words("--at data[*] --pick id"), '{"data":[]}')).toBe("");
  });
});

test("--verbatim keeps the keys below a path", () => {
  expect(printed(words("--keys camel --verbatim my_map"), '{"my_map":{"a_b":1},"c_d":2}')).toBe(
    '{"myMap":{"a_b":1},"cD":2}\n',
  );
});

describe("a file's name", () => {
  const FILES = {
    "a.ndjson": "1\n2\n",
    "a.JSONL.gz": gzipSync("1\n2\n"),
    "one.jsonl": "[\n1]",
    "a.jsonc": "[1,] // c",
    "empty.jsonl": "",
    "a.json": "1\n2\n",
  };

  test.each([
    ["a.ndjson", "1\n2\n"],
    ["a.JSONL.gz --to json", "[1,2]\n"],
    ["a.jsonc one.jsonl a.ndjson --to ndjson", "1\n1\n1\n2\n"],
    ["a.ndjson --skip-bad", "1\n2\n"],
    ["empty.jsonl", ""],
    ["one.jsonl --to json", "[1]\n"],
  ])("decides how %s is read", (line, output) => {
    expect(folder(FILES).printed(words(line))).toBe(output);
  });

  test.each(["a.ndjson --from json", "a.jsonc --from json", "a.json"])("does not let %s pass", (line) => {
    expect(folder(FILES).decant(words(line)).status).toBe(1);
  });
});

describe("for jq's users", () => {
  test.each([
    ["--pretty --at [*]", '"a\\tb"\n{\n  "c": "d"\n}\n'],
    ["-c", '["a\\tb",{"c":"d"}]\n'],
    ["-rc --at [*]", 'a\tb\n{"c":"d"}\n'],
  ])("%s", (flags, output) => {
    expect(printed(words(flags), '["a\\tb", {"c": "d"}]')).toBe(output);
  });

  test.each([
    [[".", "my file"], "Write: decant --pretty 'my file'\n"],
    [["-c", ".", "a"], "Write: decant -c a\n"],
    [["-r", ".data[].name", "a"], "Write: decant -r --at '.data[].name' a\n"],
    [[".[] | length", "a"], "takes no jq filter"],
    [["./missing"], "cannot read ./missing"],
  ])("%j says what to write", (args, advice) => {
    expect(folder().decant(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
  });

  test.each([
    ['."a-b"', "1"],
    ['.["a-b"]', "1"],
    ['.d."e.f"', "5"],
    [".c[-1]", "4"],
    [".c | length", "3"],
    [". | length", "3"],
    [".d | .g[] | .h", "6\n7"],
    [".c[1]", "3"],
  ])("following the advice for %s prints what jq would", (filter, output) => {
    const files = folder({ a: '{"a-b":1,"c":[2,3,4],"d":{"e.f":5,"g":[{"h":6},{"h":7}]}}' });
    const [, line] = files.decant([filter, "a"]).stderr.split("Write: ");
    expect(files.shell(line)).toMatchObject({ status: 0, stdout: `${output}\n`, stderr: "" });
  });

  test.each([".c[-2]", ".c[1:]", ".a|keys", ".a?", ".a+.b", ".a==1", ".c[] | length", '."\\(.a)"', ".a//1"])(
    "%s gets no --at, since none would work",
    (filter) => {
      const { status, stderr } = folder({ a: "{}" }).decant([filter, "a"]);
      expect([status, stderr]).toEqual([2, expect.stringContaining("pipe the output to jq")]);
      expect(stderr).not.toContain("--at");
    },
  );

  test("a file whose name starts with a dot is read", () => {
    expect(folder({ ".rc": "1" }).printed([".rc"])).toBe("1\n");
  });
});

test.each([
  ["--outline --infer", "so it takes no --infer"],
  ["--count --pick a", "so it takes no --pick"],
  ["--check --head 1", "so it takes no --head"],
  ["--infer -r", "so it takes no -r"],
  ["--pretty -c", "so it takes no -c"],
  ["--pretty --to ndjson", "so it takes no --pretty"],
  ["-r --to json --at [*]", "Leave out --to"],
  ["--outline --head 1", "needs many results"],
  ["--head x", "takes a whole number"],
])("%s is refused", (flags, message) => {
  expect(decant(words(flags), "[]")).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
