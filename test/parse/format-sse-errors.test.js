import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { createParser, decode, decodeAsync, decodeEach, RekeyStream, s } from "../../src/index.js";
import { ADAPTERS, collect, drain } from "../support/streams.js";
import { byteByByte, inText, thrownBy, utf8 } from "../support/ways.js";

const sse = { format: "sse" };
const FIRST = 'data: {"t":1}\n\n';

/** The values and the messages for `onError`, which must be the same whole and byte by byte. */
async function skipping(text, options) {
  const outcomes = [];
  for (const chunks of [[text], byteByByte(utf8(text))]) {
    const messages = [];
    const values = await decodeAsync(chunks, { ...sse, ...options, onError: (error) => messages.push(error.message) });
    outcomes.push({ values, messages });
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
  return outcomes[0];
}

describe("text that is no event", () => {
  for (const [name, text, quoted] of [
    ["a bare error", `${FIRST}▸{"error":{"code":429}}`, /text {"error":{"code":429}} at/],
    ["one after a comment", ': ping\n\n▸{"error":{"code":429}}\n', /"code":429/],
    [
      "an indented one",
      `${FIRST}▸{\r\n  "error": {\r\n    "code": 429\r\n  }\r\n}\r\n`,
      /{ "error": { "code": 429 } }/,
    ],
    ["one in a list, before more events", `${FIRST}▸[{"error":1}]\n\n${FIRST}`, /"error":1/],
    ["one inside an event", 'data: {"t":\n▸{"error":1}\n', /"error":1/],
    ["an error page", `${FIRST}▸<html>\n<h1>502 Bad Gateway</h1>\n</html>`, /502 Bad Gateway/],
    ["a field named error", `${FIRST}▸error: {"message":"full"}\n\ndata: [DONE]\n\n`, /full/],
    ["a proxy's body", "▸upstream connect error", /upstream connect error/],
    ["the same after events", `${FIRST}▸upstream connect error, reason: é\n`, /upstream connect error, reason: é/],
    ["a body with only an unknown field", "▸Status: no route\n\n", /no route/],
  ]) {
    inText.fails(`refuses ${name}`, text, sse, "SYNTAX", "", quoted);
  }
  inText.gives("passes unknown fields anywhere", `x: 1\n\n${FIRST}what now\n\n${FIRST}x-cost: 3\n\n`, sse, [
    { t: 1 },
    { t: 1 },
  ]);
  inText.gives("takes white space for empty input", " \n\n", sse, []);
  inText.gives("reads a first comment that holds a zero byte", `:\0a\0\n${FIRST}`, sse, [{ t: 1 }]);

  it.each(Object.keys(ADAPTERS))("%s gives the items first, and the error as the cause", async (name) => {
    const { values, error } = await drain(ADAPTERS[name]([FIRST, '{"error":{"code":429}}'], sse));
    expect([values, error.cause]).toEqual([[{ t: 1 }], { error: { code: 429 } }]);
  });

  it("is told to onError once", async () => {
    const { values, messages } = await skipping(`${FIRST}{\n"a":\n[1]\n}\n\n${FIRST}gone`);
    expect([values.length, messages]).toEqual([2, [expect.stringContaining("[1]"), expect.stringContaining("gone")]]);
  });

  it("stops an endless error page, and quotes only its start", async () => {
    function* endless() {
      for (;;) yield "<p>Sorry\n";
    }
    await expect(decodeAsync(endless(), sse)).rejects.toThrow(/^.{200,300}$/);
  });
});

describe("a stream that ends early", () => {
  it("fails wherever it is cut, except between events", () => {
    const event = 'id: 7\nevent: tick\ndata: {"t":1}\n\n';
    for (const options of [sse, { ...sse, at: "t" }, { ...sse, events: ["other"] }]) {
      for (let length = 1; length < event.length; length++) {
        expect(thrownBy(() => decode(event + event.slice(0, length), options)).code).toBe("TRUNCATED");
      }
    }
  });

  const strict = { ...sse, requireDone: true };
  inText.gives("is whole with [DONE]", `${FIRST}data: [DONE]\n\n`, strict, [{ t: 1 }]);
  inText.fails("fails between events under requireDone", `${FIRST}▸`, strict, "TRUNCATED", "", /\[DONE]/);
  inText.fails("fails when empty under requireDone", "▸", strict, "TRUNCATED", "");

  it("gives its items first, and onError cannot skip the end", async () => {
    const { values, error } = await drain(decodeEach(FIRST, { ...strict, onError: () => {} }));
    expect([values, error.code]).toEqual([[{ t: 1 }], "TRUNCATED"]);
  });

  it("fails in rekeying too", async () => {
    await expect(collect(new Blob([FIRST]).stream().pipeThrough(new RekeyStream(strict)))).rejects.toThrow("[DONE]");
  });
});

describe("a server's error", () => {
  const piece = (content) => `data: ${JSON.stringify({ choices: [{ delta: { content } }] })}\n\n`;
  const at = "choices[].delta.content";
  const ERRORS = [
    'data: ▸{"error":{"message":"overloaded"}}\n\n',
    'data: ▸{"error":\r\n: ping\r\ndata: "overloaded"}\r\n\r\n',
    'data: ▸{"error":{"message":"overloaded"}}',
    'data: ▸{"choices":[{"delta":{"content":""}}],"error":{"message":"overloaded"}}\n\n',
    'data: ▸{"type":"error","message":"overloaded"}\n\n',
    'event: error\ndata: ▸{"detail":"overloaded"}\n\n',
    "data: ▸overloaded\nevent: error\n\n",
  ];
  for (const options of [
    { at },
    { at, ifAbsent: "empty" },
    { at: "..content" },
    { events: ["delta"] },
    { select: { text: { at } } },
    { where: { object: "chunk" } },
  ]) {
    for (const text of ERRORS) {
      const name = `shows in ${JSON.stringify(text)} under ${JSON.stringify(options)}`;
      inText.fails(name, piece("a") + text, { ...sse, ...options }, "INVALID", "", /server sent an error.*overloaded/);
    }
  }

  const error = 'event: error\ndata: {"error":{"message":"full"}}\n\n';
  inText.gives("is an item with no path", error, sse, [{ error: { message: "full" } }]);
  inText.gives("is an item where its type is listed", error, { ...sse, events: ["error"] }, [
    { error: { message: "full" } },
  ]);
  const typed = 'data: {"type":"error","errorText":"full"}\n\n';
  for (const where of [{ type: "delta" }, { type: ["start", "delta"], id: 1 }]) {
    inText.fails(
      `is not hidden by ${JSON.stringify(where)}`,
      typed,
      { ...sse, where },
      "INVALID",
      "",
      /server sent.*full/,
    );
  }
  inText.gives("is an item where a filter asks for it", typed, { ...sse, where: { type: ["delta", "error"] } }, [
    { type: "error", errorText: "full" },
  ]);
  inText.gives(
    "is not a log record that a filter drops",
    'data: {"type":"job","error":"x"}\n\n',
    { ...sse, where: { type: "a" } },
    [],
  );
  inText.gives("is read by a path into it", error, { ...sse, at: "error.message" }, ["full"]);
  inText.gives(
    "is not an empty member, a nested one, or one beside content",
    'data: {"error":null}\n\ndata: {"error":{}}\n\ndata: {"b":{"error":"x"}}\n\ndata: {"a":"error","error":"x"}\n\n',
    { ...sse, at: "a", ifAbsent: "empty" },
    ["error"],
  );

  it("comes after the items, with the event's value as its cause and no advice", async () => {
    const { values, error: thrown } = await drain(decodeEach(piece("a") + error, { ...sse, at }));
    expect([values, thrown.cause]).toEqual([["a"], { error: { message: "full" } }]);
    expect(thrown.message).toBe("The server sent an error (full) at line 4, column 7.");
    expect(JSON.stringify(thrown.toProblem())).not.toContain("full");
  });

  it("is told to onError", async () => {
    expect(await skipping(piece("a") + error + piece("b"), { at })).toEqual({
      values: ["a", "b"],
      messages: [expect.stringContaining("(full)")],
    });
  });
});

describe("events", () => {
  const only = { ...sse, events: ["tick"] };
  inText.gives(
    "passes other types unread, wherever the type stands",
    'event: url\ndata: /a?b\n\ndata: 1\nevent: tick\n\ndata: {?\n\nevent: tick\ndata: 2\nevent: x\n\nevent: x\ndata: {"error":"x"}\n\n',
    only,
    [1],
  );
  inText.gives(
    "names an event with no type message",
    "data: 1\n\nevent: a\ndata: 2\n\n",
    { ...sse, events: ["message"] },
    [1],
  );
  inText.gives("still ends at [DONE]", "data: [DONE]\n\n<", { ...only, requireDone: true }, []);
  inText.fails("places a fault in a wanted event", "data: [1,\ndata: ▸?]\nevent: tick\n\n", only, "SYNTAX", "/1");
  inText.gives(
    "looks ahead for a tag too",
    'data: {"n":1,\ndata: "t":"a"}\nevent: tick\n\n',
    { ...only, as: s.tagged("t", { a: s.object({ n: s.int() }) }) },
    [{ t: "a", n: 1 }],
  );

  it("runs no hook for another type, and keeps its id", async () => {
    const seen = [];
    const as = s.transform(s.int(), (value) => seen.push(value));
    const entries = await collect(
      decodeEach("data: 5\nid: 7\n\nevent: tick\ndata: 6\n\n", { ...only, as, entries: true }),
    );
    expect([seen, entries]).toMatchObject([[6], [{ event: "tick", id: "7" }]]);
  });

  it("reads an event of many windows, and stops an endless one", async () => {
    const rows = Array.from({ length: 300_000 }, (_, index) => index);
    expect(decode(`data: ${JSON.stringify(rows)}\nevent: tick\n\n`, only)[0]).toHaveLength(rows.length);
    function* endless() {
      for (;;) yield "data: 1\n".repeat(1000);
    }
    const limits = { valueBytes: 100_000 };
    await expect(decodeAsync(endless(), { ...only, limits })).rejects.toMatchObject({ limit: "valueBytes" });
  });

  it("holds in SAX", () => {
    const values = [];
    const parser = createParser({ value: (value) => values.push(value) }, only);
    for (const character of "data: 1\n\ndata: [2]\nevent: tick\n\n") parser.write(character);
    parser.end();
    expect(values).toEqual([2]);
  });

  it("has documents from the fuzz kit", () => {
    const options = { ...only, requireDone: true, as: s.int() };
    const texts = fc.sample(documentFor(undefined, options), { seed: 1, numRuns: 20 });
    expect(texts.flatMap((text) => decode(text, options)).length).toBeGreaterThan(10);
  });

  it.each([
    [{ events: ["a"] }, /"events" needs format: "sse"/],
    [{ requireDone: true, format: "ndjson" }, /"requireDone" needs format: "sse"/],
    [{ ...sse, events: "tick" }, /must be a list/],
    [{ ...sse, events: [] }, /no event would be read/],
    [{ ...sse, events: [1] }, /events\[0]/],
  ])("refuses %j", (options, message) => {
    expect(() => decode("", options)).toThrow(message);
  });

  it("is refused by rekeying, which copies everything", () => {
    expect(() => new RekeyStream(only)).toThrow('Unknown option "events"');
  });
});
