import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { convertKey, decode, encode, TokenTable } from "../../dist/index.js";
import { refuses, writes } from "./support.js";

describe("plain data", () => {
  it("is what JSON.stringify gives", () => {
    const json = fc.jsonValue({ stringUnit: "binary" }).map((value) => JSON.parse(JSON.stringify(value)));
    fc.assert(
      fc.property(json, (value) => writes(value, {}, JSON.stringify(value))),
      { seed: 13, numRuns: 150 },
    );
  });

  it("keeps what JSON.stringify loses", () => {
    const map = new Map([
      ["b_B", { aB: 1 }],
      ["2", 2n ** 70n],
      ["1", -0],
      ["__proto__", new Set([1n])],
    ]);
    const text = '{"a_map":{"b_B":{"a_b":1},"2":1180591620717411303424,"1":-0,"__proto__":[1]},"pairs":[[1,"a"]]}';
    writes({ aMap: map, pairs: new Map([[1, "a"]]) }, { keys: "snake" }, text);
  });

  it("follows JSON.stringify for undefined, functions, toJSON and boxed values", () => {
    const value = {
      gone: undefined,
      method() {},
      list: [undefined, new URL("a:b"), Object(1), Object("x"), Object(false)],
      key: { toJSON: (key) => ({ key }) },
      nothing: { toJSON() {} },
      bare: Object.assign(Object.create(null), { a: 1 }),
      foreign: runInNewContext("({ at: new Date(0), list: [1] })"),
      sparse: new Array(2),
    };
    writes(value, {}, JSON.stringify(value));
  });

  it("does not share an array that a hook reuses", () => {
    const scratch = [];
    const point = (x) => ({ toJSON: () => Object.assign(scratch, [x]) });
    writes([point(1), point(2)], {}, "[[1],[2]]");
  });

  it("writes dates as toISOString does", () => {
    const times = fc.oneof(
      fc.date({ noInvalidDate: true }),
      fc.date({ min: new Date(-7e13), max: new Date(3e14), noInvalidDate: true }),
    );
    const everyDay = Array.from({ length: 150_000 }, (_, day) => new Date((day - 40_000) * 86_400_000));
    const dates = [...fc.sample(times, { seed: 13, numRuns: 5000 }), ...everyDay, new Date(-1)];
    expect(encode(dates) === JSON.stringify(dates)).toBe(true);
  });

  it("writes the keys that every object inherits", () => {
    const text = '{"__proto__":{"constructor":1},"toString":2,"toJSON":3}';
    writes(JSON.parse(text), {}, text);
    writes({ a: 1 }, { keys: () => "__proto__" }, '{"__proto__":1}');
  });

  it("does not change the value", () => {
    const value = Object.freeze([Object.freeze({ aB: 1 }), 1n]);
    writes(value, { keys: "snake" }, '[{"a_b":1},1]');
  });

  it.each([
    [{ a: [NaN] }, "JSON cannot express NaN at /a/0."],
    [{ "a/b": -Infinity }, "JSON cannot express -Infinity at /a~1b."],
    [new Date(NaN), "JSON cannot express an invalid Date at the root."],
    [[Promise.resolve()], "JSON cannot express a Promise at /0."],
    [new Map([["a", new Set([/a/])]]), "JSON cannot express a RegExp at /a/0."],
    [[() => {}], "JSON cannot express a function at /0."],
    [{ a: { toJSON: () => JSON.parse("{") } }, /^A toJSON method threw \(.*\) at \/a\.$/],
  ])("is refused (%#)", (value, message) => refuses(value, {}, message));
});

describe("keys", () => {
  it("are converted, renamed backwards, or left verbatim", () => {
    const text = '{"user_id":1,"e-mail":"a","rows":[{"my_labels":{"onSale":{"eMail":1}},"row_id":2}]}';
    for (const path of ["rows.my_labels", "rows[*].myLabels", "rows[0].my_labels"]) {
      const options = { rename: { "e-mail": "eMail", email: "eMail" }, verbatim: path };
      writes(decode(text, { ...options, keys: "camel" }), { ...options, keys: "snake" }, text);
    }
  });

  it("are verbatim in only the item that a path names", () => {
    writes([{ aB: 1 }, { aB: 2 }, { aB: 3 }], { keys: "snake", verbatim: "[1]" }, '[{"a_b":1},{"aB":2},{"a_b":3}]');
  });

  it("must not become one", () => {
    refuses(
      { a: { userId: 1, user_id: 2 } },
      { keys: "snake" },
      'The keys "userId" and "user_id" both become "user_id" at /a.',
    );
    writes({ userId: undefined, user_id: 2 }, { keys: "snake" }, '{"user_id":2}');
  });

  it("may be tokens of the table", () => {
    const tokens = new TokenTable(["userId", "open"]);
    const { userId, open } = tokens.tokens;
    writes({ aB: open, [userId]: 1, [Symbol("other")]: 2 }, { tokens, keys: "snake" }, '{"a_b":"open","user_id":1}');
    refuses(
      { userId: 1, [userId]: 2 },
      { tokens },
      'The keys "userId" and Symbol(userId) both become "userId" at the root.',
    );
  });

  it("need a string from a function", () => {
    refuses({ a: 1 }, { keys: () => 5 }, 'The "keys" function must return a string, and gave 5 at /a.');
  });

  it("stay right when there are more than the caches hold", () => {
    const rows = Array.from({ length: 12_000 }, (_, at) => ({
      [`key${at}Name`]: { [`in${at % 700}Side`]: at, aB: 1 },
    }));
    const wanted = JSON.stringify(rows).replace(/"(\w+)"/g, (_, key) => `"${convertKey(key, "snake")}"`);
    expect(encode(rows, { keys: "snake" }) === wanted).toBe(true);
  });
});

describe("nesting", () => {
  it("may be far deeper than the call stack", () => {
    let value = 1n << 64n;
    for (let level = 0; level < 50_000; level++) value = { aB: [value, 0] };
    const wanted = `${'{"a_b":['.repeat(50_000)}${1n << 64n}${",0]}".repeat(50_000)}`;
    expect(encode(value, { keys: "snake" }) === wanted).toBe(true);
  });

  it.each([1, 2, 7, 500])("refuses a cycle of %i, where it closes", (length) => {
    const ring = Array.from({ length }, () => ({}));
    for (const [at, node] of ring.entries()) node.n = ring[(at + 1) % length];
    const pointer = `/ring${"/n".repeat(length)}`;
    refuses({ ring: ring[0] }, {}, `JSON cannot express a cycle at ${length < 60 ? `${pointer}.` : "/ring/n/n"}`);
  });

  it("refuses a long cycle that can be followed in many ways", () => {
    const ring = Array.from({ length: 500 }, () => ({}));
    for (const [at, node] of ring.entries()) node.left = node.right = ring[(at + 1) % ring.length];
    expect(() => encode(ring[0])).toThrow(/^JSON cannot express a cycle at (\/left|\/right){20}/);
  });

  it("refuses a cycle through toJSON, and takes a value that only comes twice", () => {
    const node = { toJSON: () => ({ next: node }) };
    refuses(node, {}, "JSON cannot express a cycle at /next.");
    const twice = { a: 1 };
    writes([twice, [twice, twice]], {}, '[{"a":1},[{"a":1},{"a":1}]]');
  });

  it("ends a value that has no end", () => {
    const endless = () => ({ toJSON: () => [endless()] });
    expect(() => encode(endless())).toThrow(/^The value is nested over 1000000 deep at \/0\/0/);
  });
});

/** What a script prints, given `encode`. */
function printed(script, ...flags) {
  const source = `import { encode } from ${JSON.stringify(new URL("../../dist/index.js", import.meta.url).href)};${script}`;
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module", "-e", source], {
    encoding: "utf8",
  });
  return (stdout + stderr).trim();
}

it("works where compiling is forbidden", () => {
  const script = "console.log(encode(Array(100).fill({ aB: 1 }), { keys: 'snake' }))";
  expect(printed(script, "--disallow-code-generation-from-strings")).toBe(JSON.stringify(Array(100).fill({ a_b: 1 })));
});

it("works with no global crypto", () => {
  const script = "delete globalThis.crypto; console.log(typeof globalThis.crypto, encode([2n ** 64n, -0]))";
  expect(printed(script)).toBe("undefined [18446744073709551616,-0]");
});

it("keeps no more after many distinct keys than after a few", () => {
  const script = `
    const held = (from, to) => {
      for (let at = from; at < to; at++) encode([{ ["key" + at]: 1 }, { ["x".repeat(200) + at]: 1 }]);
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = held(0, 10_000);
    console.log(held(10_000, 100_000) - before < 3e6);`;
  expect(printed(script, "--expose-gc")).toBe("true");
});

it("refuses an option that it does not know", () => {
  expect(() => encode(1, { at: "a" })).toThrow(/^Unknown option "at"\. Use as, keys, /);
});
