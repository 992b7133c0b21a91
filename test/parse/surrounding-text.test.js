import { describe, expect, it } from "vitest";
import { decode, decodeEach, decodePartial, s } from "../../src/index.js";
import { collect, drain } from "../support/streams.js";
import { inText } from "../support/ways.js";

const around = { allow: ["surroundingText"] };
const scored = { ...around, as: s.object({ score: s.int() }) };
const lines = { ...around, format: "ndjson" };
const ANSWER = '{"score":9}';

const findsAnswer = (text, options) =>
  inText.gives(`finds the answer in ${JSON.stringify(text)}`, text, options, { score: 9 });
const refuses = (text, options, code, message) =>
  inText.fails(`refuses ${JSON.stringify(text)}`, text, options, code, "", message);

describe("reasoning blocks", () => {
  for (const name of ["think", "thinking", "reasoning", "THINK"]) {
    findsAnswer(`<${name}>maybe {"score":1}</${name}>${ANSWER}`, around);
  }
  findsAnswer(`a<b <thinker> <think>\n[1] </reasoning> {"</think>\n\`\`\`json\n${ANSWER}\n\`\`\``, around);
  findsAnswer(`${ANSWER}<think>or {"score":100000}</think>`, around);
  inText.gives("are data inside the document", '["<think>"]', around, ["<think>"]);
  inText.gives("may span lines", '<think>\n{"a":0}\n</think>\n{"a":1}', lines, [{ a: 1 }]);
  refuses('▸<think>maybe {"score":1}', around, "TRUNCATED", /inside the <think> block/);
  refuses(`maybe {"score":1}▸</think>${ANSWER}`, around, "SYNTAX", /only a draft/);
  findsAnswer(`Nine.</think>${ANSWER}`, around);

  it("never show in a snapshot", async () => {
    const snapshots = await collect(decodePartial([...`<think>{"score":1,"x":2}</think>${ANSWER}`], around));
    expect(snapshots.at(-1)).toEqual({ score: 9 });
    expect(JSON.stringify(snapshots)).not.toContain("1");
  });
});

describe("a bracket that no JSON token follows", () => {
  for (const text of [
    "[INFO]",
    "[2024-05-01 06:30]",
    "[12:00]",
    "[3/5]",
    "[nullable]",
    "[é]",
    "{name}",
    "{{x}}",
    "[[wiki]]",
  ]) {
    findsAnswer(`${text} ${ANSWER}`, around);
  }
  for (const [text, pointer] of [
    ["{▸name: [1]}", ""],
    ["{▸'a': [1]}", ""],
    ["{▸“a”: [1]}", ""],
    ["{ ▸// c\n[1]}", ""],
    ["[▸None, [1]]", "/0"],
    ["[1 ▸[2]]", ""],
  ]) {
    inText.fails(`is not the start of broken JSON such as ${JSON.stringify(text)}`, text, around, "SYNTAX", pointer);
  }
  inText.gives("does not end a stream", "data: job [DONE]\n\ndata: [1]\n\n", { ...around, format: "sse" }, [[1]]);
  inText.fails("is not one that the input cuts", "Here: [ ▸", around, "TRUNCATED", "/0");
  inText.fails("is not one that ends a line", '{▸\n"a":[1]}', lines, "SYNTAX", "");
});

describe("a value of a kind that the shape does not take", () => {
  for (const text of ["As in [1]:", "in [0, 1):", "[1 of 2:", '["{", [{}]]', "- [ ] then"])
    findsAnswer(`${text} ${ANSWER}`, scored);
  inText.gives("is text for an array too", 'Not {"a":[1]} but [2]', { ...around, as: s.array(s.int()) }, [2]);
  inText.gives("is text under where", `As in [1]: ${ANSWER}`, { ...scored, format: "ndjson", where: { score: 9 } }, [
    { score: 9 },
  ]);
  inText.gives("is text under select", `As in [1]: ${ANSWER}`, { ...around, select: { one: { at: "score" } } }, [
    { kind: "one", value: 9 },
  ]);
  inText.gives("is text for a path", `As in [1]: ${ANSWER}`, { ...around, at: "score" }, 9);
  inText.gives("is text in a log", `web[12]: ${ANSWER}\nweb[12]: up [1\n${ANSWER}`, { ...scored, ...lines }, [
    { score: 9 },
    { score: 9 },
  ]);
  refuses(`Here: ▸[${ANSWER}]`, scored, "WRONG_TYPE", /Expected an object, found an array/);
  refuses(`▸[{"score":1} ${ANSWER}]`, scored, "WRONG_TYPE", /found an array/);
});

describe("what follows the value", () => {
  const longer = /A longer JSON value follows/;
  refuses(`As in [1]: ▸${ANSWER}`, around, "SYNTAX", longer);
  refuses('web[12]: ▸{"a":1}\n', lines, "SYNTAX", longer);
  refuses('data: [1] ▸{\ndata: "a": 1}\n\n', { ...around, format: "sse" }, "SYNTAX", longer);
  refuses('"page":{"n":1},"rows":▸[1,2,3,4,5]}', around, "SYNTAX", longer);
  refuses('[1] ▸{"score": 9, "reason": "cut o', around, "SYNTAX", longer);
  refuses('[1] ▸{"score": 9, oops}', around, "SYNTAX", longer);
  for (const text of ['"page":{"n":1},"rows":[1]}', '"a":1,"page":{"n":1}}', '{"a":1},{"a":2}]']) {
    refuses(text, around, "SYNTAX", /part of a larger one/);
  }
  for (const text of ["see [1] and {x}", "[2024-05-01 06:30:00.000]", "[1, 2, 3, 4, 5, and so on]", "}", '{"a']) {
    findsAnswer(`${ANSWER} ${text}`, around);
  }

  it("keeps a line's value back until the line has been read", async () => {
    const { values, error } = await drain(decodeEach(['{"a":0}\nweb[12]', ': {"a":1}\n'], lines));
    expect([values, error.line]).toEqual([[{ a: 0 }], 2]);
  });

  it("lets onError skip just that line", () => {
    const seen = [];
    const values = decode('web[12]: {"a":1}\n[1] {"a":2\n{"a":3}', {
      ...lines,
      onError: ({ line }) => seen.push(line),
    });
    expect([values, seen]).toEqual([[{ a: 3 }], [1, 2]]);
  });
});
