import { Separator } from "../kernel/format.js";
import { Byte } from "../scan/bytes.js";
import { skipSpace } from "../scan/space.js";
import { bytes } from "../scan/window.js";
import { type Format, findValue, Met, seekByte } from "./format.js";

/** A document on each line. */
export const NDJSON_FORMAT: Format = {
  isMany: true,
  lineFeed: Byte.Space,
  documentEnd: "the end of the line",
  separator: Separator.LineFeed,
  canSkipBad: true,
  findStart: findValue,
  findEnd(cursor) {
    cursor.position = skipSpace(cursor.position, Byte.Space);
    if (cursor.position === cursor.windowEnd) return Met.NeedMore;
    return bytes[cursor.position] === Byte.LineFeed ? Met.Boundary : Met.Stray;
  },
  skipBad: (cursor) => seekByte(cursor, Byte.LineFeed),
  mayEnd: () => true,
};
