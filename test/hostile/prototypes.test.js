import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { watchBuiltIns } from "../../src/fuzz-kit/built-ins.js";
import { hostile } from "../../src/fuzz-kit/index.js";
import { decodeEach, decodePartial, s, TokenTable } from "../../src/index.js";
import { byteByByte, outcomeOf, utf8 } from "../support/ways.js";
import { entryPoints, lastOf } from "./entry-points.js";

class Account {
  name = "";
  onClose = () => "closed";
  greet() {
    return "hello";
  }
  get label() {
    return "label";
  }
  set secret(_) {
    throw new Error("The input ran a setter that is no field.");
  }
}
const MEMBERS = Object.getOwnPropertyDescriptors(Account.prototype);
const PROTOTYPES = [Object, Array, Map, Account].map((type) => type.prototype);

const KEYS = [
  ...["__proto__", "\\u005f_proto_\\u005F", "__PROTO__", "alias", "constructor", "prototype"],
  ...["greet", "GREET", "label", "secret", "on_close", "onClose", "toString", "__defineGetter__"],
];
const PAYLOAD = '{"polluted":1,"prototype":{"polluted":1},"__proto__":{"polluted":1}}';
const DOCUMENTS = KEYS.map((key) => `{"${key}":${PAYLOAD},"name":"x","kind":"a"}`);

const keeping = s.struct(Account, {}, { unknownKeys: "keep" });
const MODES = Object.entries({
  "plain data": {},
  "interned tokens": { tokens: new TokenTable(), unknownKeys: "intern" },
  "a class": { as: Account },
  "a class that keeps unknown keys": { as: keeping },
  "a template": { as: { name: s.string() } },
  "a field named __proto__": { as: s.object({ ["__proto__"]: s.optional(s.any(), {}) }) },
  "a class with a field named __proto__": { as: s.struct(Account, { ["__proto__"]: s.optional(s.any()) }) },
  "a record": { as: s.record(s.any()) },
  "a Map": { as: s.map(s.any()) },
  "a late tag": { as: s.tagged("kind", { a: keeping }) },
  "s.keyed": { as: s.keyed({ name: s.string() }) },
  "s.choose": { as: s.choose((value) => expectClean(value) ?? keeping) },
});
const NAMINGS = [{}, { keys: "lower", codegen: false }, { keys: "camel", rename: { alias: "__proto__" } }];

/** Throws if anything in a result has a foreign prototype, or is an account with a member replaced. */
function expectClean(root) {
  for (const pending = [root]; pending.length > 0; ) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null) continue;
    if (!PROTOTYPES.includes(Object.getPrototypeOf(value))) expect.fail("A result has a prototype from the input.");
    if (value instanceof Account) {
      expect([value.greet(), value.label, value.onClose(), `${value}`, value.constructor]).toEqual([
        ...["hello", "label", "closed", "[object Object]"],
        Account,
      ]);
    }
    const children = value instanceof Map ? value.values() : Reflect.ownKeys(value).map((key) => value[key]);
    for (const child of children) pending.push(child);
  }
}

async function expectNoPollution(work) {
  const restore = watchBuiltIns();
  await work();
  expect(restore()).toEqual([]);
  expect(Object.getOwnPropertyDescriptors(Account.prototype)).toEqual(MEMBERS);
  expect(Reflect.ownKeys(Account)).toEqual(["length", "name", "prototype"]);
}

describe.each(MODES)("with %s, no input changes a prototype or a method", (_, mode) => {
  it.each(entryPoints("values", "parsed"))("in %s", (_name, read) =>
    expectNoPollution(async () => {
      for (const naming of NAMINGS) {
        // Many times over, since a shape that is used often is given generated code.
        const text = `[${new Array(20).fill(DOCUMENTS).join(",")}]`;
        expectClean(await read([utf8(text)], { ...mode, ...naming, as: [mode.as ?? s.any()] }));
      }
    }),
  );

  it("in any snapshot of decodePartial", () =>
    expectNoPollution(async () => {
      for (const text of DOCUMENTS) {
        for await (const snapshot of decodePartial(byteByByte(utf8(text)), { ...mode, keys: "lower" })) {
          expectClean(snapshot);
        }
      }
    }));

  it("in an envelope", () =>
    expectNoPollution(async () => {
      const envelope = s.object({ around: s.array(mode.as ?? s.any()) }, { unknownKeys: "keep" });
      const text = `{"around":[${DOCUMENTS.join(",")}],"__proto__":{"items":[1],"polluted":1}}`;
      const items = decodeEach(text, { ...mode, as: undefined, at: "__proto__.items[*]", envelope });
      expect(await lastOf(items)).toBe(1);
      expectClean(items.envelope);
    }));
});

it.each(entryPoints("events", "bytes"))("%s changes no prototype", (_, read) =>
  expectNoPollution(async () => {
    for (const naming of NAMINGS) await read([utf8(`[${DOCUMENTS.join(",")}]`)], naming);
  }),
);

it.each(entryPoints("values"))("%s survives generated attacks", (_, read) =>
  expectNoPollution(async () => {
    const options = { as: [keeping], keys: "camel", limits: { totalBytes: 20_000 } };
    for (const input of fc.sample(hostile(options.as, options), { seed: 1, numRuns: 100 })) {
      const { error } = await outcomeOf(async () => expectClean(await read([Buffer.from(input)], options)));
      expect(error?.code).not.toBe("INVALID");
    }
  }),
);
