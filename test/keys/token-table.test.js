import { describe, expect, it } from "vitest";
import { TokenTable } from "../../src/keys/token-table.js";

describe("TokenTable", () => {
  it("owns its symbols", () => {
    const table = new TokenTable(["id", "__proto__"]);
    expect(table.tokens.id.description).toBe("id");
    expect(Symbol.keyFor(table.tokens.id)).toBeUndefined();
    expect(new TokenTable(["id"]).tokens.id).not.toBe(table.tokens.id);
    expect([...table]).toEqual(Object.entries(table.tokens));
  });

  it("grows only through intern, up to its limit, and reports each new token", () => {
    const made = [];
    const table = new TokenTable(["a"], { limit: 2, onCreate: (name) => made.push(name) });
    const before = table.stats().bytes;
    expect(table.find("b")).toBeUndefined();
    expect(() => table.existing("b")).toThrow(/no token named "b"/);
    expect(table.intern("b")).toBe(table.intern("b"));
    expect(() => table.intern("c")).toThrow(/limit of 2/);
    expect(made).toEqual(["b"]);
    expect(table.stats()).toMatchObject({ count: 2, limit: 2 });
    expect(table.stats().bytes).toBeGreaterThan(before);
  });

  it("refuses a long name and a misspelt option", () => {
    expect(() => new TokenTable([], 100)).toThrow(/options as an object, not 100/);
    expect(() => new TokenTable(["x".repeat(256)])).toThrow(/255/);
    expect(() => new TokenTable([], { limits: 1 })).toThrow(/"limits"/);
  });
});
