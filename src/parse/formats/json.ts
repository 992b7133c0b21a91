import { Byte } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { type Cursor, State } from "../cursor.js";
import { Format, FrameResult, findValue } from "./format.js";

/** One document, with nothing but white space around it. */
class JsonFormat extends Format {
  readonly lineFeed: number = Byte.LineFeed;
  readonly documentEnd = "the end of the input";
  readonly findStart = findValue;

  findEnd(cursor: Cursor): FrameResult {
    cursor.position = skipSpace(cursor.position, Byte.LineFeed);
    return cursor.position === cursor.windowEnd ? FrameResult.NeedMore : FrameResult.Unexpected;
  }

  mayEnd(state: State): boolean {
    return state === State.AfterDocument;
  }
}

export const JSON_FORMAT: Format = /* @__PURE__ */ new JsonFormat();
