// Input made to defeat the kernel. The work is counted, and not timed.
import { afterEach, expect, it, vi } from "vitest";
import { decode, decoder, s } from "../../src/index.js";
import { Backoff } from "../../src/kernel/backoff.js";
import { TapeEngine } from "../../src/kernel/tape-engine.js";
import { Address } from "../../src/scan/memory-map.js";
import { buffer } from "../../src/scan/window.js";
import { bytesTaken, listOf, shareBuilt } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const list = (count, item) => `[${listOf(count, item)}]`;
const nest = (depth, open, inside, close) => open.repeat(depth) + inside + close.repeat(depth);
const pair = s.array(s.object({ a: s.int() }));
const tree = s.tagged("kind", { fork: s.object({ inner: s.lazy(() => tree) }), leaf: s.object({}) });
const padding = `"pad":"${"x".repeat(3000)}"`;

const DEFEATS = {
  "a duplicate key in each object": [list(20_000, () => '{"a":1,"a":2}'), { as: pair }],
  "a duplicate at the end of long objects": [list(200, () => `{"a":1,${padding},"a":2}`), { as: pair }],
  "a flood of dropped keys": [list(20_000, (n) => `{"a":1,"k${n}":2}`), { as: pair }],
  "a flood of kept keys": [list(20_000, (n) => `{"key_${n}":{"key_${n}":2}}`), { keys: "camel" }],
  "deep nesting": [list(200, () => nest(1000, "[", "1", "]")), {}],
  "a comment at the bottom of deep nesting": [
    list(100, () => nest(100, '{"a":', `{${padding}/**/}`, "}")),
    { jsonc: true },
  ],
  "late tags in late tags": [
    list(50, () => nest(100, '{"inner":', `{${padding},"kind":"leaf"}`, ',"kind":"fork"}')),
    { as: [tree] },
  ],
  "a bad value in each item": [
    list(2000, () => `{"b":"${"x".repeat(99)}","a":""}`),
    { as: s.object({ a: s.int() }), at: "[*]", onError() {} },
  ],
  "items that are each read twice": [
    list(5000, (n) => `{"a":${n},"text":"some words"}`),
    { as: [s.choose(() => s.any())] },
  ],
};

it.each(Object.keys(DEFEATS))("%s costs the kernel a few readings at most", async (name) => {
  const [text, options] = DEFEATS[name];
  const spend = vi.spyOn(Backoff.prototype, "spend");
  await shareBuilt(text, (way) => JSON.stringify(decode(text, { ...options, ...way })));
  const work = spend.mock.calls.reduce((sum, [bytes]) => sum + bytes + 100, 0);
  expect(work).toBeGreaterThan(0);
  expect(work / text.length).toBeLessThan(4);
});

it("one odd value at the end of a large document leaves the rest to the kernel", async () => {
  const text = `${list(50_000, (n) => `{"a":${n}}`).slice(0, -1)},{"a":1,"a":2}]`;
  expect(
    await shareBuilt(text, (way) => decode(text, { as: s.array(s.object({ a: s.int() })), ...way })),
  ).toBeGreaterThan(0.9);
});

it.each([
  ["all its sequences", list(3000, (n) => `{"a${n % 20}":0,"b${Math.floor(n / 20) % 30}":0,"c${n}":0,"d":0}`)],
  ["the first keys of one place", list(100, (n) => `{"a${n}":0}`)],
])("a decoder learns the next kind of record after data has used up %s", (name, data) => {
  const constructors = vi.spyOn(TapeEngine.prototype, "constructorFor");
  // Options of its own give it a plan of its own.
  const reused = decoder({ keys: "pascal", rename: { [name]: "unused" } });
  reused.decode(data);
  const records = list(5000, (n) => `{"user_id":${n},"b":1,"c":2,"d":3}`);
  const isLearnt = () => constructors.mock.calls.some(([sequence]) => sequence.eachStep()[0]?.name === "UserId");
  reused.decode(records);
  expect(isLearnt()).toBe(false);
  for (let call = 0; call < 10; call++) expect(reused.decode(records)[7]).toEqual({ UserId: 7, B: 1, C: 2, D: 3 });
  expect(isLearnt()).toBe(true);
});

it("the kernel comes back after input that defeated it", async () => {
  const as = [s.object({ a: s.int() })];
  const text = list(40_000, (n) => (n < 4000 ? '{"a":1,"a":2}' : '{"a":1,"b":2}'));
  expect(await shareBuilt(text, (way) => decode(text, { as, ...way }))).toBeGreaterThan(0.8);
});

it("a decoder that a flood of keys has filled interns new ones again", async () => {
  const reused = decoder({ as: [s.object({ a: s.int() })] });
  await bytesTaken(() => reused.decode(list(5000, (n) => `{"a":1,"k${n}":2}`)));
  const text = list(1000, () => `{"a":1,"new":"${"x".repeat(1000)}"}`);
  const shares = [];
  for (let use = 0; use < 6; use++) shares.push((await bytesTaken(() => reused.decode(text))).built / text.length);
  expect(shares[0]).toBe(0);
  expect(shares[5]).toBeGreaterThan(0.9);
});

it("10,000 decoders share one memory, and each is laid out again when it is used", async () => {
  const record = (n) => Object.fromEntries(listOf(8, (key) => [`key_${key}_of_${n}`, n]));
  const decoders = listOf(10_000, () => decoder({ limits: {}, keys: (key) => key }));
  for (const [n, one] of decoders.entries()) expect(one.decode(JSON.stringify(record(n)))).toEqual(record(n));
  const text = JSON.stringify(listOf(100, () => record(0)));
  expect(
    await shareBuilt(text, ({ codegen }) => (codegen === false ? JSON.parse(text) : decoders[0].decode(text))),
  ).toBe(1);
  expect(buffer.byteLength - Address.End).toBeLessThanOrEqual(0x10000);
  expect(buffer.byteLength).toBeLessThan(13 * 2 ** 20);
});
