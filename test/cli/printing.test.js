import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folder, printed, start } from "./command.js";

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
    ["--check", ["--check", "--at", "data[*]"], USERS, ""],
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
