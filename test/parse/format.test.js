// A format needs nothing but to extend `Format`. These two stand in for the built-in ones to show it.
import { describe, expect, it, vi } from "vitest";
import { decode } from "../../src/index.js";
import { State } from "../../src/parse/cursor.js";
import { Format, FrameResult, findValue, seekByte } from "../../src/parse/formats/format.js";
import { Byte } from "../../src/scan/bytes.js";
import { bytes } from "../../src/scan/window.js";
import { inText } from "../support/ways.js";

/** An object, with any text around it. */
const surrounded = {
  isMany: false,
  lineFeed: Byte.LineFeed,
  documentEnd: "anything",
  findStart: (cursor) => (seekByte(cursor, Byte.OpenBrace) ? FrameResult.Boundary : FrameResult.NeedMore),
  findEnd(cursor) {
    cursor.position = cursor.windowEnd;
    return FrameResult.NeedMore;
  },
  mayEnd: (state) => state === State.AfterDocument,
};

/** A line that starts with ":" goes on with the document before it. */
const folded = {
  isMany: true,
  lineFeed: Byte.Space,
  documentEnd: "the end of the line",
  canSkipBad: true,
  findStart: findValue,
  findInside(cursor) {
    if (bytes[cursor.position] !== Byte.LineFeed) return FrameResult.Unexpected;
    if (cursor.position + 1 === cursor.windowEnd) return FrameResult.NeedMore;
    if (bytes[cursor.position + 1] !== Byte.Colon) return FrameResult.Unexpected;
    cursor.position += 2;
    return FrameResult.Framing;
  },
  findEnd: (cursor) => (seekByte(cursor, Byte.LineFeed) ? FrameResult.Boundary : FrameResult.NeedMore),
  skipBad: (cursor) => seekByte(cursor, Byte.LineFeed),
  mayEnd: () => true,
};

vi.mock("../../src/parse/formats/select.js", () => ({
  formatFor: ({ format }) => Object.assign(new (class extends Format {})(), format === "json" ? surrounded : folded),
}));

describe("a format of its own", () => {
  inText.gives("passes text around a document", 'Here: {"a":[1]} – done', {}, { a: [1] });
  inText.gives("passes its bytes between tokens", '{"a":\n:[1,\n:2]}\n[3]\n', { format: "ndjson" }, [
    { a: [1, 2] },
    [3],
  ]);
  inText.fails("leaves faults their places", "[1,\n:▸?]", { format: "ndjson" }, "SYNTAX", "/1");

  it("gets recovery from a bad document", () => {
    const onError = vi.fn();
    expect(decode("[1,\n:2,\n[3]\n", { format: "ndjson", at: "[*]", onError })).toEqual([3]);
    expect(onError).toHaveBeenCalledOnce();
  });
});
