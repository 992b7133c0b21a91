import { describe, expect, it } from "vitest";
import {
  createParser,
  DecodeStream,
  decode,
  decodeEach,
  decodePartial,
  decoder,
  RekeyStream,
  reshape,
  s,
} from "../../src/index.js";
import { kernelStats } from "../../src/kernel/stats.js";
import { decodeFile, decodeTransform } from "../../src/node/index.js";
import { collect, drain, saveFile } from "../support/streams.js";
import { byteByByte, fails, gives, inText, utf8 } from "../support/ways.js";

const items = (where, more) => ({ at: "[*]", where, ...more });

describe("where", () => {
  gives(
    "needs every path to hold one of its values, wherever the keys stand",
    '[{"actor":{"id":2},"type":"Push"},{"type":"Push","actor":{"id":3}},{"type":"Fork","actor":{"id":1}},7]',
    items({ type: "Push", "actor.id": [1, 2] }),
    [{ actor: { id: 2 }, type: "Push" }],
  );
  gives(
    "goes by the document's spelling, and lets other items have any shape",
    '[{"event_type":"a","user_id":1},{"event_type":"b","user_id":"x"},{"eventType":"a"}]',
    items({ event_type: "a" }, { keys: "camel", as: s.object({ userId: s.int() }) }),
    [{ userId: 1 }],
  );
  gives("tells null from a missing key", '[{"a":null},{},{"a":"null"}]', items({ a: null }), [{ a: null }]);
  gives("takes any item under a wildcard", '[{"t":["x","y"]},{"t":["z"]}]', items({ "t[*]": "y" }), [
    { t: ["x", "y"] },
  ]);
  gives("keeps nothing for an empty list", '[{"a":1}]', items({ a: [] }), []);
  gives("keeps everything with no paths", "[1]", items({}), [1]);
  inText.gives(
    "compares large integers exactly, however they are written",
    "[9007199254740993,9007199254740992,9.007199254740993e15,9007199254740993.5,1e23,1e999]",
    items({ $: [9007199254740993n, 1e23] }, { as: s.raw() }),
    ["9007199254740993", "9.007199254740993e15", "1e23"],
  );
  inText.gives("takes a small bigint for its number", "[5.0,6]", items({ $: 5n }), [5]);
  inText.gives("follows duplicateKeys", '[{"a":1,"a":2},{"a":2,"a":1}]', items({ a: 1 }, { duplicateKeys: "first" }), [
    { a: 1 },
  ]);
  inText.fails(
    "rejects a repeated key if told to",
    '[{"a":2,▸"a":3}]',
    items({ a: 1 }, { duplicateKeys: "reject" }),
    "DUPLICATE_KEY",
    "/0/a",
  );
  inText.fails("checks other items as JSON", '[{"a":2,"b":[1,▸]}]', items({ a: 1 }), "SYNTAX", "/0/b/1");
  inText.fails(
    "holds other items to valueBytes",
    '[{"a":2,"b":"long"}]',
    items({ a: 1 }, { limits: { valueBytes: 12 } }),
    "LIMIT",
    "/0",
  );
  fails(
    "places the fault of an item that it keeps",
    '[{"a":2,"b":"x"},\n{"b":▸"y","a":1}]',
    items({ a: 1 }, { as: s.object({ b: s.int() }) }),
    "WRONG_TYPE",
    "/1/b",
  );

  it("is decided in the kernel, for a long list of values too", () => {
    const text = Array.from({ length: 3000 }, (_, id) => `{"note":"item ${id}","code":"c${id}"}\n`).join("");
    const code = Array.from({ length: 50_000 }, (_, index) => `c${10 * index}`);
    const before = kernelStats.builtBytes;
    expect(decode(text, { format: "ndjson", where: { code } }).map((item) => item.code)).toEqual(code.slice(0, 300));
    expect(kernelStats.builtBytes - before).toBeGreaterThan(0.95 * text.length);
  });

  it("counts the items that it leaves out in an entry's key, and not in the progress", async () => {
    const counts = [];
    const options = { format: "ndjson", where: { a: 1 }, entries: true, onProgress: (now) => counts.push(now.items) };
    const entries = await collect(decodeEach('{"a":0}\n{"a":0}\n{"a":1}\n{"a":0}\n{"a":1}', options));
    expect([entries.map(({ key }) => key), counts.at(-1)]).toEqual([[2, 4], 2]);
  });

  it("leaves a bad line to onError, and shows no item in a snapshot before it has passed", async () => {
    const lines = [];
    const options = { format: "ndjson", where: { a: 1 }, onError: (error) => lines.push(error.line) };
    expect(await collect(decodeEach(byteByByte(utf8('{"a":1,}\n{"a":1}\n{"a":2,\n')), options))).toEqual([{ a: 1 }]);
    expect(lines).toEqual([1, 3]);
    const snapshots = decodePartial(
      ['[{"b":"x', 'y","a":2},{"a":1', "}]"],
      items({ a: 1 }, { snapshots: "immutable" }),
    );
    expect(await collect(snapshots)).toEqual([[], [], [{ a: 1 }]]);
  });
});

describe("with", () => {
  const rates = { at: "a[*].rates[*]", with: { code: "a[*].code" } };
  const codesOf = (entries) => entries.map((entry) => [entry.value, entry.with.code]);
  const entry = (value, path, ancestors) => ({ key: path.at(-1), path, value, with: ancestors });

  it("gives an item at once if its key came first, and otherwise when the key comes", async () => {
    const log = [];
    function* chunks() {
      for (const chunk of [
        '{"a":[{"code":"A","rates":[1,',
        '2]},{"rates":[3,',
        '4],"code":"B"',
        '},{"rates":[5]',
        "}]}",
      ]) {
        yield chunk;
        log.push("|");
      }
    }
    for await (const item of decodeEach(chunks(), rates)) log.push(`${item.value}${item.with.code}`);
    expect(log.join(" ")).toBe("1A | 2A | 3B 4B | | 5undefined |");
  });

  gives(
    "reads a value in its shape, with converted keys and a default",
    '{"rows":[1],"page_info":{"page_size":2}}',
    {
      at: "rows[*]",
      keys: "camel",
      with: {
        page: { at: "page_info", as: s.object({ pageSize: s.int() }) },
        unit: { at: "unit", as: s.optional(s.string(), "m") },
      },
    },
    [entry(1, ["rows", 0], { page: { pageSize: 2 }, unit: "m" })],
  );
  gives(
    "reads one value in several shapes, inside a path with ..",
    '{"meta":{"n":1,"kind":"x","id":5},"id":6}',
    {
      at: "..id",
      with: {
        raw: { at: "meta", as: s.raw() },
        meta: { at: "meta", as: s.tagged("kind", { x: s.object({ n: s.int() }) }) },
      },
    },
    [["meta", "id"], ["id"]].map((path, index) =>
      entry(5 + index, path, { raw: '{"n":1,"kind":"x","id":5}', meta: { kind: "x", n: 1 } }),
    ),
  );
  gives(
    "gives one entry for one result",
    '{"data":1,"v":2}',
    { at: "data", with: { v: "v" } },
    entry(1, ["data"], { v: 2 }),
  );
  fails(
    "fails for a value that does not fit",
    '{"rows":[1],"v":▸"x"}',
    { at: "rows[*]", with: { v: { at: "v", as: s.int() } } },
    "WRONG_TYPE",
    "/v",
  );
  inText.fails(
    "holds items that wait to valueBytes, and says why",
    '{"a":[{"rates":[1,2,3,4,5,6▸,7,8,9],"code":"B"}]}',
    { ...rates, limits: { valueBytes: 10 } },
    "LIMIT",
    "/a/0/rates/0",
    /waited too long for "code" of the option "with" \(limits.valueBytes is 10\).*until their ancestor gives that key/s,
  );
  inText.fails(
    "holds its own value to valueBytes",
    '{"a":[{"code":"a long code"}]}',
    { ...rates, limits: { valueBytes: 10 } },
    "LIMIT",
    "/a/0/code",
  );

  it("does not count items that need not wait", async () => {
    const text = `{"a":[{"code":"B","rates":[${"1,".repeat(99)}1]}]}`;
    expect(await collect(decodeEach(text, { ...rates, limits: { valueBytes: 10 } }))).toHaveLength(100);
  });

  it("gives no item that is still waiting when the input breaks off", async () => {
    const { values, error } = await drain(decodeEach('{"a":[{"rates":[1],"code":"A"},{"rates":[2],', rates));
    expect([codesOf(values), error.code]).toEqual([[[1, "A"]], "TRUNCATED"]);
  });

  it("fails a stream when a repeated key changes what it has given, with advice that helps", async () => {
    const text = '{"a":[{"code":"A","rates":[1],"code":"B"}]}';
    expect(codesOf(decode(text, rates))).toEqual([[1, "B"]]);
    const { error } = await drain(decodeEach(text, rates));
    expect(error).toMatchObject({ code: "DUPLICATE_KEY", message: expect.stringContaining('duplicateKeys: "first"') });
    expect(codesOf(await collect(decodeEach(text, { ...rates, duplicateKeys: "first" })))).toEqual([[1, "A"]]);
  });

  it.each([
    ["ndjson", (lines) => lines.join("\n")],
    ["sse", (lines) => lines.map((line) => `data: ${line}\n\n`).join("")],
  ])("carries nothing over from a bad document of %s", async (format, frame) => {
    const lines = ['{"r":[1],"v":"x"}', '{"r":[2],"v":2}', '{"r":[3],', '{"r":[4],"n":4}'];
    const errors = [];
    const options = { format, at: "r[*]", with: { code: { at: "v", as: s.int() } }, envelope: true };
    const stream = decodeEach(frame(lines), { ...options, onError: (error) => errors.push(error.code) });
    const seen = [];
    for await (const item of stream) seen.push([item.value, item.with.code, stream.envelope]);
    expect(seen).toEqual([
      [2, 2, { r: [], v: 2 }],
      [4, undefined, { r: [], n: 4 }],
    ]);
    expect(errors).toEqual(["WRONG_TYPE", expect.stringMatching(/SYNTAX|TRUNCATED/)]);
  });

  it("keeps any name as its own", () => {
    const [{ with: values }] = decode('{"r":[1],"v":{"x":1}}', { at: "r[*]", with: { ["__proto__"]: "v" } });
    expect([Object.entries(values), values.x]).toEqual([[["__proto__", { x: 1 }]], undefined]);
  });
});

describe("select", () => {
  const select = {
    refs: { at: "refs[*]", as: s.int() },
    rows: { at: "data.rows[*]", with: { v: "v" } },
    total: { at: "data.total" },
  };
  const text = '{"data":{"rows":["a"],"total":1},"refs":[7],"v":2}';
  const expected = [
    { kind: "rows", value: "a", with: { v: 2 } },
    { kind: "total", value: 1 },
    { kind: "refs", value: 7 },
  ];

  gives("gives items in the input's order, even behind one that waits", text, { select }, expected);
  fails(
    "needs each path",
    '{"data":{"total":1▸},"refs":[]}',
    { select },
    "NOT_FOUND",
    "/data",
    /the key "rows", found an object with "total"/,
  );
  fails("needs a container where a path goes on", '{"refs":[],"data":▸3}', { select }, "NOT_FOUND", "/data");
  gives("lets a path be absent if told to", '{"data":null}', { select, ifAbsent: "empty" }, []);
  fails(
    "notices a misspelt path, though another matches",
    '[{"user_id":1,"n":2}]',
    { keys: "camel", select: { n: { at: "[*].n" }, id: { at: "[*].userId" } } },
    "NOT_FOUND",
    "/0/user_id",
  );

  it("has an envelope in a shape, which counts the items that were streamed", async () => {
    const data = s.object({ rows: s.array(s.string(), { minLength: 1 }) });
    const stream = decodeEach(text, {
      select,
      envelope: s.object({ v: s.int(), data: s.transform(data, Object.keys) }),
    });
    expect([await collect(stream), stream.envelope]).toEqual([expected, { v: 2, data: ["rows"] }]);
  });

  it("works in every stream, and gives entries where they are asked for", async () => {
    expect(await collect(new Blob([text]).stream().pipeThrough(new DecodeStream({ select })))).toEqual(expected);
    const places = [
      ["data", "rows", 0],
      ["data", "total"],
      ["refs", 0],
    ].map((path) => ({ key: path.at(-1), path }));
    const entries = expected.map((item, index) => ({ ...item, ...places[index] }));
    expect(await collect(decodeTransform({ select }).end(text))).toEqual(entries);
    const file = saveFile(text);
    expect(await collect(decodeFile([file], { select, entries: true }))).toEqual(
      entries.map((one) => ({ ...one, file })),
    );
  });

  it("shows an unfinished item in a snapshot", () => {
    const parser = decoder({ select: { answer: { at: "answer" }, steps: { at: "steps[*]" } } }).partial();
    expect(parser.write('{"steps":[1],"answer":"Ye')).toEqual([
      { kind: "steps", value: 1 },
      { kind: "answer", value: "Ye" },
    ]);
  });
});

describe("is a TypeError", () => {
  const at = "a[*].b[*]";
  it.each([
    [{ where: [] }, /"where" must be an object/],
    [{ where: { a: undefined } }, /"where.a" must be a string, .* not undefined/],
    [{ where: { a: [1, {}] } }, /"where.a" must be/],
    [{ where: { a: NaN } }, /finite number/],
    [{ where: { "..a": 1 } }, /without "\.\."/],
    [{ where: { "a[": 1 } }, /malformed/],
    [{ where: Object.fromEntries(Array.from({ length: 31 }, (_, index) => [`k${index}`, 1])) }, /at most 30/],
    [{ with: { x: "x" } }, /needs the option "at"/],
    [{ at, with: { x: "a[*].b[*].x" } }, /"with.x" names a part of the item/],
    [{ at, with: { x: "a[*]" } }, /holds the items/],
    [{ at, with: { x: "c[*].x" } }, /one value for each item/],
    [{ at, with: { x: { as: s.int() } } }, /"with.x.at" must be a path/],
    [{ at, with: { x: { at: "x", shape: s.int() } } }, /Unknown option "shape"/],
    [{ at, with: { x: "x" }, entries: false }, /cannot be false/],
    [{ select: {} }, /at least one/],
    [{ select: { x: "a" } }, /"select.x" must be an object/],
    [{ select: { x: { at } }, as: s.int() }, /"as" cannot stand beside "select"/],
    [{ select: { x: { at } }, where: { a: 1 } }, /"where" cannot stand beside/],
    ...["a[*]", at, "a[0].b[1].c", "*", "..c"].map((other) => [
      { select: { x: { at }, y: { at: other } } },
      /may lie inside the other/,
    ]),
  ])("for %j", (options, message) => {
    expect(() => decoder(options)).toThrow(TypeError);
    expect(() => decoder(options)).toThrow(message);
  });

  it("for where in a call that has one result, and for all three where nothing is built", () => {
    expect(() => decode("[]", { where: { a: 1 } })).toThrow(/chooses among items/);
    expect(() => reshape({ data: 1 }, { at: "data", where: { a: 1 } })).toThrow(/chooses among items/);
    for (const name of ["where", "with", "select"]) {
      expect(() => createParser({}, { [name]: {} })).toThrow(`Unknown option "${name}"`);
      expect(() => new RekeyStream({ [name]: {} })).toThrow(`Unknown option "${name}"`);
    }
  });
});
