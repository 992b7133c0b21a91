// Sources and callers that behave as those of other runtimes, realms and libraries do.
import { promiseHooks } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DecodeStream, decodeAsync, decodeEach, RekeyStream } from "../../src/index.js";
import { decodeFile } from "../../src/node/index.js";
import { ADAPTERS, collect, saveFile } from "../support/streams.js";

describe("calls of next that overlap", () => {
  it("get every item in order while three are kept pending", async () => {
    const items = decodeEach(["[ 1,2,", "3,4]"])[Symbol.asyncIterator]();
    const pending = [items.next(), items.next(), items.next()];
    const values = [];
    for (let step = await pending.shift(); !step.done; step = await pending.shift()) {
      values.push(step.value);
      pending.push(items.next());
    }
    expect(values).toEqual([1, 2, 3, 4]);
  });

  it("cost a few promises each, however many there are", async () => {
    const numbers = Array.from({ length: 3000 }, (_, index) => index);
    const lines = numbers.map((number) => `${number}\n`);
    const items = decodeEach(lines, { format: "ndjson" })[Symbol.asyncIterator]();
    let promises = 0;
    onTestFinished(promiseHooks.onInit(() => promises++));
    const steps = await Promise.all(numbers.map(() => items.next()));
    expect(promises).toBeLessThan(numbers.length * 10);
    expect(steps.map(({ value }) => value)).toEqual(numbers);
  });
});

it("an error that is thrown into a delegating generator comes out as it is", async () => {
  async function* delegating() {
    yield* decodeEach("[1,2]");
  }
  const items = delegating();
  await items.next();
  await expect(items.throw("mine")).rejects.toBe("mine");
});

it("promises, bytes and URLs may be another realm's", async () => {
  const source = runInNewContext(`(async function* () { yield new Uint8Array([91, 49, 93]); })()`);
  expect(await decodeAsync(source)).toEqual([1]);
  const { href, protocol, hostname, pathname } = new URL(`file://${saveFile("[2]")}`);
  expect(await collect(decodeFile({ href, protocol, hostname, pathname }))).toEqual([2]);
});

it.each(["decodeEach", "DecodeStream", "decodeTransform"])("%s does not wait for fake timers", async (name) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  expect(await collect(ADAPTERS[name]([`[1,${" ".repeat(2_000_000)}2]`]))).toEqual([1, 2]);
});

describe("a response with no body property", () => {
  const head = { bodyUsed: false, status: 200, headers: new Headers() };
  const responseOf = (text) => ({ ...head, arrayBuffer: () => new Blob([text]).arrayBuffer() });

  it("is read through arrayBuffer", async () => {
    expect(await collect(decodeEach(responseOf('{"a":1}\n{"a":2}\n'), { format: "ndjson" }))).toEqual([
      { a: 1 },
      { a: 2 },
    ]);
    await expect(decodeAsync(responseOf("<html>"))).rejects.toThrow(/HTTP 200/);
  });

  it("is rejected if it lacks that too", () => expect(decodeAsync(head)).rejects.toThrow(/neither a body nor/));
});

it.each([
  ["from another origin", "cors", { "content-length": "5" }, undefined],
  ["from another origin that shows it is plain", "cors", { "content-length": "5", "content-encoding": "identity" }, 5],
  ["that is longer than it says", "basic", { "content-length": "3" }, undefined],
])("the total of a reply %s", async (_, type, headers, expected) => {
  const response = Object.defineProperty(new Response("[1,2]", { headers }), "type", { value: type });
  const totals = new Set();
  await decodeAsync(response, { onProgress: ({ total }) => totals.add(total) });
  expect([...totals]).toEqual([expected]);
});

it.each([DecodeStream, RekeyStream])("%o cannot be transferred, and still checks its input", async (Stream) => {
  const stream = new Stream();
  expect(() => structuredClone(stream, { transfer: [stream] })).toThrow(/clone|transfer/i);
  await expect(collect(new Blob(["[?]"]).stream().pipeThrough(stream))).rejects.toMatchObject({ code: "SYNTAX" });
});
