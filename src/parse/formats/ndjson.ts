import { Separator } from "../../kernel/abi.js";
import { Byte } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { bytes } from "../../scan/window.js";
import { type Format, FrameResult, findValue, seekByte } from "./format.js";

/** A document on each line. */
export const NDJSON_FORMAT: Format = {
  lineFeed: Byte.Space,
  documentEnd: "the end of the line",
  separator: Separator.LineFeed,
  canSkipBad: true,
  findStart: findValue,
  findEnd(cursor) {
    cursor.position = skipSpace(cursor.position, Byte.Space);
    if (cursor.position === cursor.windowEnd) return FrameResult.NeedMore;
    return bytes[cursor.position] === Byte.LineFeed ? FrameResult.Boundary : FrameResult.Unexpected;
  },
  skipBad: (cursor) => seekByte(cursor, Byte.LineFeed),
  mayEnd: () => true,
};
