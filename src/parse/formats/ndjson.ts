import { Separator } from "../../kernel/abi.js";
import { Byte } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { bytes } from "../../scan/window.js";
import type { Cursor } from "../cursor.js";
import { Format, FrameResult, findValue, seekByte } from "./format.js";

/** A document on each line. */
class NdjsonFormat extends Format {
  readonly lineFeed: number = Byte.Space;
  readonly documentEnd = "the end of the line";
  override readonly separator: Separator = Separator.LineFeed;
  override readonly canSkipBad = true;
  readonly findStart = findValue;

  findEnd(cursor: Cursor): FrameResult {
    cursor.position = skipSpace(cursor.position, Byte.Space);
    if (cursor.position === cursor.windowEnd) return FrameResult.NeedMore;
    return bytes[cursor.position] === Byte.LineFeed ? FrameResult.Boundary : FrameResult.Unexpected;
  }

  override skipBad(cursor: Cursor): boolean {
    return seekByte(cursor, Byte.LineFeed);
  }

  mayEnd(): boolean {
    return true;
  }
}

export const NDJSON_FORMAT: Format = /* @__PURE__ */ new NdjsonFormat();
