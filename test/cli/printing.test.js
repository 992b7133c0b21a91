import { once } from "node:events";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convertKey } from "../../src/keys/convert.js";
import { folder, printed, start, toLines } from "./command.js";

const USERS = '{"total": 2, "data": [{"user_id": 1, "home": {"zip_code": "a"}}, {"user_id": 2, "tags": []}]}';

describe("flags", () => {
  const exact = '{"z":9223372036854775807,"2":1.10,"1":-0,"e":1E+400,"\\u0061":"\\u00e9\\/","z":0}';
  test.each([
    ["digits, escapes, order and repeats stay", [], exact, `${exact}\n`],
    ["and stay beside converted keys", ["--keys", "camel"], '{"a_b": 1.10, "7": 1e2}', '{"aB":1.10,"7":1e2}\n'],
    ["a lone scalar", [], " 1.50 ", "1.50\n"],
    [
      "--rename comes before --keys",
      ["--keys=constant", "--rename", "a=x=y", "--rename", '__proto__=q"'],
      '{"a":{"__proto__":1,"b":2}}',
      '{"x=y":{"q\\"":1,"B":2}}\n',
    ],
    ["--at, one value", ["--at", "data[0].home"], USERS, '{"zip_code":"a"}\n'],
    ["--at, many values", ["--at", "data[*].user_id"], USERS, "1\n2\n"],
    ["--at, no values", ["--at", "[*]"], "[]", ""],
    ["--pick", ["--at", "data[*]", "--pick", "home, tags"], USERS, '{"home":{"zip_code":"a"}}\n{"tags":[]}\n'],
    ["--pick in an array", ["--at", "data", "--pick", "user_id"], USERS, '[{"user_id":1},{"user_id":2}]\n'],
    [
      "--pick by either name",
      ["--keys", "camel", "--pick", "cD", "--pick", "a_b"],
      '{"x":0,"a_b":1,"y":[],"c_d":2,"z":3}',
      '{"aB":1,"cD":2}\n',
    ],
    ["--from ndjson", ["--from", "ndjson"], '{"a": 1}\r\n\r\n[ ]\n3', '{"a":1}\n[]\n3\n'],
    ["--from concat", ["--from", "concat"], '{\n}[1]"a"\x1e2 3', '{}\n[1]\n"a"\n2\n3\n'],
    ["--to json joins", ["--from", "ndjson", "--to", "json"], "1\n{}\n", "[1,{}]\n"],
    ["--to json joins nothing", ["--from", "ndjson", "--to", "json"], "", "[]\n"],
    ["--to json leaves one result", ["--to", "json"], "[1, 2]", "[1,2]\n"],
    ["--to ndjson splits an array", ["--to", "ndjson"], "[[1,[]],{},2]", "[1,[]]\n{}\n2\n"],
    ["--to ndjson leaves an object", ["--to", "ndjson"], '{"a":[1]}', '{"a":[1]}\n'],
    ["--to ndjson leaves many arrays", ["--to", "ndjson", "--at", "[*]"], "[[1],[2]]", "[1]\n[2]\n"],
    ["--to pretty", ["--to", "pretty"], '{"a":[1.0,{}],"b":[]}', '{\n  "a": [\n    1.0,\n    {}\n  ],\n  "b": []\n}\n'],
    ["--jsonc", ["--jsonc"], '// c\n{"a"/**/:[1,],/* , */"b":{"c":2,},}', '{"a":[1],"b":{"c":2}}\n'],
    ["--encoding", ["--encoding", "windows-1252"], Buffer.from([0x22, 0x80, 0xe9, 0x22]), '"€é"\n'],
    [
      "--limit",
      ["--limit", "depth=Infinity"],
      `${"[".repeat(3000)}${"]".repeat(3000)}`,
      expect.stringMatching(/^\[{3000}]{3000}\n$/),
    ],
    ["--check", ["--check", "--to", "json", "--at", "data[*]"], USERS, ""],
  ])("%s", (_, args, input, output) => {
    expect(printed(args, input)).toEqual(output);
  });
});

describe("inputs", () => {
  test("files, - and gzip are read in order", () => {
    const dir = folder({ "a.json": "[1]", "-b": gzipSync("[3, 4]") });
    const files = ["a.json", "-", "--", "-b"];
    expect(dir.printed(files, gzipSync("[2]"))).toBe("[1]\n[2]\n[3,4]\n");
    expect(dir.printed(["--to", "json", ...files], "[2]")).toBe("[[1],[2],[3,4]]\n");
    expect(dir.printed(["--to", "ndjson", ...files], "[2]")).toBe("1\n2\n3\n4\n");
  });

  const text = '{\r\n\t"größe_cm": "日本😀"\r\n}\r\n';
  test.each([
    ["a BOM", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 BE without a BOM", Buffer.from(text, "utf16le").swap16()],
    ["gzipped UTF-16", gzipSync(Buffer.from(text, "utf16le"))],
  ])("%s reads like a clean file", (_, content) => {
    expect(folder({ in: content }).printed(["in", "--keys", "camel"])).toBe('{"größeCm":"日本😀"}\n');
  });

  test("a result is printed while the input is still open", async () => {
    const { child, ended } = start(["--at", "[*]"]);
    child.stdin.write('[{"a": 1}, {"b"');
    expect(String(await once(child.stdout, "data"))).toBe('{"a":1}\n');
    child.stdin.end(":2}]");
    expect(await ended).toMatchObject({ status: 0 });
  });

  test("a huge string is passed on before it ends", async () => {
    const { child, ended } = start(["--limit", "stringBytes=10", "--limit", "valueBytes=10"]);
    const piece = "é".repeat(1_000_000);
    const chunks = [];
    child.stdout.on("data", (chunk) => chunks.push(chunk));
    child.stdin.write(`{"a": "${piece}`);
    await once(child.stdout, "data");
    child.stdin.end('"}');
    expect(await ended).toMatchObject({ status: 0 });
    expect(Buffer.concat(chunks).toString() === `{"a":"${piece}"}\n`).toBe(true);
  });
});

describe("across the parser's windows", () => {
  const WINDOW = 65_536;

  test("every token may be cut at any byte", () => {
    const long = "é\\u0041x".repeat(40);
    const record = (key, longKey) =>
      `{"${key}":[true,-1.50e3,"é\\n",{}],"${long}":"${long}","${longKey}":${"1234567890".repeat(30)},"s":["${long}"]}`;
    const source = record("a_b", `${"k".repeat(300)}_z`);
    const size = Buffer.byteLength(source);
    // Each record lies one byte further across the end of a window than the one before.
    const count = size + 1;
    const input = " ".repeat(WINDOW - size) + `${source}${" ".repeat(WINDOW + 1 - size)}`.repeat(count);
    const dir = folder({ in: input });
    const distinct = (...args) => {
      const lines = dir
        .printed(["in", "--from", "concat", ...args])
        .trimEnd()
        .split("\n");
      expect(lines).toHaveLength(count);
      return [...new Set(lines)];
    };
    const renames = ["--rename", "a_b=c", "--rename", `${"k".repeat(300)}_z=d`];
    expect(distinct(...renames)).toEqual([record("c", "d")]);
    expect(distinct("--pick", "s")).toEqual([`{"s":["${long}"]}`]);
    expect(distinct("--at", "s[0]")).toEqual([`"${long}"`]);
  });

  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, false, "long é".repeat(200)),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.string({ unit: "binary" }),
      fc.array(tie("value")),
      fc.dictionary(fc.constantFrom("id", "user_id", "Full Name", "größe_cm", 'a"b', ""), tie("value")),
    ),
  }));
  const values = fc.sample(value, { seed: 7, numRuns: 1500 });

  function camel(item, keep) {
    if (Array.isArray(item)) return item.map((inner) => camel(inner, keep));
    if (typeof item !== "object" || item === null) return item;
    const members = Object.entries(item).filter(([key]) => !keep || keep.includes(key));
    return Object.fromEntries(members.map(([key, inner]) => [convertKey(key, "camel"), camel(inner)]));
  }

  test.each([0, 1, "\t"])("random documents indented by %j print as JSON.stringify has them", (indent) => {
    const dir = folder({ in: JSON.stringify(values, null, indent) });
    const run = (...args) => dir.printed(["in", "--keys", "camel", ...args]);
    const pretty = `${JSON.stringify(camel(values), null, 2)}\n`;
    expect(run()).toBe(toLines([camel(values)]));
    expect(run("--to", "pretty")).toBe(pretty);
    expect(run("--to", "pretty", "--at", "[*]")).toBe(pretty);
    expect(run("--to", "ndjson", "--pick", "id,user_id")).toBe(toLines(camel(values, ["id", "user_id"])));
  });
});
