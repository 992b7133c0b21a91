import { Byte } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { State } from "../cursor.js";
import { type Format, FrameResult, findValue } from "./format.js";

/** One document, with nothing but white space around it. */
export const JSON_FORMAT: Format = {
  lineFeed: Byte.LineFeed,
  documentEnd: "the end of the input",
  findStart: findValue,
  findEnd(cursor) {
    cursor.position = skipSpace(cursor.position, Byte.LineFeed);
    return cursor.position === cursor.windowEnd ? FrameResult.NeedMore : FrameResult.Unexpected;
  },
  mayEnd: (state) => state === State.AfterDocument,
};
