// The loop gives the same values, so only these tests notice when a kind of shape stops reaching the kernel.
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { DecodeStream, decode, decodeAsync, decodeEach, decodePartial, s, TokenTable } from "../../src/index.js";
import { bytesTaken, inChunks, listOf, shareBuilt } from "./support.js";

class Account {
  userId = 0;
  fullName = "";
}

const account = (n) => ({ user_id: n, full_name: `Account number ${n}` });
const fields = { userId: s.int(), fullName: s.string() };
const tokens = new TokenTable(["userId", "fullName", "open", "closed"]);
const folder = s.object({ name: s.string(), folders: s.array(s.lazy(() => folder)) });
const events = s.tagged("type", { joined: s.object(fields), left: Account });
const kindOf = (n) => (n % 3 ? "joined" : "left");

/** Each is the shape of an item, the item for a number, and any other options. */
const KINDS = {
  "a plain object": [s.object(fields), account],
  "a class": [s.struct(Account, fields), account],
  "a class as a template": [Account, account],
  "a template that keeps other keys": [{ owner: Account }, (n) => ({ owner: account(n), seen_at: n })],
  "an after hook": [s.struct(Account, {}, { after: (one) => one.userId }), account],
  "optional and nullable fields": [
    s.object({ userId: s.optional(s.int(), 7), fullName: s.optional(s.nullable(s.string())) }),
    (n) => [account(n), { full_name: null }, { user_id: n }][n % 3],
  ],
  "fields from other keys": [s.object({ id: s.from("user_id", s.int()) }), account],
  dates: [s.object({ at: s.date() }), (n) => ({ at: new Date(n * 1e9).toISOString() })],
  "exact integers": [s.object({ id: s.bigint() }), (n) => ({ id: `900719925474099${n}` })],
  enums: [s.object({ state: s.enum(["open", "closed", 3]) }), (n) => ({ state: ["open", "closed", 3][n % 3] })],
  "a leading tag": [events, (n) => ({ type: kindOf(n), ...account(n) })],
  "a late tag": [events, (n) => ({ ...account(n), type: kindOf(n) })],
  "a number as the tag": [
    s.tagged("v", { 1: Account, 12: s.object(fields) }),
    (n) => ({ v: n % 2 ? 1 : 12, ...account(n) }),
  ],
  "a key as the tag": [
    s.keyed({ owner: Account, count: s.int() }),
    (n) => (n % 2 ? { owner: account(n) } : { count: n }),
  ],
  unions: [s.union([s.string(), Account, s.array(s.int())]), (n) => ["text", account(n), [n, 1]][n % 3]],
  transforms: [s.transform(s.object({ userId: s.transform(s.int(), String) }), Object.values), account],
  schemas: [z.object({ userId: z.number() }), account],
  records: [s.record(Account), (n) => ({ [`key ${n}`]: account(n), [n]: account(n) })],
  maps: [s.map(s.int()), (n) => ({ [`key ${n}`]: n, other: 1 })],
  tuples: [s.tuple([s.number(), Account]), (n) => [n / 7, account(n)]],
  "one or many": [s.oneOrMany(Account), (n) => (n % 2 ? account(n) : [account(n)])],
  "raw text": [s.object({ owner: s.raw() }), (n) => ({ owner: account(n) })],
  recursion: [folder, (n) => ({ name: `${n}`, folders: [{ name: "inner", folders: [] }] })],
  "tokens as values": [s.object({ state: s.token(tokens) }), (n) => ({ state: n % 2 ? "open" : "closed" })],
  "tokens as keys": [s.any(), (n) => ({ ...account(n), no_token: n }), { tokens }],
  "dropped keys": [s.object({ userId: s.int() }), (n) => ({ ...account(n), more: [{ deep: [n] }] })],
  "plain data": [s.any(), (n) => ({ ...account(n), tags: ["é", null, true, n / 3] })],
  "plain data keyed by ids": [s.any(), (n) => ({ [n]: account(n), [`id_${n}`]: n })],
  "plain data with exact numbers": [s.any(), (n) => ({ id: 2 ** 60, n }), { numbers: "bigint" }],
  "verbatim keys": [s.any(), (n) => ({ labels: account(n), owner: account(n) }), { verbatim: "[*].labels" }],
  "refused duplicates": [s.object({ userId: s.int() }), account, { duplicateKeys: "reject" }],
  "fallbacks that catch": [
    s.fallback(s.object({ userId: s.fallback(s.int(), 0), at: s.fallback(s.date(), null) }), null),
    (n) => ({ ...account(n), at: n % 50 ? "2024-05-01" : "never" }),
  ],
  "every issue at once": [s.transform(s.struct(Account, fields), Object.values), account, { errors: "all" }],
  "shared strings": [Account, account, { strings: "shared" }],
  "open enums": [s.object({ state: s.enum(["open", 3], { open: true }) }), (n) => ({ state: n % 2 ? 3 : `new ${n}` })],
  "unknown tags": [
    s.tagged("type", { joined: Account }, { other: s.object(fields) }),
    (n) => ({ ...account(n), type: ["joined", "left", 7, null][n % 4] }),
  ],
  "unknown tags as plain data": [
    s.tagged("type", { joined: Account }, { other: s.any() }),
    (n) => ({ type: kindOf(n), n }),
  ],
  "nullish fields": [
    s.object({ userId: s.nullish(s.int(), 7), fullName: s.nullish(s.any(), "") }),
    (n) => [account(n), { user_id: null, full_name: null }, {}][n % 3],
  ],
  fallbacks: [s.fallback(s.object({ userId: s.fallback(s.int({ min: 0 }), 0) }), null), account],
  "quoted numbers": [s.array(s.number({ quoted: true })), (n) => [n / 7, `${n / 3}`]],
  bounds: [
    s.array(s.object({ userId: s.int({ min: 0 }), fullName: s.string({ maxLength: 40, pattern: /\d/g }) }), {
      minLength: 1,
    }),
    (n) => [account(n)],
  ],
  "epochs and days": [
    s.object({ at: s.date({ wire: "seconds" }), on: s.date({ wire: "date" }) }),
    (n) => ({ at: n % 2 ? n * 1e6 : `${n}.5`, on: "2024-05-01" }),
  ],
  "empty arrays for records": [s.record(Account, { emptyArray: true }), (n) => (n % 2 ? [] : { owner: account(n) })],
  "derived objects": [s.partial(s.omit(s.extend(s.object(fields), { at: s.date() }), ["userId"])), account],
  numbers: [s.number(), (n) => n * Math.PI * 1e10],
};

describe.each([0, 2])("indented by %i, the kernel builds", (indent) => {
  it.each(Object.keys(KINDS))("%s", async (name) => {
    const [item, make, more] = KINDS[name];
    const text = JSON.stringify(listOf(400, make), null, indent);
    const as = s.array(item);
    expect(await shareBuilt(text, (way) => decode(text, { as, keys: "camel", ...more, ...way }))).toBeGreaterThan(0.8);
  });
});

describe("the kernel builds", () => {
  const rows = listOf(5000, account);
  const options = { as: Account, keys: "camel", at: "rows[*]" };
  const page = JSON.stringify({ rows, next: null });
  const gather = async (items) => {
    const all = [];
    for await (const item of items) all.push(item);
    return all;
  };
  const CALLS = {
    decode: (way) => decode(Buffer.from(page), way),
    decodeAsync: (way) => decodeAsync(new Response(page), way),
    "decodeAsync in small pieces": (way) => decodeAsync(inChunks(page, 2100), way),
    decodeEach: (way) => gather(decodeEach(page, way)),
    "decodeEach with an envelope": (way) => gather(decodeEach(page, { ...way, envelope: true, entries: true })),
    decodePartial: async (way) => (await gather(decodePartial(inChunks(page, 20_000), way))).at(-1),
    DecodeStream: (way) => gather(new Blob([page]).stream().pipeThrough(new DecodeStream(way))),
  };

  it.each(Object.keys(CALLS))("for %s", async (name) => {
    expect(await shareBuilt(page, (way) => CALLS[name]({ ...options, ...way }))).toBeGreaterThan(0.85);
  });

  it.each(["ndjson", "concat"])("the documents of %s, around a bad one", async (format) => {
    const text = rows.map((row, index) => JSON.stringify(index === 2500 ? [] : row)).join("\n");
    const run = (way) => decode(text, { as: s.struct(Account), keys: "camel", format, onError() {}, ...way });
    expect(await shareBuilt(text, run)).toBeGreaterThan(0.9);
  });

  it("a flood of unknown tags, and the known one that comes after it", async () => {
    const as = [s.tagged("type", { joined: s.object(fields) }, { other: s.object({}) })];
    const text = JSON.stringify(listOf(12_000, (n) => ({ type: n < 9000 ? `new ${n}` : "joined", ...account(n) })));
    expect(await shareBuilt(text, (way) => decode(text, { as, keys: "camel", ...way }))).toBeGreaterThan(0.95);
  });

  it("a small body, once the options have been used a few times", async () => {
    const body = JSON.stringify(listOf(6, account));
    const as = [Account];
    const use = () => decode(body, { as, keys: "camel" });
    expect((await bytesTaken(use)).built).toBe(0);
    await bytesTaken(() => listOf(20, use));
    expect((await bytesTaken(use)).built).toBe(body.length);
  });

  it("nothing with codegen off", async () => {
    expect((await bytesTaken(() => decode(page, { codegen: false }), { isEager: true })).built).toBe(0);
  });
});
