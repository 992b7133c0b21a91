import { describe, expect, it } from "vitest";
import { createParser, decode, TokenTable } from "../../src/index.js";
import { byteByByte, thrownBy, utf8 } from "../support/ways.js";

const MARKS = { startObject: "{", endObject: "}", startArray: "[", endArray: "]", endDocument: "end" };

function record(chunks, options, { skips = () => false, note = (event) => event }) {
  const events = [];
  const tell = (event) => {
    events.push(note(event, parser));
    return skips(event, parser) ? "skip" : undefined;
  };
  const marks = Object.entries(MARKS).map(([name, mark]) => [name, () => tell(mark)]);
  const parser = createParser({ ...Object.fromEntries(marks), key: (key) => tell({ key }), value: tell }, options);
  try {
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
  } catch (error) {
    events.push(`${error.code} ${error.offset} ${error.pointer}`);
  }
  return events;
}

function cutsOf(text) {
  const bytes = utf8(text);
  const halves = Array.from(bytes, (_, cut) => [bytes.subarray(0, cut), bytes.subarray(cut)]);
  return [[text], text.split(""), byteByByte(bytes), ...halves];
}

/** The events of a text, which must be the same wherever it is cut. */
function eventsOf(text, options = {}, how = {}) {
  const events = record([text], { ...options, codegen: false }, how);
  for (const chunks of cutsOf(text)) expect(record(chunks, options, how)).toEqual(events);
  return events;
}

const [a, b, c] = [{ key: "a" }, { key: "b" }, { key: "c" }];

describe("events", () => {
  it("come in the document's order", () => {
    const events = eventsOf('{"a":[-5e-1,"é😀\\n",true,null,{}],"b":[]}');
    expect(events).toEqual(["{", a, "[", -0.5, "é😀\n", true, null, "{", "}", "]", b, "[", "]", "}", "end"]);
  });

  it("cover a lone scalar, and each of many documents", () => {
    expect(eventsOf("12")).toEqual([12, "end"]);
    expect(eventsOf('1 "x"[]', { format: "concat" })).toEqual([1, "end", "x", "end", "[", "]", "end"]);
    expect(eventsOf("1\r\n\n2", { format: "ndjson" })).toEqual([1, "end", 2, "end"]);
  });

  it("stop at a fault", () => {
    expect(eventsOf('{"a":[1,?]}')).toEqual(["{", a, "[", 1, "SYNTAX 8 /a/1"]);
    expect(eventsOf('["x')).toEqual(["[", "TRUNCATED 3 /0"]);
  });

  it("obey numbers, jsonc and verbatim", () => {
    expect(eventsOf("9007199254740993", { numbers: "bigint" })).toEqual([9007199254740993n, "end"]);
    expect(eventsOf("[1.10,/**/]", { numbers: String, jsonc: true })).toEqual(["[", "1.10", "]", "end"]);
    expect(eventsOf('{"A":{"B":1}}', { keys: "lower", verbatim: ["A"] })).toContainEqual({ key: "B" });
  });

  it("are called on the handler, which may be an instance with only some of them", () => {
    class Sum {
      total = 0;
      value(number) {
        this.total += number;
      }
    }
    const sum = new Sum();
    createParser(sum).write('{"a":[1,2],"b":3}');
    expect(sum.total).toBe(6);
  });

  it("survive a caller that reuses its buffer", () => {
    const text = '{"key":["é😀 text",12345.5,true]}';
    function* reused() {
      const buffer = new Uint8Array(1);
      for (const byte of utf8(text)) yield buffer.fill(byte);
    }
    expect(record(reused(), {}, {})).toEqual(eventsOf(text));
  });

  it("survive a handler that decodes", () => {
    const text = '{"a":["x",1],"b":"y"}';
    const note = (event) => decode(JSON.stringify({ pad: "z".repeat(50), event })).event;
    expect(eventsOf(text, {}, { note })).toEqual(eventsOf(text));
  });
});

describe("keys", () => {
  const tokens = new TokenTable(["userId"]);
  const known = { key: tokens.tokens.userId };
  const text = '{"a_b":[1],"user_id":2}';

  it("are tokens where known, and converted strings where not", () => {
    expect(eventsOf(text, { tokens, keys: "camel" })).toEqual(["{", { key: "aB" }, "[", 1, "]", known, 2, "}", "end"]);
  });

  it("may be dropped or rejected where unknown", () => {
    expect(eventsOf(text, { tokens, keys: "camel", unknownKeys: "drop" })).toEqual(["{", known, 2, "}", "end"]);
    expect(eventsOf(text, { tokens, unknownKeys: "reject" })).toEqual(["{", "UNKNOWN_KEY 1 /a_b"]);
  });

  it("may be interned", () => {
    const table = new TokenTable();
    const events = eventsOf('{"a":1}', { tokens: table, unknownKeys: "intern" });
    expect(events[1].key).toBe(table.existing("a"));
  });

  it("follow duplicateKeys and keyCollisions", () => {
    expect(eventsOf('{"a":1,"a":2}')).toEqual(["{", a, 1, a, 2, "}", "end"]);
    expect(eventsOf('{"a":1,"a":2}', { duplicateKeys: "first" })).toEqual(["{", a, 1, "}", "end"]);
    expect(eventsOf('{"a":1,"a":2}', { duplicateKeys: "reject" }).at(-1)).toBe("DUPLICATE_KEY 7 /a");
    expect(eventsOf('{"a":1,"A":2}', { keys: "lower" }).at(-1)).toBe("KEY_COLLISION 7 /A");
    expect(eventsOf('{"a":1,"A":2}', { keys: "lower", keyCollisions: "first" })).toEqual(["{", a, 1, "}", "end"]);
  });
});

describe('"skip"', () => {
  const text = '{"a":{"c":[1]},"b":[{"c":2}],"c":"x"}';

  it("from key passes over the member's value", () => {
    const skips = (event) => event.key === "a" || event.key === "c";
    expect(eventsOf(text, {}, { skips })).toEqual(["{", a, b, "[", "{", c, "}", "]", c, "}", "end"]);
  });

  it("from key keeps that key out of collisions", () => {
    const aB = { key: "aB" };
    const skips = (event) => event.key === "aB";
    expect(eventsOf('{"a_b":1,"aB":2,"a-b":3}', { keys: "camel" }, { skips })).toEqual(["{", aB, aB, aB, "}", "end"]);
  });

  it("from a start passes over the container, its end included", () => {
    const skips = (event, parser) => parser.depth === 2 && (event === "{" || event === "[");
    expect(eventsOf(text, {}, { skips })).toEqual(["{", a, "{", b, "[", c, "x", "}", "end"]);
    expect(eventsOf(text, {}, { skips: () => true })).toEqual(["{", "end"]);
  });

  it("from any other event means nothing", () => {
    expect(eventsOf("[1,[],2]", {}, { skips: (event) => event !== "[" })).toEqual(eventsOf("[1,[],2]"));
  });

  it("still checks what it passes over", () => {
    expect(eventsOf('[{"a":"\\q"}]', {}, { skips: () => true })).toEqual(["[", "SYNTAX 8 /0/a"]);
  });
});

describe("offset, depth and pointer", () => {
  it("describe each event", () => {
    const note = (_, { offset, depth, pointer }) => `${offset} ${depth} ${pointer}`;
    expect(eventsOf('{"é_x": [10, "s"], "a/b": {} }', { keys: "camel" }, { note })).toEqual([
      ...["1 1 ", "7 1 /é_x", "10 2 /é_x", "12 2 /é_x/0", "17 2 /é_x/1", "18 1 /é_x"],
      ...["25 1 /a~1b", "28 2 /a~1b", "29 1 /a~1b", "31 0 ", "31 0 "],
    ]);
  });

  it("describe the place between writes", () => {
    const parser = createParser({ value() {} });
    expect([parser.offset, parser.depth, parser.pointer]).toEqual([0, 0, ""]);
    parser.write('{"é":[1,"ab');
    expect([parser.offset, parser.depth, parser.pointer]).toEqual([12, 2, "/é/1"]);
  });
});

describe("stringChunk", () => {
  function piecesOf(chunks, options) {
    const strings = [[]];
    const others = [];
    const stringChunk = (text, last) => {
      strings.at(-1).push(text);
      if (last) strings.push([]);
    };
    const parser = createParser({ stringChunk, value: (value) => others.push(value) }, options);
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
    return { strings: strings.slice(0, -1), others };
  }

  it("takes string values in place of value, in whole characters", () => {
    for (const chunks of cutsOf('{"key":["aé€😀\\ud83d\\ude00\\n",1,"","\\ud800"]}')) {
      const { strings, others } = piecesOf(chunks);
      expect(strings.map((pieces) => pieces.join(""))).toEqual(["aé€😀😀\n", "", "\ud800"]);
      expect(strings[0].filter((piece) => !piece.isWellFormed())).toEqual([]);
      expect(others).toEqual([1]);
    }
  });

  it("hands over each part as it arrives, whatever stringBytes says", () => {
    const { strings } = piecesOf(['["abcd', "efgh", 'ij"]'], { limits: { stringBytes: 2 } });
    expect(strings).toEqual([["abcd", "efgh", "ij"]]);
  });

  it("is silent for a skipped string", () => {
    const pieces = [];
    const parser = createParser({ key: () => "skip", stringChunk: (text) => pieces.push(text) });
    for (const chunk of ['[{"a":"abc', 'def"},"x"]']) parser.write(chunk);
    expect(pieces).toEqual(["x"]);
  });
});

describe("a parser", () => {
  it("with no events still checks the input, and repeats its error", () => {
    const parser = createParser({});
    const error = thrownBy(() => parser.write("[1,,2]"));
    expect(error).toMatchObject({ code: "SYNTAX", offset: 3 });
    expect(thrownBy(() => parser.write("1"))).toBe(error);
    expect(thrownBy(() => parser.end())).toBe(error);
  });

  it.each(["startObject", "key", "value", "endObject", "endDocument"])("lets what %s throws through", (event) => {
    const stop = new Error("enough");
    const parser = createParser({
      [event]() {
        throw stop;
      },
    });
    expect(thrownBy(() => parser.write('{"a":1}'))).toBe(stop);
  });

  it("rejects a misspelt event, and allows a handler's own helpers", () => {
    class Misspelt {
      onEndDocument() {}
    }
    for (const handler of [{ onValue() {} }, { key() {}, start_object() {} }, { endarray() {} }, new Misspelt()]) {
      expect(() => createParser(handler)).toThrow(/is not an event\. Name it "\w+"/);
    }
    expect(() => createParser({ value() {}, onValue() {}, _key() {}, report() {}, onKey: 0 })).not.toThrow();
  });

  it("refuses misuse with a TypeError", () => {
    const ended = createParser({});
    ended.write("1");
    ended.end();
    const recursive = createParser({ startArray: () => recursive.write("1") });
    const slips = [
      () => ended.write("1"),
      () => recursive.write("[1, 2]"),
      () => createParser({}).write(1),
      () => createParser({ value: 1 }),
      () => createParser(),
    ];
    for (const slip of slips) expect(slip).toThrow(TypeError);
  });
});
