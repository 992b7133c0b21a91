import { once } from "node:events";
import { Readable, Transform, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { describe, expect, it } from "vitest";
import { DecodeStream, decodeAsync, decodeEach, decoder, s } from "../../src/index.js";
import { decodeTransform } from "../../src/node/index.js";
import { ADAPTERS, collect, drain, endlessArray, pipeInto, settle } from "../support/streams.js";
import { byteByByte, utf8 } from "../support/ways.js";

describe.each(Object.entries(ADAPTERS))("%s", (_, stream) => {
  it("gives each item, null too, wherever the input is cut", async () => {
    const text = '[null,{"a_b":"é€😀"},"\\ud83d\\ude00",-5e-1,true]';
    for (const chunks of [[text], text.split(""), byteByByte(utf8(`\ufeff${text}`))]) {
      expect(await collect(stream(chunks, { keys: "camel" }))).toEqual([null, { aB: "é€😀" }, "😀", -0.5, true]);
    }
  });

  it.each([
    ["a cut-off download", '[{"a":1},{"a":"x', {}, [{ a: 1 }], "TRUNCATED"],
    ["a number that may be cut", "[1,2", {}, [1], "TRUNCATED"],
    ["a fault in the same chunk", `[${"7,".repeat(99)}?`, {}, new Array(99).fill(7), "SYNTAX"],
    ["text after the array", "[1],", {}, [1], "SYNTAX"],
    ["an item that does not fit", '[1,"x",3]', { as: s.int() }, [1], "WRONG_TYPE"],
    ["a bad line", '{"a":0}\n{"a":1\n{"a":2}', { format: "ndjson" }, [{ a: 0 }], "SYNTAX"],
    ["an object where an array was meant", '{"rows":[1]}', {}, [], "NOT_FOUND"],
    ["nothing", "", {}, [], "TRUNCATED"],
  ])("delivers what came before %s, however slowly it is read, and then fails", async (_, text, options, ...rest) => {
    async function* slowly() {
      for await (const value of stream([text], options)) yield await settle().then(() => value);
    }
    const { values, error } = await drain(slowly());
    expect([values, error?.code]).toEqual(rest);
  });

  it("goes on past a bad line with onError", async () => {
    const lines = [];
    const options = { format: "ndjson", onError: (error) => lines.push(error.line) };
    expect(await collect(stream(['{"a":1\n{"a":2}'], options))).toEqual([{ a: 2 }]);
    expect(lines).toEqual([1]);
  });

  it("does not read ahead of a slow consumer, and stops the source at a break", async () => {
    const source = endlessArray();
    for await (const _item of stream(source)) {
      await settle();
      break;
    }
    await settle();
    expect(source.pulled).toBeLessThan(6);
    expect(source.isReleased).toBe(true);
  });

  it("stops the source at a fault", async () => {
    const source = endlessArray("?");
    expect((await drain(stream(source))).error.code).toBe("SYNTAX");
    await settle();
    expect(source.isReleased).toBe(true);
  });

  it("stops the source at an abort", async () => {
    const source = endlessArray();
    const controller = new AbortController();
    const onProgress = ({ items }) => items > 5000 && controller.abort();
    const { error } = await drain(stream(source, { signal: controller.signal, onProgress }));
    await settle();
    expect([error.name, source.isReleased]).toEqual(["AbortError", true]);
  });

  it("reads nothing when the signal is already aborted", async () => {
    const { values, error } = await drain(stream(["[1]"], { signal: AbortSignal.abort() }));
    expect([values, error.name]).toEqual([[], "AbortError"]);
  });

  it("works one huge chunk in slices", async () => {
    const count = 300_000;
    let built = 0;
    let taken = 0;
    let mostPending = 0;
    let turns = 0;
    const ticker = setInterval(() => turns++);
    const as = s.transform(s.string(), () => built++);
    for await (const _item of stream([utf8(JSON.stringify(new Array(count).fill("x".repeat(29))))], { as })) {
      mostPending = Math.max(mostPending, built - ++taken);
    }
    clearInterval(ticker);
    expect(taken).toBe(count);
    expect(mostPending).toBeLessThan(5000);
    expect(turns).toBeGreaterThan(0);
  });

  it("rejects a chunk that is no input", async () => {
    const open = () => (stream === ADAPTERS.decodeTransform ? decodeTransform().write(1) : collect(stream(["[", 1])));
    await expect(async () => open()).rejects.toThrow(TypeError);
  });
});

describe("sources", () => {
  const text = '[{"a":"é"},2]';
  it.each(
    Object.entries({
      string: () => text,
      Uint8Array: () => utf8(text),
      ArrayBuffer: () => utf8(text).buffer,
      Response: () => new Response(text),
      Request: () => new Request("http://127.0.0.1/", { method: "POST", body: text }),
      Blob: () => new Blob([text]),
      ReadableStream: () => new Blob([text]).stream(),
      "array of mixed inputs": () => ["[{", utf8('"a":"é"').buffer, utf8("},2]")],
      "Node stream": () => Readable.from(byteByByte(utf8(text))),
      async *"async generator"() {
        yield* text;
      },
      *"generator that reuses its buffer"() {
        const buffer = new Uint8Array(1);
        for (const byte of utf8(text)) yield buffer.fill(byte);
      },
    }),
  )("a %s", async (_, make) => {
    expect(await decodeAsync(make())).toEqual(JSON.parse(text));
    expect(await collect(decodeEach(make()))).toEqual(JSON.parse(text));
  });

  it.each([
    [42, /source must be.*42/],
    [null, /source must be.*null/],
    [Promise.resolve("1"), /await it/],
    [["1", undefined, "2"], /must be a string.*undefined/],
  ])("%o is rejected", (source, message) => expect(decodeAsync(source)).rejects.toThrow(message));

  it("a stream that has been read is not taken for an empty one", async () => {
    const stream = Readable.from(["1"]);
    await decodeAsync(stream);
    await expect(decodeAsync(stream, { format: "ndjson" })).rejects.toThrow(/already been read/);
  });

  it("a source's own error passes through, after the items before it", async () => {
    const failure = new Error("disk");
    async function* source() {
      yield "[1,";
      throw failure;
    }
    expect(await drain(decodeEach(source()))).toEqual({ values: [1], error: failure });
  });

  it("an abort ends a wait for a source that has stalled", async () => {
    const controller = new AbortController();
    async function* stalled() {
      yield "[";
      controller.abort(new RangeError("enough"));
      await new Promise(() => {});
    }
    await expect(decodeAsync(stalled(), { signal: controller.signal })).rejects.toThrow(RangeError);
  });

  it("an iterator that is returned before its first item releases its source", async () => {
    const source = Readable.from(endlessArray());
    await decodeEach(source)[Symbol.asyncIterator]().return();
    expect(source.destroyed).toBe(true);
  });
});

describe("decodeEach", () => {
  const page = '{"total":2,"rows":[1,2],"next_page":"b"}';

  it("fills the envelope as it reads", async () => {
    const rows = decodeEach(page.split(""), { at: "rows[*]", envelope: true, keys: "camel" });
    const seen = [];
    for await (const row of rows) seen.push([row, rows.envelope.total, rows.envelope.nextPage]);
    expect(seen).toEqual([1, 2].map((row) => [row, 2, undefined]));
    expect(rows.envelope).toEqual({ total: 2, rows: [], nextPage: "b" });
  });

  it("checks an envelope's shape", async () => {
    const rows = decodeEach(page, { at: "rows[*]", envelope: s.object({ total: s.int() }) });
    await collect(rows);
    expect(rows.envelope).toEqual({ total: 2 });
    const { values, error } = await drain(decodeEach(page, { at: "rows[*]", envelope: s.object({ n: s.int() }) }));
    expect([values, error.code]).toEqual([[1, 2], "MISSING_FIELD"]);
  });

  it("has no envelope unless asked", async () => {
    const rows = decodeEach(page, { at: "rows[*]" });
    await collect(rows);
    expect(rows.envelope).toBeUndefined();
  });

  it("gives entries", async () => {
    expect(await collect(decodeEach('{"a_b":[5],"c":[6]}', { at: "*[*]", entries: true, keys: "camel" }))).toEqual([
      { key: 0, path: ["a_b", 0], value: 5 },
      { key: 0, path: ["c", 0], value: 6 },
    ]);
  });

  it("gives a batch for each chunk that finishes something", async () => {
    expect(await collect(decodeEach(["[1,2,", '"x', '",4]']).batches())).toEqual([
      [1, 2],
      ["x", 4],
    ]);
  });

  it("reports progress, with the total where it is known", async () => {
    const reports = [];
    await collect(decodeEach(new Blob(["[1,2]"]), { onProgress: (progress) => reports.push(progress) }));
    expect(reports.at(-1)).toEqual({ bytes: 5, total: 5, items: 2 });
    await collect(decodeEach(["[1,", "2]"], { onProgress: (progress) => reports.push(progress) }));
    expect(reports.at(-3)).toStrictEqual({ bytes: 3, items: 1 });
  });

  it("keeps the order when next is called without waiting", async () => {
    const items = decodeEach(["[1,2,", "3]"])[Symbol.asyncIterator]();
    const steps = await Promise.all([1, 2, 3, 4].map(() => items.next()));
    expect(steps.map(({ value }) => value)).toEqual([1, 2, 3, undefined]);
  });

  it("gives no more of a batch after an abort", async () => {
    const controller = new AbortController();
    const items = decodeEach("[1,2]", { signal: controller.signal })[Symbol.asyncIterator]();
    await items.next();
    controller.abort();
    await expect(items.next()).rejects.toThrow(/aborted/);
  });

  it("can be read only once", async () => {
    const items = decodeEach("[1]");
    await collect(items);
    expect(() => items.batches()).toThrow(/only once/);
  });

  it("shares a decoder between streams that take turns", async () => {
    const shared = decoder({ keys: "camel" });
    const texts = ['[{"a_b":"first"},{"c_d":1}]', '[{"c_d":[2]},{"a_b":"second"}]'];
    const results = await Promise.all(texts.map((text) => collect(shared.decodeEach(Readable.from(text.split(""))))));
    expect(results).toEqual(texts.map((text) => shared.decode(text)));
    expect(results[1]).toEqual([{ cD: [2] }, { aB: "second" }]);
  });
});

describe("DecodeStream", () => {
  it("is a TransformStream with an envelope, whose writer may reuse its buffer", async () => {
    const stream = new DecodeStream({ at: "rows[*]", envelope: true });
    const values = collect(stream.readable);
    const writer = stream.writable.getWriter();
    const buffer = new Uint8Array(1);
    for (const byte of utf8('{"rows":["é",2],"n":3}')) await writer.write(buffer.fill(byte));
    await writer.close();
    expect([await values, stream.envelope.n, stream instanceof TransformStream]).toEqual([["é", 2], 3, true]);
  });

  it("passes on the source's error after the items before it", async () => {
    const stream = new DecodeStream();
    const writer = stream.writable.getWriter();
    await writer.write("[1,2,");
    await writer.abort(new RangeError("lost"));
    expect(await drain(stream.readable)).toEqual({ values: [1, 2], error: new RangeError("lost") });
  });
});

describe("decodeTransform", () => {
  it("is a Transform of entries with an envelope, whose writer may reuse its buffer", async () => {
    const stream = decodeTransform({ at: "rows[*]", envelope: true });
    const buffer = Buffer.alloc(1);
    for (const byte of utf8('{"rows":[null],"n":3}')) stream.write(buffer.fill(byte));
    expect(await collect(stream.end())).toEqual([{ key: 0, path: ["rows", 0], value: null }]);
    expect([stream.envelope.n, stream instanceof Transform]).toEqual([3, true]);
  });

  it("gives a flowing listener every item before the fault", async () => {
    const values = [];
    const stream = pipeInto(decodeTransform(), [`[${"1,".repeat(50)}?`]).on("data", ({ value }) => values.push(value));
    const [error] = await once(stream, "error");
    expect([values.length, error.code]).toEqual([50, "SYNTAX"]);
  });

  it("reports a fault when nothing reads it", async () => {
    const [error] = await once(decodeTransform().end("[1,?"), "error");
    expect(error.code).toBe("SYNTAX");
  });

  it("gets through a huge chunk with long gaps between items, into a slow writer", async () => {
    const run = `${"1,".repeat(40)}${" ".repeat(200_000)}`;
    let count = 0;
    const write = (_entry, _encoding, done) => setImmediate(done, void count++);
    await pipeline([`[${run.repeat(3)}`, "1]"], decodeTransform(), new Writable({ objectMode: true, write }));
    expect(count).toBe(121);
  });

  it("honours the encoding of a string that is written", async () => {
    expect((await collect(decodeTransform().end("5b375d", "hex")))[0].value).toBe(7);
  });
});
