import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decant, folder, printed, toLines } from "./command.js";
import { runOn } from "./in-process.js";

const words = (line) => line.split(" ");

/** The output of a run in this process, which is far quicker than starting the command. */
function output(args, input) {
  const { printed, faults } = runOn([input], Array.isArray(args) ? args : words(args));
  expect(faults).toEqual([]);
  return printed;
}

describe("--where", () => {
  const VALUES =
    '[{"a":1},{"a":"1"},{"a":1.0},{"a":null},{},{"a":[1]},{"a":"\\u0031"},{"a":"x,y"},{"a":2,"a":1},{"a":1,"a":2},7]';

  test.each([
    ["a=1", [0, 1, 6, 8]],
    ['a="1"', [1, 6]],
    ["a = 1.0 , null", [2, 3]],
    ['a="x,y",2', [7, 9]],
    ["a!=1,2,null", [2, 4, 5, 7, 10]],
    ["a", [0, 1, 2, 5, 6, 7, 8, 9]],
    ["a[*]=1", [5]],
    ["[*].a[0]=1", [5]],
    ["$=7", [10]],
  ])("%s", (condition, indexes) => {
    const args = ["--at", "[*]", "--where", condition, "--with-key", "n", "--pick", "n", "--to", "csv"];
    expect(output(args, VALUES).split("\r\n").slice(1, -1).map(Number)).toEqual(indexes);
  });

  test("tells large integers apart, and copies what it keeps as written", () => {
    const input = '[{"id":9007199254740992},{"id":9007199254740993, "x":1.10,"s":"\\u00e9"}]';
    expect(output("--where id=9007199254740993", input)).toBe('{"id":9007199254740993,"x":1.10,"s":"\\u00e9"}\n');
  });

  test("compares more values than the kernel interns, and longer ones", () => {
    const ids = Array.from({ length: 9000 }, (_, n) => (n % 1000 === 0 ? `${n}`.padEnd(200, "x") : `${n}`));
    const wanted = [ids[5], ids[8000], ids[8999]];
    expect(output(`--from ndjson --where id=${wanted}`, toLines(ids.map((id) => ({ id }))))).toBe(
      toLines(wanted.map((id) => ({ id }))),
    );
  });

  test.each([
    ["UTF-8", Buffer.from("é\n2")],
    ["a byte order mark and CRLF", Buffer.from("\ufeffé\r\n\r\n2\r\n")],
    ["stray spaces", Buffer.from("é \n \n\t2")],
    ["UTF-16", Buffer.from("\ufeffé\r\n2\r\n", "utf16le")],
  ])("reads a list in %s", (_, list) => {
    const files = folder({ list });
    expect(output(["--where", `a=@${files.at("list")}`], '[{"a":"é"},{"a":""},{"a":2}]')).toBe('{"a":"é"}\n{"a":2}\n');
  });

  test("chooses what is counted, outlined, shaped and checked", () => {
    const shape = `import { s } from ${JSON.stringify(new URL("../../dist/index.js", import.meta.url))}; export default s.object({ userId: s.int() });`;
    const files = folder({
      "shape.mjs": shape,
      "a.ndjson": '{"t":1,"user_id":5}\n{"t":2,"other":0}\n{"t":3,"user_id":"x"}\n',
    });
    expect(files.printed(words("a.ndjson --where t=1,2 --count"))).toBe("2\n");
    expect(files.printed(words("a.ndjson --where t=2 --outline"))).not.toContain("user_id");
    const shaped = words("a.ndjson --as shape.mjs --keys camel --where");
    expect(files.printed([...shaped, "t=1", "--with-file", "f"])).toBe('{"userId":5,"f":"a.ndjson"}\n');
    expect(files.printed([...shaped, "t=1", "--check"])).toBe("");
    const { status, stderr } = files.decant([...shaped, "t=3", "--check"]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^a\.ndjson:3:1: Expected an integer.* at \/user_id\./),
    ]);
  });

  test("a NaN matters only in a result that is printed", () => {
    const input = '[{"a":NaN,"t":1},{"a":1,"t":2}]';
    expect(output("--allow nan --where t=2", input)).toBe('{"a":1,"t":2}\n');
    expect(runOn([input], words("--allow nan --where t=1")).faults).toEqual([
      expect.stringContaining("cannot express NaN"),
    ]);
  });
});

describe("paths", () => {
  const RECORD = '{"a":[{"b":1,"c":2},{"b":3}],"claims":{"P1":[{"rank":1,"x":0}]},"host.name":"h","a,b":0,"p[usd]":4}';

  test.each([
    ["--pick a[*].b", '{"a":[{"b":1},{"b":3}]}'],
    ["--pick a[1]", '{"a":[{"b":3}]}'],
    ["--pick .a.c", '{"a":[{"c":2},{}]}'],
    ["--pick claims.*.rank", '{"claims":{"P1":[{"rank":1}]}}'],
    ['--pick ["host.name"],["a,b"]', '{"host.name":"h","a,b":0}'],
    ["--pick host.name,p[usd]", '{"host.name":"h","p[usd]":4}'],
    ["--pick $", RECORD],
    ["--at a[*] --pick a[*].b", '{"b":1}\n{"b":3}'],
    ["--at a --to ndjson --pick a[*].b", '{"b":1}\n{"b":3}'],
    ["--at claims --pick claims.*[*].x", '{"P1":[{"x":0}]}'],
    ["--pick a,claims --omit a[0],..x", '{"a":[{"b":3}],"claims":{"P1":[{"rank":1}]}}'],
  ])("%s", (args, expected) => {
    expect(output(args, RECORD)).toBe(`${expected}\n`);
  });

  test.each([[[]], [["--at", "rows[*]"]], [["--at", "rows"]]])(
    "--pick takes every path that --outline %j prints",
    (at) => {
      const byId = (n) => Object.fromEntries([1, 2, 3].map((id) => [1000 * n + id, { rank: id }]));
      const input = JSON.stringify({
        rows: [1, 2].map((n) => ({ "host.name": n, "a,b": [[n]], $: n, claims: byId(n) })),
      });
      const paths = printed(["--outline", ...at], input)
        .trimEnd()
        .split("\n")
        .slice(1)
        .map((line) => line.trim().split(/\s+/)[0]);
      expect(paths).toContain("rows[*].claims.*.rank");
      // A path that only repeats a plain --at is read from the result, and gets a warning that says so.
      for (const path of paths.filter((one) => one !== "rows" || at.length === 0)) {
        const picked = output([...at, "--pick", path, "--to", "json"], input);
        const whole = at.length === 0 ? picked : `{"rows":${picked}}`;
        expect(output(["--at", path], whole), path).toBe(output(["--at", path], input));
      }
    },
  );
});

describe("--with", () => {
  const GROUPS = '{"groups":[{"items":[{"n":1},2],"code":{"the_id":1.10}},{"items":[{"n":3}]}],"day":"mo"}';
  const AT = "--at groups[*].items[*]";

  test.each([
    ["--with id=groups[*].code.the_id", '{"n":1,"id":1.10}\n{"value":2,"id":1.10}\n{"n":3}\n'],
    ["--with c=groups[*].code --keys camel --head 1", '{"n":1,"c":{"theId":1.10}}\n'],
    ["--with c=groups[*].code --with d=day --where c.the_id!=1.10 --to json", '[{"n":3,"d":"mo"}]\n'],
    ["--with c=groups[*].code --where c --omit c", '{"n":1}\n2\n'],
  ])("%s", (args, expected) => {
    expect(output(`${AT} ${args}`, GROUPS)).toBe(expected);
  });

  test("results that wait meet valueBytes, with an error that says why", () => {
    const items = Array.from({ length: 500 }, (_, n) => ({ n }));
    const args = words("--at items[*] --with code=code --limit valueBytes=2000");
    expect(runOn([JSON.stringify({ items, code: 1 })], args).faults).toEqual([
      expect.stringMatching(/waiting for "code", which comes after them.*valueBytes is 2000/),
    ]);
    expect(output(args, JSON.stringify({ code: 1, items }))).toBe(toLines(items.map((item) => ({ ...item, code: 1 }))));
  });

  test("never hides a key of the result", () => {
    expect(runOn([GROUPS], words(`${AT} --with n=day`)).faults).toEqual([
      expect.stringContaining('already has the key "n"'),
    ]);
  });

  test("flattens a compressed price list in one line", () => {
    const list =
      '{"in_network":[{"rates":[{"price":1.50,"x":0}],"billing_code":"A"},{"billing_code":"B","rates":[{"price":2}]}]}';
    const files = folder({ "rates.json.gz": gzipSync(list), "codes.txt": "A\n" });
    const line =
      "rates.json.gz --at in_network[*].rates[*] --with code=in_network[*].billing_code --where code=@codes.txt";
    expect(files.printed(words(`${line} --pick code,price -o rates.csv`))).toBe("");
    expect(files.read("rates.csv")).toBe("code,price\r\nA,1.50\r\n");
  });
});

test.each([
  ["--at f --where a=2", '{"x_y":1.0,"f":[{"a":2,"b_c":0}],"z":[]}'],
  ["--at f[*] --where a=3", '{"x_y":1.0,"f":[],"z":[]}'],
  ["--at f[*] --head 1", '{"x_y":1.0,"f":[{"a":1}],"z":[]}'],
  ["--at f[1] --keys camel --to json", '{"x_y":1.0,"f":[{"a":1},{"a":2,"bC":0}],"z":[]}'],
  ["--at ..a --where $=1", '{"x_y":1.0,"f":[{"a":1},{"b_c":0}],"z":[]}'],
  ["--at g[*] --if-absent empty", '{"x_y":1.0,"f":[{"a":1},{"a":2,"b_c":0}],"z":[]}'],
])("--keep-envelope %s", (args, expected) => {
  expect(output(`--keep-envelope ${args}`, '{"x_y": 1.0, "f": [{"a":1}, {"a":2,"b_c":0}], "z": []}')).toBe(
    `${expected}\n`,
  );
});

describe("tables", () => {
  const ROWS =
    '[{"user_id":1.10,"geo":{"xy":[1,2]},"tags":[{"t":"a"},{"t":"b"}],"s":""},{"user_id":-1,"s":"=1","tags":[]}]';

  test.each([
    ["--pick s,user_id", ["s,user_id", '"",1.10', "'=1,-1"]],
    ["--pick s,user_id -r --keys camel", ["s,userId", '"",1.10', "=1,-1"]],
    ["--pick geo.xy[1],geo,tags.t", ["geo.xy[1],geo,tags.t", '2,"{""xy"":[1,2]}","[""a"",""b""]"', ',,"[]"']],
    ["--pick [*].geo.xy[0]", ["geo.xy[0]", "1", '""']],
    ["--omit geo,tags", ["user_id,s", '1.10,""', "-1,'=1"]],
    ["--at [*].user_id", ["value", "1.10", "-1"]],
    ["--where s=none --pick a,b", ["a,b"]],
  ])("%s", (args, lines) => {
    expect(output(`--to csv ${args}`, ROWS)).toBe(`${lines.join("\r\n")}\r\n`);
  });

  test("arrays are rows by their indexes", () => {
    expect(output("--to tsv --pick [1],[0]", '[[1,"a\\tb"],[2]]')).toBe('[1]\t[0]\n"a\tb"\t1\n\t2\n');
  });

  test("a key that is new in a later result is an error that names --pick", () => {
    expect(decant(words("--to csv"), '[{"a":1},{"a":2,"b":3}]')).toEqual({
      status: 1,
      stdout: "a\r\n1\r\n",
      stderr: expect.stringMatching(/Result 2 has the key "b".*--pick/),
    });
  });

  test("a row larger than the output's buffer is whole", () => {
    const long = "é".repeat(600_000);
    expect(output("--to csv", JSON.stringify([{ a: long, b: 1 }, { b: 2 }]))).toBe(`a,b\r\n${long},1\r\n,2\r\n`);
  });

  test("shards make one table, and each file has a header", () => {
    const rows = Array.from({ length: 40 }, (_, n) => (n < 20 ? { n, k: n % 2, x: 0 } : { k: n % 2, n }));
    const files = folder({ "a.ndjson": toLines(rows) });
    const args = words("a.ndjson --where k=1 --with-file f --to csv");
    const parts = [0, 1].map((part) => files.printed([...args, "--shard", `${part}/2`]));
    expect(parts.join("")).toBe(files.printed(args));
    files.printed([...args, "--shard", "1/2", "-o", "part"]);
    expect(files.read("part")).toBe(`n,k,x,f\r\n${parts[1]}`);
  });
});

test.each([
  ["--where a>1", "no other operators"],
  ["--where a==1", "no other operators"],
  ['--where a="x', "must be a JSON string"],
  ["--where a=@missing", "cannot read missing"],
  ["--where a --check", "only with --as"],
  ["--where a --outline", "needs many results"],
  ["--pick ..a", 'takes no ".."'],
  ["--pick a[-1]", "cannot be negative"],
  ["--at a[*].b[*] --pick a[*].c", "outside the results"],
  ["--with a", "NAME=PATH"],
  ["--with a=b", "only a result of --at"],
  ["--at a[*] --with x=a[*].b", "into the result itself"],
  ["--at a[*] --with x=b[*].c", "wildcard only where"],
  ["--at a[*] --with-key x --with-file x", "Two --with flags"],
  ["--with-file f --count", "no --where names"],
  ["--with-key k", "needs an --at"],
  ["--keep-envelope", "needs --at"],
  ["--at a --keep-envelope -o b.csv", "prints a table"],
])("%s is refused before any input is read", (args, message) => {
  expect(decant(words(args), "not JSON")).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  ["--at a[*] --where nmae=x", '--where "nmae" matched no key.'],
  ["--at a[*] --omit nmae", '--omit "nmae" matched no key.'],
  ["--at a[*] --with x=nmae", '--with "nmae" matched no key.'],
  ["--at a --pick a.name", "leave out the part that --at has"],
  ["--at a[*] --where name=@/dev/null", "lists no values"],
  ["--at a[*] -o b.json", "add --to json"],
  ["--check --to json", "--to has no effect with --check"],
  ["--count --keys camel", "--keys has no effect with --count"],
  ["--verbatim a", "--verbatim has no effect without --keys"],
  ["--limit stringBytes=1", "--limit stringBytes has no effect without --as"],
])("%s gets a warning", (args, message) => {
  const { status, stderr } = folder().decant(words(args), '{"a":[{"name":1},{"name":2}]}');
  expect([status, stderr.split("\n")]).toEqual([0, [expect.stringContaining(message), ""]]);
});
