import { expect, test } from "vitest";
import { folder } from "./command.js";

const SHAPES = `
import { s, TokenTable } from ${JSON.stringify(new URL("../../dist/index.js", import.meta.url).href)};
const table = new TokenTable(["open"]);
export default class User { id = 0; fullName = "nobody"; }
export const Users = [User];
export const Item = s.object({ itemId: s.int() });
export const Any = s.any();
export const Rich = s.object({
  id: s.bigint(), when: s.date(), counts: s.map(s.int()), state: s.token(table), absent: s.optional(s.int()),
});
export const Made = s.transform(s.any(), () => ({
  [table.tokens.open]: new Set([[-0], undefined]), byNumber: new Map([[1, "é"]]), url: new URL("a:b"),
}));
export const Cycle = s.transform(s.array(s.any()), (list) => (list.push(list), list));
export const Late = s.tagged("type", { a: s.object({ pad: s.string(), n: s.int() }) });
export const notAShape = 5;
setInterval(() => {}, 1000);
`;

const withShapes = () => folder({ "shapes.mjs": SHAPES, "old.cjs": "module.exports = { ['A']: class { a = 1 } };" });
const as = (name) => ["--as", `shapes.mjs#${name}`];

test.each([
  [["--as", "shapes.mjs", "--keys", "camel"], '{"x":1,"full_name":"A"}', '{"id":0,"fullName":"A"}\n'],
  [["--as", "./shapes.mjs"], '{"id":9223372036854775807}', '{"id":9223372036854775807,"fullName":"nobody"}\n'],
  [["--as", "old.cjs#A"], "{}", '{"a":1}\n'],
  [[...as("Any"), "--pick", "a[1].b,c[*]"], '{"a":[1,{"b":2,"x":0},3],"c":[4],"d":5}', '{"a":[{"b":2}],"c":[4]}\n'],
  [[...as("Any"), "--omit", "a[0],c[*],d"], '{"a":[1,2,3],"c":[4],"d":5}', '{"a":[2,3],"c":[]}\n'],
  [[...as("Any"), "--to", "csv", "--pick", "a[1],d"], '[{"a":[1,2,3],"d":5}]', "a[1],d\r\n2,5\r\n"],
  [[...as("Users"), "--to", "ndjson", "--pick", "id"], '[{"id":1},{"id":2}]', '{"id":1}\n{"id":2}\n'],
  [[...as("Item"), "--at", "[*]", "--to", "json"], '[{"itemId":1},{"itemId":2}]', '[{"itemId":1},{"itemId":2}]\n'],
  [[...as("Item"), "--check"], '{"itemId":1}', ""],
  [
    as("Rich"),
    '{"id":"18446744073709551615","when":"2024-02-29T01:00:00+01:00","counts":{"b":1,"2":2,"__proto__":3},"state":"open"}',
    '{"id":18446744073709551615,"when":"2024-02-29T00:00:00.000Z","counts":{"b":1,"2":2,"__proto__":3},"state":"open"}\n',
  ],
  [
    [...as("Any"), "--pick", "a.b,c"],
    '[{"a":[{"b":{"x":1},"y":1e999}],"c":{"z":3},"d":4}]',
    '[{"a":[{"b":{"x":1}}],"c":{"z":3}}]\n',
  ],
  [
    [...as("Made"), "--pick", "open", "--to", "pretty"],
    "0",
    '{\n  "open": [\n    [\n      -0\n    ],\n    null\n  ]\n}\n',
  ],
  [as("Made"), "0", '{"byNumber":[[1,"é"]],"url":"a:b","open":[[-0],null]}\n'],
])("%j decodes and prints %s", (args, input, output) => {
  expect(withShapes().printed(args, input)).toBe(output);
});

test("plain data prints as JSON.stringify has it, at any size and depth", () => {
  const dir = withShapes();
  const value = { a: [1.5, {}, [], null, true, "\ud800\n"], long: "aé😀".repeat(200_000) };
  const pretty = dir.printed([...as("Any"), "--to", "pretty"], JSON.stringify(value));
  expect(pretty === `${JSON.stringify(value, null, 2)}\n`).toBe(true);
  const deep = `${"[".repeat(50_000)}${"]".repeat(50_000)}\n`;
  expect(dir.printed([...as("Any"), "--limit", "depth=50000"], deep) === deep).toBe(true);
});

test("--skip-bad passes over the items that do not fit", () => {
  const args = [...as("Item"), "--at", "[*]"];
  const input = '[{"itemId":1},\n{"itemId":"2"},\n{"itemId":3}]';
  const stderr = expect.stringMatching(/^<stdin>:2:11: .* at \/1\/itemId\.\n {2}\{"itemId":"2"\},\n {12}\^\n/);
  const dir = withShapes();
  expect(dir.decant(args, input)).toEqual({ status: 1, stdout: '{"itemId":1}\n', stderr });
  expect(dir.decant([...args, "--skip-bad"], input)).toEqual({
    status: 0,
    stdout: '{"itemId":1}\n{"itemId":3}\n',
    stderr,
  });
});

test.each([
  [as("Item"), '{"item_id":1}', 1, "with --keys camel."],
  [as("Late"), `{"pad":"${"x".repeat(200_000)}","n":true,"type":"a"}`, 1, 'xx","n":true,"type":"a"}\n'],
  [as("Any"), "[1e999]", 1, "A result holds Infinity at /0,"],
  [as("Cycle"), "[]", 1, "A result holds a cycle"],
  [as("Nope"), "1", 2, 'no export "Nope". The module exports "Any", '],
  [as("notAShape"), "1", 2, "Expected a shape"],
  [["--as", "absent.mjs"], "1", 2, "--as absent.mjs: There is no such file."],
])("%j fails with a reason", (args, input, status, message) => {
  expect(withShapes().decant(args, input)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});
