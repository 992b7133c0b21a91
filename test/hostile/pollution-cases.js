// A broad use of every entry point, for `pollution-probe.js`. Each case is a name and a function that gives or throws.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import * as access from "../../src/access/index.js";
import * as decant from "../../src/index.js";
import { assemble, tokenize } from "../../src/interop/index.js";
import * as node from "../../src/node/index.js";
import { fromZod } from "../../src/zod/index.js";
import { seededCases, ZOD_SHAPES } from "./pollution-seeds.js";

const { s, decode, decodeAsync, decodeEach, decodePartial, decoder, encode, reshape, toJsonSchema } = decant;

/** Cases in which only the library and the language run. */
export const own = [];
/** Cases that run Node's streams or zod too, which pollution breaks by themselves. */
export const shared = [];
/** Cases whose outcome pollution changes outside the library, in zod or in the fuzzer's checks. Only their reads count. */
export const foreign = seededCases(decant);

const bytesOf = (text) => (typeof text === "string" ? Buffer.from(text) : text);
const textOf = (chunks) => Buffer.concat(chunks.map(bytesOf)).toString();

function* cut(text, size = 7) {
  const bytes = bytesOf(text);
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

async function* slowly(items) {
  for (const item of items) yield item;
}

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

class Point {
  x = 0;
  label = "";
}

const tree = s.lazy(() => s.object({ kids: s.array(tree) }));
const pair = s.object({ userId: s.int(), nickName: s.optional(s.string()) });
const schemaOf = (validate) => ({ "~standard": { version: 1, vendor: "test", validate } });

/** A function that makes a shape, and a document that fits it. */
const SHAPES = {
  string: [() => s.string(), '"a\\u00e9"'],
  boundedString: [() => s.string({ minLength: 1, pattern: /a/ }), '"a"'],
  number: [() => s.number({ min: 0 }), "1.5"],
  int: [() => s.int({ quoted: true }), '"12"'],
  bigint: [() => s.bigint(), "12345678901234567890"],
  boolean: [() => s.boolean(), "true"],
  any: [() => s.any(), '{"a_b":[1,null,{"0":"x"}]}'],
  date: [() => s.date(), '"2020-01-02T03:04:05Z"'],
  seconds: [() => s.date({ wire: "seconds" }), "1600000000"],
  raw: [() => s.raw(), '{"a": 1}'],
  literal: [() => s.literal("a"), '"a"'],
  enum: [() => s.enum(["a", "b"]), '"b"'],
  openEnum: [() => s.enum(["a"], { open: true }), '"c"'],
  token: [() => s.token(new decant.TokenTable(["a"])), '"a"'],
  array: [() => s.array(s.int(), { maxLength: 3 }), "[1,2]"],
  tuple: [() => s.tuple([s.int(), s.optional(s.string())]), "[1]"],
  oneOrMany: [() => s.oneOrMany(s.int()), "1"],
  object: [() => pair, '{"user_id":1,"more":[2]}'],
  template: [() => ({ userId: s.int(), list: [s.string()] }), '{"user_id":1,"list":["a"]}'],
  strict: [() => s.object({ a: s.int() }, { unknownKeys: "reject" }), '{"a":1}'],
  loose: [() => s.object({ a: s.int() }, { unknownKeys: "keep" }), '{"b_c":2,"a":1}'],
  extend: [() => s.extend(pair, { a: s.from("A", s.int()) }), '{"user_id":1,"A":2}'],
  pick: [() => s.partial(s.omit(s.pick(pair, ["userId", "nickName"]), ["nickName"])), "{}"],
  class: [() => Point, '{"x":1,"label":"a"}'],
  struct: [() => s.struct(Point, { x: s.int() }, { after: () => {} }), '{"x":1}'],
  record: [() => s.record(s.int()), '{"a":1}'],
  map: [() => s.map(s.int(), { key: s.enum(["a"]) }), '{"a":1}'],
  defaults: [() => s.object({ a: s.optional(s.int(), 1), b: s.nullish([s.int()], () => []) }), '{"b":null}'],
  fallback: [() => s.fallback(s.nullable(s.int()), 0), '"x"'],
  union: [() => s.union([s.int(), s.string(), pair]), '{"user_id":1}'],
  tagged: [() => s.tagged("sort", { a: pair, b: { n: s.int() } }), '{"n":1,"sort":"b"}'],
  keyed: [() => s.keyed({ a: s.int(), b: pair }), '{"a":1}'],
  choose: [() => s.choose(() => pair), '{"user_id":1}'],
  lazy: [() => tree, '{"kids":[{"kids":[]}]}'],
  transform: [() => s.transform(s.int(), (number) => number + 1), "1"],
  refine: [
    () =>
      s.describe(
        s.refine(pair, ({ userId }) => userId > 0, "Too low."),
        "A pair.",
      ),
    '{"user_id":1}',
  ],
  check: [() => s.check(schemaOf((value) => (value === 1 ? { value } : { issues: [{ message: "No." }] }))), "1"],
};

function addShape(cases, name, make, text) {
  const add = (way, run) => cases.push([`${name}: ${way}`, run]);
  const list = `[${Array(40).fill(text)}]`;
  for (const codegen of [true, false]) {
    const options = (as = make()) => ({ as, keys: "camel", codegen });
    const back = (as = make()) => ({ as, keys: "snake", codegen });
    add(`decode ${codegen}`, () => decode(list, options([make()])));
    add(`encode ${codegen}`, () => encode(decode(list, options([make()])), back([make()])));
    for (const bad of ["[[]]", '{"user_id":-1,"z":0}', "null", '"?"', "-7"]) {
      add(`decode ${bad} ${codegen}`, () => decode(bad, { ...options(), errors: codegen ? "first" : "all" }));
      add(`encode ${bad} ${codegen}`, () => encode(JSON.parse(bad), back()));
    }
  }
  add("reshape", () => reshape(JSON.parse(text), { as: make(), keys: "camel" }));
  add("snapshots", () => all(decodePartial(cut(text, 3), { as: make(), keys: "camel", snapshots: "immutable" })));
  add("lines", () =>
    all(decodeEach(`${text}\n[\n${text}\n`, { as: make(), keys: "camel", format: "ndjson", onError() {} })),
  );
  add("validate", () => s.array(make())["~standard"].validate([JSON.parse(text), [[]]]));
  add("Standard JSON Schema", () => s.array(make())["~standard"].jsonSchema.output({ target: "draft-07" }));
  add("JSON Schema", () => toJsonSchema(make()));
  add("OpenAPI", () => toJsonSchema(s.nullable(make()), { target: "openapi-3.0", keys: "snake" }));
}

for (const [name, [make, text]] of Object.entries(SHAPES)) addShape(own, name, make, text);
for (const [name, [schema, text]] of Object.entries(ZOD_SHAPES)) {
  addShape(foreign, `zod ${name}`, () => fromZod(schema), text);
  addShape(foreign, `zod ${name} with keys`, () => fromZod(schema, { keys: "camel" }), text);
  addShape(foreign, `zod ${name} as it is`, () => schema, text);
}

const ITEMS = '{"page":1,"list":[{"user_id":1,"sort":"a"},{"user_id":2,"sort":"b"}],"last":true}';
const EVENTS = ': hi\nevent: a\nid: 1\ndata: {"a_b":\ndata: 1}\n\ndata: {]\n\ndata: 2\n\ndata: [DONE]\n\n';

/** A text and a function that makes its options. */
const INPUTS = [
  [ITEMS, () => undefined],
  ...['{"a":1,}', '{"a":"b', "[1 2]", "", "<html>", "[01]", '"\\x"', "1\n2", "// a\n1"].map((text) => [
    text,
    () => ({}),
  ]),
  [Buffer.from([0x22, 0xff, 0x22]), () => ({})],
  [Buffer.from([0x22, 0xff, 0x22]), () => ({ allow: ["badUtf8"] })],
  [Buffer.from([0x22, 0xe9, 0x22]), () => ({ encoding: "windows-1252" })],
  [Buffer.from(`\ufeff${ITEMS}`, "utf16le"), () => ({})],
  [Buffer.from([0x1f, 0x8b, 8, 0]), () => ({})],
  [ITEMS, () => ({ keys: "camel", rename: { page: "p" }, verbatim: ["list[0]"] })],
  ['{"a":1,"a":2}', () => ({ duplicateKeys: "reject" })],
  ['{"a_b":1,"aB":2}', () => ({ keys: "camel" })],
  ["/* a */ [NaN, // b\n 1,]", () => ({ jsonc: true, allow: ["nan"] })],
  ['Here:\n```json\n{"a":1}\n```\nDone.', () => ({ allow: ["surroundingText"] })],
  ...["depth", "keyBytes", "stringBytes", "objectKeys", "valueBytes", "totalBytes"].map((limit) => [
    ITEMS,
    () => ({ limits: { [limit]: 0 } }),
  ]),
  ...[{}, { onError() {} }, { entries: true }].flatMap((more) => [
    [`${ITEMS}\n${ITEMS}\n{]\n1`, () => ({ format: "ndjson", keys: "camel", ...more })],
    [`${ITEMS} 1\u001e2\n\u001e{\u001e3 `, () => ({ format: "concat", ...more })],
    [EVENTS, () => ({ format: "sse", ...more })],
  ]),
  [EVENTS, () => ({ format: "sse", events: ["a"], requireDone: true })],
  ['event: error\ndata: {"error":{}}\n\n', () => ({ format: "sse" })],
  ["[1e400,12345678901234567890]", () => ({ numbers: "bigint", strings: "shared" })],
  [ITEMS, () => ({ tokens: new decant.TokenTable(["page"], {}), unknownKeys: "intern" })],
  [ITEMS, () => ({ at: "list[*]", envelope: true, entries: true, onProgress() {} })],
  [ITEMS, () => ({ at: "list[*]", envelope: { page: s.int() }, as: pair, keys: "camel" })],
  [ITEMS, () => ({ at: "$..user_id" })],
  [ITEMS, () => ({ at: "none" })],
  [ITEMS, () => ({ at: "none", ifAbsent: "empty" })],
  [ITEMS, () => ({ at: "list[*]", where: { sort: ["a"] }, with: { p: "page", l: { at: "last" } } })],
  [`${ITEMS}\n${ITEMS}\n`, () => ({ format: "ndjson", where: { page: 1 } })],
  [ITEMS, () => ({ select: { one: { at: "page" }, two: { at: "list[*]", as: s.any() } } })],
  [ITEMS, () => ({ nonsense: 1 })],
];

function parseEvents(text, options, names) {
  const events = [];
  const handler = Object.fromEntries(names.map((name) => [name, (...given) => void events.push([name, ...given])]));
  const parser = decant.createParser(handler, options);
  for (const chunk of cut(text)) parser.write(chunk);
  parser.end();
  return events;
}

function pushAll(parser, text) {
  for (const chunk of cut(text)) parser.write(chunk);
  return parser.end();
}

const folder = mkdtempSync(join(process.argv[2], "files-"));
let files = 0;

function save(content, ending = "json") {
  const path = join(folder, `${files++}.${ending}`);
  writeFileSync(path, content);
  return path;
}

const throughWeb = (items, stream) => all(ReadableStream.from(items).pipeThrough(stream));
const throughNode = (items, stream) => pipeline(Readable.from(items), stream, all);

for (const [index, [text, options]] of INPUTS.entries()) {
  const add = (cases, ways) => {
    for (const [way, run] of Object.entries(ways)) cases.push([`input ${index}: ${way}`, run]);
  };
  add(own, {
    decode: () => decode(text, options()),
    again: () => decode(bytesOf(text), options()),
    decoder: () => decoder(options()).decode(text, {}),
    standard: () => decoder(options())["~standard"].validate(JSON.parse(ITEMS)),
    partial: () => pushAll(decoder(options()).partial(), text),
    reshape: () => reshape(JSON.parse(ITEMS), options()),
    decodeAsync: () => decodeAsync(text, options()),
    decodeEach: () => all(decodeEach(slowly(cut(text)), options())),
    decodePartial: () => all(decodePartial(cut(text), options())),
    noEvents: () => parseEvents(text, options(), []),
    someEvents: () => parseEvents(text, options(), ["key", "value"]),
    otherEvents: () => parseEvents(text, options(), ["startObject", "endArray", "stringChunk", "endDocument"]),
  });
  add(shared, {
    Response: () => decodeAsync(new Response(text), options()),
    Readable: () => decodeAsync(Readable.from(cut(text, 40)), options()),
    DecodeStream: () => throughWeb(cut(text, 40), new decant.DecodeStream(options())),
    RekeyStream: async () => textOf(await throughWeb([text], new decant.RekeyStream(options()))),
    decodeTransform: () => throughNode([text], node.decodeTransform(options())),
    rekeyTransform: async () => textOf(await throughNode([text], node.rekeyTransform(options()))),
    decodeFile: () => all(node.decodeFile(save(text), options())),
  });
}

const RICH = () => ({ aB: [1, new Date(0), new Map([["k", 1n]]), new Point(), { toJSON: () => 1 }], c: undefined });
const LISTS = [
  undefined,
  { format: "ndjson", as: pair },
  { format: "sse" },
  { at: "a[*]", envelope: { b: 1 }, indent: 2 },
];
const PAIRS = [{ userId: 1 }, { userId: 2 }];

for (const [index, options] of LISTS.entries()) {
  own.push([`encodeEach ${index}`, async () => textOf(await all(decant.encodeEach(PAIRS, options)))]);
  own.push([
    `encodeEach, slowly ${index}`,
    async () => textOf(await all(decant.encodeEach(slowly([...PAIRS, NaN]), options))),
  ]);
  shared.push(
    [`EncodeStream ${index}`, async () => textOf(await throughWeb(PAIRS, new decant.EncodeStream(options)))],
    [`encodeTransform ${index}`, async () => textOf(await throughNode(PAIRS, node.encodeTransform(options)))],
    [
      `encodeFile ${index}`,
      async () => {
        const path = save("", index % 2 ? "json.gz" : "json");
        await node.encodeFile(path, PAIRS, options);
        return readFileSync(path).length;
      },
    ],
  );
}

/** An iterator with nothing but `next`, whose steps have only the member that they need. */
function bare(items) {
  const rest = [...items];
  return { [Symbol.iterator]: () => ({ next: () => (rest.length > 0 ? { value: rest.shift() } : { done: true }) }) };
}

function problemOf(text, options) {
  try {
    return decode(text, options);
  } catch (error) {
    return [error.toProblem(), error.toProblem({ keys: "snake" })];
  }
}

class InheritedOptions {
  get keys() {
    return "camel";
  }
}

const OPTIONAL_FIELDS = s.array({ name: s.optional(s.string()) });
const DATA = () => ({ a: { b: [1, { c: 2 }] }, p: new Point(), m: new Map([["k", 1]]) });

own.push(
  ...Object.entries({
    ones: () => decode(JSON.stringify(Array(1200).fill(1)), { as: s.array(s.int()) }),
    inheritedOptions: () =>
      [new InheritedOptions(), Object.create({ keys: "camel" })].map((given) => decode(ITEMS, given)),
    bareIterator: () => decodeAsync(bare(["[1", "]"])),
    bareIteratorLeft: () => decodeAsync(bare(["[}", "]"])),
    noSource: () => decodeAsync({}),
    ownBody: () => decodeAsync({ bodyUsed: false, headers: new Map(), body: "[" }),
    problem: () => problemOf("{}", { as: pair }),
    thrown: () => problemOf("1", { as: s.transform(s.int(), () => decode("[")) }),
    encode: () => [encode(RICH()), encode(RICH(), { keys: "snake", indent: 1, rename: { c: "d" }, verbatim: "x" })],
    encodeSet: () => encode({ a: new Set() }),
    missingField: () => encode(Array(40).fill({}), { as: OPTIONAL_FIELDS }),
    convertKey: () => decant.convertKey("a_b", "camel"),
    tokens: () => new decant.TokenTable(["a"]).stats(),
    get: () => [
      access.get(DATA(), "z", 1),
      access.has(DATA(), "z"),
      access.entry("a", 1),
      access.take(DATA(), ["a", "z"]),
    ],
    getOrThrow: () => access.getOrThrow(DATA(), "z"),
    put: () => [DATA(), new Point(), new Map()].map((data) => access.remove(access.put(data, "x", 1), "a")),
    update: () => [access.update(DATA(), "a", () => 1), access.rename(DATA(), "a", "z"), access.pop(DATA(), "a")],
    paths: () => [
      access.getIn(DATA(), "a.b[1].z"),
      access.putIn(DATA(), "p.x", 1),
      access.popIn(DATA(), ["a", "b", 0]),
    ],
    merge: () => [access.merge(DATA(), DATA()), access.deepMerge(DATA(), DATA()), access.defaults({}, DATA())],
    deep: () => [access.cutDepth(DATA()), access.cutDepth(DATA(), { maxDepth: 1 }), access.toStringKeys(DATA())],
    tokenKeys: () => access.toPlain(access.toTokenKeys(DATA(), new decant.TokenTable(["a"]))),
    view: () => [DATA(), new Point()].map((data) => JSON.stringify({ ...access.indifferent(data) })),
    viewOfMap: () => access.indifferent(DATA(), {}).m.k,
  }),
);

async function overHttp(status, options) {
  const server = createServer(async (request, response) => {
    await decodeAsync(request).catch(() => {});
    response.writeHead(status).end(ITEMS);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    const response = await new Promise((resolve) => get(`http://127.0.0.1:${server.address().port}`, resolve));
    return await decodeAsync(response, options);
  } finally {
    server.close().closeAllConnections();
  }
}

const tokensOf = (text, options) => throughNode(cut(text), tokenize(options));

shared.push(
  ...Object.entries({
    http: () => overHttp(200),
    httpError: () => overHttp(500, { requireOk: true }).catch(String),
    requireOk: () => decodeAsync(new Response("No.", { status: 404 }), { requireOk: true }),
    Request: () => decodeAsync(new Request("http://127.0.0.1/", { method: "POST", body: "[" })),
    Blob: () => decodeAsync(new Blob([ITEMS])),
    aborted: () => decodeAsync(slowly(ITEMS), { signal: AbortSignal.abort("Stop.") }),
    files: async () => (await all(node.decodeFile([save("1\n", "ndjson"), save(gzipSync("[2]"), "json.gz")]))).length,
    noFile: () => all(node.decodeFile(["/no/such/file.json"])),
    shard: () => all(node.decodeFile(save("1\n2\n", "ndjson"), { shard: [0, 2] })),
    tokenize: () => tokensOf(ITEMS),
    tokenizePacked: () => tokensOf(ITEMS, { streamValues: false, jsonStreaming: true }),
    assemble: async () => throughNode(await tokensOf(ITEMS), assemble({ at: "list[*]", as: pair, keys: "camel" })),
    assembleBadly: async () => throughNode(await tokensOf(ITEMS), assemble({ at: "list[*]", as: s.int() })),
  }),
);
