import { createParser as createEventParser } from "eventsource-parser";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { createParser, decode, decodeAsync, decodeEach, RekeyStream, s } from "../../src/index.js";
import { ADAPTERS, collect, drain, serve, settle } from "../support/streams.js";
import { byteByByte, inText, thrownBy, utf8 } from "../support/ways.js";

const sse = { format: "sse" };

const entriesOf = async (chunks, options) =>
  (await collect(decodeEach(chunks, { ...sse, entries: true, ...options }))).map(({ event, id, value }) => ({
    event,
    id,
    value,
  }));

describe("Server-Sent Events", () => {
  inText.gives("gives each event's data", 'data: {"a":1}\n\ndata:2\r\n\r\ndata: "x"\r\r', sse, [{ a: 1 }, 2, "x"]);
  inText.gives(
    "passes comments, other fields and events with no data",
    ": hi\n\nretry: 5\ndatum: 1\n\ndata\n\n: bye",
    sse,
    [],
  );
  inText.gives("takes a byte order mark", "\ufeffdata: 1\n\n", sse, [1]);
  inText.gives("joins data lines", 'data: {"a":\r: 9,\rid: 1\rdata\r\ndata: [1,\ndata:2]}\n\n', sse, [{ a: [1, 2] }]);
  inText.gives("ends at [DONE]", "data: [1]\n\ndata: [DONE]\n\ndata: ?", sse, [[1]]);
  inText.gives("counts no bytes after [DONE]", "data: [DONE]\n\n: more", { ...sse, limits: { totalBytes: 14 } }, []);
  inText.gives("ends at a [DONE] with no line end", "data: [DONE]", sse, []);
  inText.gives(
    "takes comments over data lines",
    "data: [1, /* a\n: */\ndata: */ 2] // b\n\n",
    { ...sse, jsonc: true },
    [[1, 2]],
  );
  inText.gives(
    "gives s.raw() the data alone",
    'data: {"a": [1,\r\n: data: 7\r\ndatabase: 8\rdata\ndata:  2]}\n\n',
    { ...sse, at: "a", as: s.raw() },
    ["[1,\n\n 2]"],
  );
  inText.gives(
    "finds a tag on a later line",
    'data: {"n":1,\nid: 4\ndata: "t":"a"}\n\n',
    { ...sse, as: s.tagged("t", { a: s.object({ n: s.int() }) }) },
    [{ t: "a", n: 1 }],
  );

  inText.fails(
    "refuses an event that the input's end cuts off",
    "data: 1\n\ndata: [2]\n▸",
    sse,
    "TRUNCATED",
    "",
    /end of the event/,
  );
  inText.fails("refuses a cut-off event with no value yet", "data: ▸", sse, "TRUNCATED", "", /cut off/);
  inText.fails(
    "refuses an event that ends inside its value",
    "data: [1,\n▸\ndata: 2]\n\n",
    sse,
    "TRUNCATED",
    "/1",
    /event/,
  );
  inText.fails("refuses two values in one event", "data: 1\ndata: ▸2\n\n", sse, "SYNTAX", "");
  inText.fails("refuses more after [DONE]", "data: [▸DONE]x\n\n", sse, "SYNTAX", "/0");
  inText.fails(
    "refuses plain JSON, which would have no events",
    '▸{"error":1}\n',
    sse,
    "SYNTAX",
    "",
    /Expected an event/,
  );
  inText.fails(
    "limits an event",
    "data: 1\n\nid: 1\ndata▸: 12345\n\n",
    { ...sse, limits: { valueBytes: 10 } },
    "LIMIT",
    "",
  );
  inText.fails("limits an id", "id: abc▸d\ndata: 1\n\n", { ...sse, limits: { stringBytes: 3 } }, "LIMIT", "");
  inText.gives(
    "counts each comment between events alone",
    `${": ping\n".repeat(9)}data:1\n\n`,
    { ...sse, limits: { valueBytes: 7 } },
    [1],
  );

  it("ends a line at a lone carriage return in large values too", () => {
    const rows = Array.from({ length: 2000 }, (_, id) => ({ id, tags: [id] }));
    const text = `data: ${JSON.stringify({ rows, last: 1 }).replaceAll(',"tags":', ',\r: "x":0,\rdata:"tags":')}\r\r`;
    expect(decode(text, sse)).toEqual([{ rows, last: 1 }]);
    expect(decode(text, { ...sse, at: "last" })).toEqual([1]);
    expect(decode(`data: [${"1,".repeat(3000)}[\r7\rdata:]]\r\r`, sse)[0].at(-1)).toEqual([]);
  });

  it("gives entries the event's type and the last id, wherever they stand", async () => {
    const text = "data: [1,2]\nevent: é\nid: 7\n\ndata: [3]\n\nid: 8\n\nid: \0\ndata: [4]\n\nid\ndata: [5]\n\n";
    expect(await entriesOf(byteByByte(utf8(text)), { at: "[*]" })).toEqual([
      { event: "é", id: "7", value: 1 },
      { event: "é", id: "7", value: 2 },
      { event: "message", id: "7", value: 3 },
      { event: "message", id: "8", value: 4 },
      { event: "message", id: "", value: 5 },
    ]);
  });

  it("gives an event at its last carriage return, without waiting for a line feed", () => {
    let documents = 0;
    createParser({ endDocument: () => documents++ }, sse).write("data: 1\r\r");
    expect(documents).toBe(1);
  });

  it("skips a bad event for onError, and keeps its id", async () => {
    const text = 'data: 1\n\nevent: e\ndata: ?\ndata: 9\nid: 5\n\ndata: "x"\n\ndata: [\n\ndata: 2\n\ndata: 3\n';
    for (const chunks of [[text], text.split("")]) {
      const codes = [];
      expect(await entriesOf(chunks, { as: s.int(), onError: ({ code }) => codes.push(code) })).toEqual([
        { event: "message", id: "", value: 1 },
        { event: "message", id: "5", value: 2 },
      ]);
      expect(codes).toEqual(["SYNTAX", "WRONG_TYPE", "WRONG_TYPE", "TRUNCATED"]);
    }
  });

  it.each([
    ["comment", ":", "x"],
    ["id", "id:", "x"],
    ["event with no data", "", "event: x\n"],
    ["event of empty data", "", "data:\n"],
    ["event of comments", "data: 1\n", ":\n"],
  ])("stops an endless %s", async (_, head, unit) => {
    function* endless() {
      yield head;
      for (;;) yield unit.repeat(1000);
    }
    const error = await decodeAsync(endless(), { ...sse, limits: { valueBytes: 100_000 } }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "LIMIT", limit: "valueBytes", offset: 100_000 });
  });

  it.each(Object.keys(ADAPTERS))("%s ends at [DONE] and releases a source that stays open", async (name) => {
    let isReleased = false;
    async function* source() {
      try {
        yield "data: 1\n\ndata: 2\n\ndata: [DONE]\n\n";
        for (;;) yield await settle().then(() => ": ping\n");
      } finally {
        isReleased = true;
      }
    }
    expect(await drain(ADAPTERS[name](source(), sse))).toEqual({ values: [1, 2] });
    await expect.poll(() => isReleased).toBe(true);
  });

  it("is rekeyed with every other byte kept", async () => {
    const text = ': a_b\revent: a_b\r\ndata: {"a_b":\ndata: 1}\r\rdata: [DONE]\n\n';
    const output = ReadableStream.from(byteByByte(utf8(text))).pipeThrough(new RekeyStream({ ...sse, keys: "camel" }));
    expect(await new Response(output).text()).toBe(text.replace('"a_b"', '"aB"'));
  });

  it("is suggested for a text/event-stream response that is read as JSON", async () => {
    const url = await serve((_, response) =>
      response.writeHead(200, { "content-type": "text/event-stream" }).end("id: 1\n"),
    );
    await expect(decodeAsync(await fetch(url))).rejects.toThrow('set format: "sse"');
    expect(thrownBy(() => decode("data: 1")).message).toContain('set format: "sse"');
  });

  it("has documents from the fuzz kit", () => {
    const options = { ...sse, at: "..rows[]" };
    const texts = fc.sample(documentFor(s.int(), options), { seed: 1, numRuns: 40 });
    expect(texts.flatMap((text) => decode(text, { ...options, as: s.int() })).length).toBeGreaterThan(10);
  });
});

describe("beside eventsource-parser", () => {
  const word = fc.string({ unit: fc.constantFrom("a", "é", "😀", " ", ":", "\0", "data", "{", '"'), maxLength: 4 });
  const colon = fc.constantFrom(":", ": ", ":  ");
  const field = (name, value) => fc.tuple(name, colon, value).map((parts) => parts.join(""));
  const otherLine = fc.oneof(
    field(fc.constantFrom("event", "id", "", "retry", "Data", " data", "dat", "data2", "events"), word),
    fc.constantFrom("event", "id", "data", "data:", "x"),
  );
  const dataLines = fc.tuple(fc.jsonValue({ maxDepth: 2 }), fc.nat(1), colon).map(([value, indent, mark]) =>
    JSON.stringify(value, null, indent)
      .split("\n")
      .map((line) => `data${mark}${line}`),
  );
  const lines = fc
    .tuple(fc.oneof(dataLines, dataLines, fc.constant([])), fc.array(fc.tuple(fc.nat(), otherLine), { maxLength: 4 }))
    .map(([data, others]) =>
      others.reduce(
        (all, [place, line]) => [
          ...all.slice(0, place % (all.length + 1)),
          line,
          ...all.slice(place % (all.length + 1)),
        ],
        data,
      ),
    );
  // A blank line after a lone carriage return cannot start with a line feed.
  const event = fc
    .tuple(lines, fc.array(fc.constantFrom("\n", "\r", "\r\n"), { minLength: 1, maxLength: 3 }))
    .map(([all, ends]) => all.map((line, index) => line + ends[index % ends.length]).join(""))
    .map((text) => text + (text.endsWith("\n") ? "\n" : "\r"));

  function theirs(text) {
    const events = [];
    // It holds back a last carriage return until it has seen the next character.
    createEventParser({ onEvent: (one) => events.push(one) }).feed(`${text}:`);
    return events;
  }

  /** That package gives only an id that the event itself has. The standard keeps the last, even of an event with no data. */
  function expected(events) {
    let lastId = "";
    const ids = events.flatMap((text) => {
      lastId = theirs(`data:\n${text}`)[0].id ?? lastId;
      return theirs(text).map(() => lastId);
    });
    return theirs(events.join(""))
      .map(({ event = "message", data }, index) => ({ event, id: ids[index], value: data.trim() }))
      .filter(({ value }) => value !== "");
  }

  it("finds the same events, cut anywhere", async () => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(event, { maxLength: 5 }), fc.array(fc.nat()), async (events, places) => {
        // Unknown lines are passed over only between events, so a comment follows the last.
        const bytes = utf8(`${events.join("")}:`);
        const cuts = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b)];
        const raw = expected(events);
        compared += raw.length;
        for (const chunks of [cuts.map((cut, index) => bytes.subarray(cut, cuts[index + 1])), byteByByte(bytes)]) {
          expect(await entriesOf(chunks, { as: s.raw() })).toEqual(raw);
          expect(await entriesOf(chunks)).toEqual(raw.map((one) => ({ ...one, value: JSON.parse(one.value) })));
        }
      }),
      { seed: 14, numRuns: 200 },
    );
    expect(compared).toBeGreaterThan(200);
  });
});
