// Indents the results that are not printed straight from the input, such as those of `--as` and `--where`.
import { Byte, isOpener } from "../../scan/bytes.js";
import type { Write } from "../modes/consumer.js";
import { INDENT } from "./formatter.js";
import { Output } from "./output.js";

/** Takes compact JSON texts, cut anywhere, and lays them out as `JSON.stringify` would. */
export function indented(write: Write): Write {
  const output = new Output(write);
  let depth = 0;
  let followsOpener = false;
  let isInString = false;
  let isEscaped = false;

  function breakLine(): void {
    output.byte(Byte.LineFeed);
    output.repeat(Byte.Space, INDENT * depth);
  }

  function layOut(byte: number): void {
    const isCloser = byte === Byte.CloseBrace || byte === Byte.CloseBracket;
    if (isCloser) depth--;
    // An empty container stays on its line.
    if (isCloser !== followsOpener) breakLine();
    output.byte(byte);
    followsOpener = isOpener(byte);
    if (followsOpener) depth++;
    else if (byte === Byte.Quote) isInString = true;
    else if (byte === Byte.Comma) breakLine();
    else if (byte === Byte.Colon) output.byte(Byte.Space);
  }

  return (bytes) => {
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      if (!isInString) layOut(byte);
      else {
        output.byte(byte);
        isInString = isEscaped || byte !== Byte.Quote;
        isEscaped = !isEscaped && byte === Byte.Backslash;
      }
    }
    output.settle();
    output.flush();
  };
}
