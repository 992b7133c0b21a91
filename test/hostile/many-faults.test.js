// The cost of errors, measured by counting the characters that are copied and the stack traces that are captured.
import { afterEach, describe, expect, it, vi } from "vitest";
import { decode, decodePartial, reshape, s } from "../../src/index.js";
import { collect } from "../support/streams.js";
import { thrownBy } from "../support/ways.js";

afterEach(() => vi.restoreAllMocks());

/** How many characters `run` makes from the window or escapes for pointers. */
function charactersCopiedBy(run) {
  const spies = [
    vi.spyOn(String.prototype, "replaceAll"),
    vi.spyOn(Buffer.prototype, "latin1Slice"),
    vi.spyOn(Buffer.prototype, "ucs2Slice"),
  ];
  run();
  const results = spies.flatMap((spy) => spy.mock.results);
  vi.restoreAllMocks();
  return results.reduce((sum, { value }) => sum + value.length, 0);
}

const ignore = () => {};
const WAYS = {
  "a fallback": { as: s.record(s.array(s.fallback(s.int(), () => 0))) },
  "a fallback that reads the message": { as: s.record(s.array(s.fallback(s.int(), (error) => error.message.length))) },
  onError: { at: "*[*]", as: s.int(), onError: ignore },
  'onError and errors: "all"': { at: "*[*]", as: s.int(), onError: ignore, errors: "all" },
  "a schema": {
    as: s.record(
      s.array(
        s.fallback(
          s.check({ "~standard": { version: 1, vendor: "test", validate: () => ({ issues: [{ message: "No" }] }) } }),
          () => 0,
        ),
      ),
    ),
  },
};

const faultsBelowLongKey = (size) => JSON.stringify({ ["~".repeat(size)]: Array(size / 4).fill("") });

describe.each(Object.entries(WAYS))("many faults below one long key, with %s", (_, options) => {
  it.each([
    ["the kernel", (text) => decode(text, options)],
    ["the loop", (text) => decode(text, { ...options, codegen: false })],
    ["reshape", (text) => reshape(JSON.parse(text), options)],
  ])("take linear work in %s", (_name, read) => {
    const [small, large] = [400, 4000].map((size) => charactersCopiedBy(() => read(faultsBelowLongKey(size))));
    expect(small).toBeGreaterThan(0);
    expect(large / small).toBeLessThan(15);
  });
});

it("a long pointer is whole when it is read", () => {
  const error = thrownBy(() => decode(faultsBelowLongKey(400), { as: s.record(s.array(s.int())) }));
  const pointer = `/${"~0".repeat(400)}/0`;
  expect([error.pointer, error.issues[0].pointer, { ...error }.pointer]).toEqual([pointer, pointer, pointer]);
  expect(error.toProblem().errors[0].pointer).toBe(pointer);
});

it("only an error that is thrown has a stack trace", () => {
  const skipped = [];
  const options = { format: "ndjson", as: s.int() };
  decode('?\n""\n', { ...options, onError: (error) => skipped.push(error.stack.includes("\n")) });
  expect(skipped).toEqual([false, false]);
  expect(thrownBy(() => decode("?", options)).stack).toContain("\n    at ");
});

describe("a snapshot after each chunk of a long array", () => {
  async function itemsCopied(length, snapshots) {
    const chunks = ["[", ...Array(length).fill("1,"), "1]"];
    const distinct = new Set(await collect(decodePartial(chunks, { snapshots })));
    return [...distinct].reduce((sum, list) => sum + list.length, 0);
  }

  it("is linear when live, and quadratic when immutable, as the security page says", async () => {
    expect(await itemsCopied(400, "live")).toBeLessThan(3 * 400);
    expect(await itemsCopied(400, "immutable")).toBeGreaterThan(400 ** 2 / 3);
  });
});

describe("a message is short and has no control characters", () => {
  const nasty = `\x1b[2J\u202e\r${"x".repeat(5000)}`;
  const quoted = JSON.stringify(nasty);
  const leak = (text) => {
    throw new Error(text);
  };
  it.each([
    ["a value", quoted, { as: s.int() }],
    ["a date", quoted, { as: s.date() }],
    ["a pointer", `{${quoted}:{${quoted}:1}}`, { as: s.record(s.record(s.string())) }],
    ["an unknown key", `{${quoted}:1}`, { as: s.object({}), unknownKeys: "reject" }],
    ["a duplicate key", `{${quoted}:1,${quoted}:1}`, { duplicateKeys: "reject" }],
    ["the keys that were found", `{${quoted}:1}`, { at: "a" }],
    ["a tag", `{"t":${quoted}}`, { as: s.tagged("t", { a: s.object({}) }) }],
    ["what a hook threw", quoted, { as: s.transform(s.string(), leak) }],
    ["a character", nasty, {}],
    ["text that is no event", `<${nasty}`, { format: "sse" }],
    ["a server's error", `data: {"error":${quoted}}\n\n`, { format: "sse", at: "a" }],
  ])("when it quotes %s", (_, text, options) => {
    const { message } = thrownBy(() => decode(text, options));
    expect(message).toMatch(/\\u001b/);
    expect(message).toMatch(/^[^\p{Cc}\p{Cf}]{1,400}$/u);
  });
});
