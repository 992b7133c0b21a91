// Colours JSON for a terminal. It is a filter on the output, so the printer's own work stays as quick as for a pipe.
import { Byte } from "../../scan/bytes.js";
import { safe } from "../messages/failure.js";
import type { Write } from "../modes/consumer.js";

/** From the terminal's own palette, which suits its background. */
export const enum Colour {
  Key = "\x1b[1;34m",
  String = "\x1b[32m",
  Number = "\x1b[36m",
  Boolean = "\x1b[33m",
  Faint = "\x1b[2m",
}

const RESET = "\x1b[0m";

export const paint = (text: string, colour: Colour): string => colour + text + RESET;

/** For a value that starts with this text. `null`, and whatever is no scalar, is faint. */
export function colourOf(start: string): Colour {
  if (start[0] === '"') return Colour.String;
  if (/^[tf]/.test(start)) return Colour.Boolean;
  return /^[-\dNI]/.test(start) ? Colour.Number : Colour.Faint;
}

/** The start of a string, a number or a word, or punctuation. */
const TOKEN = /"|[\w.+-]+|[{}[\]:,]/g;
const STRING_END = /["\\]/g;

/** JSON allows these raw in a string, and some terminals obey them. */
const CONTROLS = /[\x7f-\x9f]/g;

/** Takes valid JSON texts, cut anywhere. Each write ends in the plain colour, so a message may follow any of them. */
export function inColour(write: Write, paintsWholeStrings: boolean): Write {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** For each open container, whether it is an object. */
  const open: boolean[] = [];
  let isKeyNext = false;
  /** Of the string or word that is under way, which may have begun in an earlier write. */
  let colour: Colour | undefined;
  let isInString = false;
  let isEscaped = false;

  /** The index after the closing quote, or the text's length. */
  function passString(text: string, from: number): number {
    for (STRING_END.lastIndex = from + Number(isEscaped); ; STRING_END.lastIndex++) {
      isEscaped = STRING_END.lastIndex > text.length;
      const found = STRING_END.exec(text);
      if (found === null) return text.length;
      isInString = found[0] !== '"';
      if (!isInString) return found.index + 1;
    }
  }

  function begin(token: string): void {
    const code = token.charCodeAt(0);
    if (code === Byte.Quote) {
      isInString = true;
      colour = isKeyNext ? Colour.Key : open.length > 0 || paintsWholeStrings ? Colour.String : undefined;
    } else if (/^[\w.+-]/.test(token)) {
      colour ??= colourOf(token);
    } else {
      if (code === Byte.OpenBrace || code === Byte.OpenBracket) open.push(code === Byte.OpenBrace);
      else if (code === Byte.CloseBrace || code === Byte.CloseBracket) open.pop();
      isKeyNext = code !== Byte.Colon && open.at(-1) === true;
      colour = undefined;
    }
  }

  return (bytes) => {
    const text = decoder.decode(bytes, { stream: true });
    let painted = "";
    for (let position = 0; position < text.length; ) {
      let [start, end] = [position, position];
      if (!isInString) {
        TOKEN.lastIndex = position;
        const found = TOKEN.exec(text);
        start = end = found?.index ?? text.length;
        if (start > position) colour = undefined;
        if (found !== null) {
          begin(found[0]);
          end += found[0].length;
        }
      }
      if (isInString) end = passString(text, end);
      const token = text.slice(start, end).replace(CONTROLS, safe);
      painted += text.slice(position, start) + (colour === undefined ? token : paint(token, colour));
      position = end;
    }
    write(Buffer.from(painted));
  };
}

/** Control characters, which a terminal would interpret and not display. */
const COMMANDS = /(?![\t\n]|\r\n)\p{Cc}/gu;

/** Takes text, cut anywhere but inside a line end, and shows its control characters as escapes. */
export function withoutControls(write: Write): Write {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (bytes) => write(Buffer.from(decoder.decode(bytes, { stream: true }).replace(COMMANDS, safe)));
}
