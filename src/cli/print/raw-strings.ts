// The filter behind `-r`. A result that is a string is the only line of output that starts with a quote.

import { safe } from "../messages/failure.js";
import type { Write } from "../modes/consumer.js";

/** A pair of surrogates, an escape that the end of the text may have cut, any other escape, or the closing quote. */
const SPECIAL = /\\ud[89ab]..\\ud[c-f]..|((?:\\ud[89ab]..)?\\(?:u.{0,3})?$|\\ud[89ab]..$)|\\u....|\\.|"/gi;

/** Control characters, which a terminal would interpret and not display. */
const COMMANDS = /(?![\t\n])\p{Cc}/gu;

/** Takes JSON texts, cut anywhere, and writes those that are strings as their characters. */
export function withRawStrings(write: Write, isTerminal: boolean): Write {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** Whether the current line is a string, once its first character has come. */
  let isString: boolean | undefined;
  let cutEscape = "";

  function toRaw(part: string): string {
    const raw = part.replace(SPECIAL, (found, cut: string | undefined) => {
      cutEscape = cut ?? "";
      return cut !== undefined || found === '"' ? "" : JSON.parse(`"${found}"`);
    });
    return isTerminal ? raw.replace(COMMANDS, safe) : raw;
  }

  return (bytes) => {
    const text = cutEscape + decoder.decode(bytes, { stream: true });
    cutEscape = "";
    const lines = text.split("\n").map((line, index) => {
      if (index > 0) isString = undefined;
      if (line !== "") isString ??= line[0] === '"';
      return isString ? toRaw(line) : line;
    });
    write(Buffer.from(lines.join("\n")));
  };
}
