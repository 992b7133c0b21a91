import { afterEach, describe, expect, it, vi } from "vitest";
import { decode, decodeAsync, reshape } from "../../src/index.js";
import { thrownBy } from "../support/ways.js";

afterEach(() => vi.restoreAllMocks());

describe.each([
  ["decode", (signal) => decode("[1]", { signal })],
  ["reshape", (signal) => reshape([1], { signal })],
])("%s with a polyfilled signal", (_, read) => {
  const signalOf = (aborted) => ({ aborted, addEventListener() {}, removeEventListener() {} });

  it("gives the value", () => expect(read(signalOf(false))).toEqual([1]));
  it("throws an AbortError once it is aborted", () => {
    expect(thrownBy(() => read(signalOf(true))).name).toBe("AbortError");
  });
});

describe.each([
  ["shared", (length) => new SharedArrayBuffer(length)],
  ["resizable", (length) => new ArrayBuffer(length, { maxByteLength: 64 })],
])("a %s buffer, which a browser's TextDecoder refuses", (_, allocate) => {
  function copyOf(text) {
    const { decode: decodeText } = TextDecoder.prototype;
    vi.spyOn(TextDecoder.prototype, "decode").mockImplementation(function (view, options) {
      if (view?.buffer instanceof SharedArrayBuffer || view?.buffer.resizable) throw new TypeError("Not allowed.");
      return decodeText.call(this, view, options);
    });
    const bytes = new Uint8Array(allocate(text.length));
    bytes.set(Buffer.from(text, "latin1"));
    return bytes;
  }

  it.each([
    ['"\xff"', { allow: ["badUtf8"] }, "\ufffd"],
    ['"\xe9"', { encoding: "windows-1252" }, "é"],
    ['"\x82\xa0"', { encoding: "shift_jis" }, "あ"],
  ])("is read as %j under %j", async (text, options, value) => {
    const bytes = copyOf(text);
    expect([decode(bytes, options), decode(bytes.buffer, options), await decodeAsync([bytes], options)]).toEqual([
      value,
      value,
      value,
    ]);
  });

  it("is read as the body of a failed response", async () => {
    const bytes = copyOf("Busy");
    const response = new Response(ReadableStream.from([bytes]), { status: 503 });
    await expect(decodeAsync(response, { requireOk: true })).rejects.toMatchObject({ body: "Busy" });
  });
});
