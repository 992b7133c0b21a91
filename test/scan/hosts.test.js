import { afterEach, describe, expect, it, vi } from "vitest";
import { requireLittleEndian } from "../../src/scan/byte-order.js";

afterEach(() => {
  vi.unstubAllGlobals();
});

describe("a big-endian host", () => {
  it("is told from a little-endian one", () => {
    expect(() => requireLittleEndian(Uint8Array.of(0, 1))).toThrow(/needs a little-endian processor/);
    expect(() => requireLittleEndian(Uint8Array.of(1, 0))).not.toThrow();
  });

  it("cannot load the package", async () => {
    vi.resetModules();
    vi.stubGlobal("Uint16Array", { of: (unit) => Uint8Array.of(unit >> 8, unit) });
    await expect(import("../../src/scan/window.js")).rejects.toThrow(/big-endian/);
  });
});

describe("a host with no TextEncoder or TextDecoder, such as jsdom", () => {
  async function load() {
    vi.resetModules();
    for (const name of ["TextEncoder", "TextDecoder"]) vi.stubGlobal(name, undefined);
    return await import("../../src/index.js");
  }

  it("decodes text and bytes", async () => {
    const { decode, s } = await load();
    const text = `{"é":["a\u07ff\u0800한\uffff😀\u{10ffff}","${"x".repeat(300)}"]}`;
    for (const input of [text, Buffer.from(text)]) {
      expect(decode(input, { encoding: "utf-8" })).toEqual(JSON.parse(text));
      expect(decode(input, { as: s.raw() })).toBe(text);
    }
    expect(decode('["\ud800"]', { as: s.raw() })).toBe('["\ud800"]');
    expect(decode(Buffer.from('"é"', "utf16le"))).toBe("é");
    expect(() => decode("[é]")).toThrow(/found "é"/);
  });

  it("says what to add for a code page", async () => {
    const { decode } = await load();
    expect(() => decode("1", { encoding: "windows-1252" })).toThrow(/needs a global TextDecoder/);
  });
});
