import { afterEach, describe, expect, it, vi } from "vitest";
import { createParser, decode, decoder, reshape, s, TokenTable } from "../../src/index.js";
import { expectSame, thrownBy } from "../support/ways.js";

describe("a bad option is a TypeError that names it, before any input is read", () => {
  it.each([
    [{ key: "camel" }, "key"],
    [{ keys: "camelCase" }, "keys"],
    [{ keys: null }, "keys"],
    [{ as: "string" }, "as"],
    [{ as: null }, "as"],
    [{ at: "a...b" }, "at"],
    [{ at: 1 }, "at"],
    [{ at: "a[-1]" }, "at"],
    [{ rename: { a: 1 } }, "rename.a"],
    [{ rename: new Map() }, "rename"],
    [{ verbatim: true }, "verbatim"],
    [{ verbatim: ["a["] }, "verbatim"],
    [{ tokens: ["id"] }, "tokens"],
    [{ unknownKeys: "ignore" }, "unknownKeys"],
    [{ unknownKeys: "intern" }, "tokens"],
    [{ duplicateKeys: true }, "duplicateKeys"],
    [{ keyCollisions: "merge" }, "keyCollisions"],
    [{ numbers: "string" }, "numbers"],
    [{ format: "jsonl" }, "format"],
    [{ jsonc: 1 }, "jsonc"],
    [{ encoding: "klingon" }, "encoding"],
    [{ entries: "yes" }, "entries"],
    [{ envelope: "yes" }, "envelope"],
    [{ onError: "skip" }, "onError"],
    [{ onProgress: true }, "onProgress"],
    [{ signal: {} }, "signal"],
    [{ codegen: "no" }, "codegen"],
    [{ limits: { deep: 1 } }, "deep"],
    [{ limits: { depth: -1 } }, "limits.depth"],
    [{ limits: { depth: "9" } }, "limits.depth"],
    [{ limits: 9 }, "limits"],
  ])("%j", (options, name) => {
    for (const call of [() => decode("?", options), () => reshape(1, options), () => decoder(options)]) {
      const error = thrownBy(call);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(new RegExp(`\\b${name}\\b`));
    }
  });

  it("covers options that are no object, such as a reviver", () => {
    for (const options of [null, "camel", () => {}, []]) expect(() => decode("1", options)).toThrow(TypeError);
  });

  it("covers the options that a SAX parser lacks", () => {
    expect(() => createParser({}, { at: "a" })).toThrow(/Unknown option "at"/);
  });

  it("takes undefined as not given", () => {
    expect(decode("[1]", { as: undefined, at: undefined, keys: undefined, limits: { depth: undefined } })).toEqual([1]);
  });
});

describe("options written inline never get a stale plan", () => {
  const text = '{"a_b":{"c_d":[1]}}';

  it.each([
    ["a value", { keys: "camel" }, (options) => Object.assign(options, { keys: "kebab" })],
    ["a new option", { keys: "camel" }, (options) => Object.assign(options, { at: "a_b" })],
    ["a deleted option", { keys: "camel", at: "a_b" }, (options) => delete options.at],
    ["a function", { keys: (key) => key }, (options) => Object.assign(options, { keys: (key) => `${key}!` })],
    ["rename", { rename: { a_b: "x" } }, (options) => Object.assign(options.rename, { c_d: "y" })],
    ["a path", { at: ["a_b"] }, (options) => options.at.push("c_d")],
    ["verbatim", { keys: "camel", verbatim: [["x"]] }, (options) => options.verbatim[0].fill("a_b")],
    ["a template", { as: { a_b: { c_d: [s.int()] } } }, (options) => options.as.a_b.c_d.fill(s.bigint())],
    ["a table", { tokens: new TokenTable(["a_b"]) }, (options) => Object.assign(options, { tokens: new TokenTable() })],
  ])("when %s changes in the same object", (_, options, change) => {
    const before = decode(text, options);
    change(options);
    const after = decode(text, options);
    expect(after).not.toEqual(before);
    // Options that are no plain object are compiled afresh.
    expectSame(after, decode(text, Object.assign(new (class {})(), options)));
  });

  it("when a limit changes", () => {
    const options = { limits: { depth: 3 } };
    decode(text, options);
    options.limits.depth = 2;
    expect(thrownBy(() => decode(text, options)).code).toBe("LIMIT");
  });

  it("when a template changes deep down", () => {
    const leaf = [s.int()];
    const as = [[[[[[[[[leaf]]]]]]]]];
    const deep = `${"[".repeat(10)}1${"]".repeat(10)}`;
    expect(decode(deep, { as }).flat(10)).toEqual([1]);
    leaf[0] = s.bigint();
    expect(decode(deep, { as }).flat(10)).toEqual([1n]);
  });

  it("when more variants take turns than are remembered", () => {
    for (let turn = 0; turn < 60; turn++) {
      const name = `n${turn % 20}`;
      expect(decode('{"a":1}', { rename: { a: name } })).toEqual({ [name]: 1 });
    }
  });

  it("when only a callback differs", () => {
    const [first, second] = [vi.fn(), vi.fn()];
    const as = s.int();
    for (const onError of [first, second]) decode('["x"]', { at: "*", as, onError });
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([1, 1]);
    expect(() => decode("[]", { at: "*", as, onError: 1 })).toThrow(/"onError"/);
  });
});

describe("decoder", () => {
  it("keeps the options as they were, and its methods need no this", async () => {
    const options = { keys: "camel", rename: { x: "y" }, at: ["a"] };
    const { decode: fromText, reshape: fromValue, decodeAsync: fromSource } = decoder(options);
    options.rename.x = "z";
    options.at[0] = "b";
    const text = '{"a":{"b_c":1,"x":2}}';
    const results = [fromText(text), fromValue(JSON.parse(text)), await fromSource(text)];
    expect(results).toEqual(new Array(3).fill({ bC: 1, y: 2 }));
  });
});

describe("codegen", () => {
  afterEach(() => vi.unstubAllGlobals());

  async function decodeWhereForbidden(codegen) {
    vi.resetModules();
    const fresh = await import("../../src/index.js");
    let attempts = 0;
    const forbid = () => {
      attempts++;
      throw new EvalError("Code generation from strings disallowed");
    };
    vi.stubGlobal("Function", new Proxy(Function, { construct: forbid, apply: forbid }));
    const value = fresh.decode('[{"a":1},{"a":2}]', { as: [fresh.s.object({ a: fresh.s.int() })], codegen });
    return { value, attempts };
  }

  it("false never calls Function", async () => {
    expect(await decodeWhereForbidden(false)).toEqual({ value: [{ a: 1 }, { a: 2 }], attempts: 0 });
  });

  it("true falls back where the runtime forbids it", async () => {
    expect(await decodeWhereForbidden(true)).toEqual({ value: [{ a: 1 }, { a: 2 }], attempts: 1 });
  });
});
