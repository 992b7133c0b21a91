// A message depends only on the state and the offending character or word, so it is the same wherever the input was cut.
import { type Fault, type Place, printable, quote } from "../errors.js";
import { Kind } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import type { Leniency } from "../options/types.js";
import { Byte } from "../scan/bytes.js";
import { measureSequence } from "../scan/characters.js";
import { asciiText } from "../scan/text.js";
import { utf8Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import { type Cursor, State, Unfinished } from "./cursor.js";
import { kindOfByte } from "./kinds.js";

/** Words that tell which mistake an unexpected character starts. */
const KNOWN_WORDS = ["NaN", "Infinity", "None", "//", "/*", "data:", "event:", "id:", "retry:"];
const MAX_WORD_LENGTH = "Infinity".length;

/** Up to `length` bytes from the cursor on, as one character for each byte. */
export const textAhead = ({ position, windowEnd }: Cursor, length: number): string =>
  asciiText(position, Math.min(position + length, windowEnd));

/** Whether the window ends inside what may be a word that decides the advice. */
export function isWordCut(cursor: Cursor): boolean {
  const ahead = textAhead(cursor, MAX_WORD_LENGTH);
  return !cursor.isLast && KNOWN_WORDS.some((word) => word.length > ahead.length && word.startsWith(ahead));
}

/** The advice that names an entry of `allow`. */
function adviseAllow({ settings: { wording } }: Cursor, entry: Leniency, purpose: string): string {
  return `${wording.setAtStart} ${wording.setting("allow", entry)} to ${purpose}.`;
}

export const adviseNotFinite = (cursor: Cursor): string =>
  `JSON has no NaN or Infinity. ${adviseAllow(cursor, "nan", "read NaN and Infinity")}`;

/** `isFraming`: the character ends a line or a record, whatever is allowed. */
export const adviseControl = (cursor: Cursor, isFraming: boolean): string =>
  `A quote may be missing; a control character must be escaped.${isFraming ? "" : ` ${adviseAllow(cursor, "controlCharacters", "keep it")}`}`;

function expectation({ state, isInArray, framing, settings }: Cursor): string {
  if (state === State.BeforeDocument && settings.allow.includes("surroundingText")) return '"{" or "["';
  if (state === State.FirstKey) return 'a key in double quotes or "}"';
  if (state === State.Key) return "a key in double quotes";
  if (state === State.Colon) return '":"';
  if (state === State.AfterValue) return `"," or "${isInArray ? "]" : "}"}"`;
  if (state === State.AfterDocument) return framing.documentEnd;
  return state === State.FirstItem ? 'a value or "]"' : "a value";
}

/** What to do about a second value where a document should have ended. */
function adviseOnSecondValue({ format, wording }: Settings): string | undefined {
  const several = `This looks like several documents: ${wording.set}`;
  switch (format) {
    case "json":
      return `${several} ${wording.setting("format", "ndjson", "concat")}.`;
    case "ndjson":
      return `${several} ${wording.setting("format", "concat")}.`;
    case "concat":
      return undefined;
    case "sse":
      return "The data lines of an event make one document. The server may have left out the blank line between two events.";
    default:
      return format satisfies never;
  }
}

/** For a character where a document should start. */
function likelyInput(cursor: Cursor, found: string, word: string | undefined): string | undefined {
  const { format, wording } = cursor.settings;
  if (format === "sse") {
    return wording.offers("events")
      ? `If some types of event hold no JSON, list the others in ${wording.option("events")}.`
      : undefined;
  }
  const note = cursor.context.origin?.note;
  if (note ? /event-stream/i.test(note) : found === ":" || word?.endsWith(":")) {
    return `If these are Server-Sent Events, ${wording.set} ${wording.setting("format", "sse")}.`;
  }
  if (found === "`") return "This looks like a Markdown code fence.";
  return found === "<" ? "This looks like an HTML page or XML, not JSON." : undefined;
}

function likelyCause(cursor: Cursor, found: string, word: string | undefined): string | undefined {
  const { state, settings } = cursor;
  const { option, set, setAtStart, setting } = settings.wording;
  const setConcat = `${set} ${setting("format", "concat")}`;
  const allow = `${setAtStart} ${setting("jsonc", true)} to allow`;
  const wantsKey = state === State.Key || state === State.FirstKey;
  const wantsValue = !wantsKey && state !== State.Colon && state !== State.AfterValue && state !== State.AfterDocument;
  const startsValue = found !== "N" && found !== "I" && kindOfByte(found.charCodeAt(0)) !== Kind.Other;
  if (found === "\n") return `In NDJSON a document takes one line. If documents span lines, ${setConcat}.`;
  if (found === "\0") return `The input may be binary, or UTF-16: see ${option("encoding")}.`;
  if (found === "\x1e" && settings.format !== "sse") return `This looks like a JSON text sequence: ${setConcat}.`;
  if (word?.startsWith("/")) return `This looks like a comment. ${allow} comments.`;
  if (found === "#") return "This looks like a comment, and JSON has none.";
  if (found === "'") return "JSON takes double quotes, not single quotes.";
  if ("“”‘’".includes(found)) return "A word processor may have changed the quotes, which must be straight.";
  if (state === State.AfterDocument && startsValue) return adviseOnSecondValue(settings);
  if (state === State.Key ? found === "}" : found === "]" && cursor.isInArray && wantsValue) {
    return `This is a trailing comma. ${allow} it.`;
  }
  if (state === State.AfterValue && startsValue) return "A comma may be missing.";
  if (!wantsValue) return undefined;
  if (word === "NaN" || word === "Infinity") return adviseNotFinite(cursor);
  const input = cursor.context.stack.top.depth === 0 ? likelyInput(cursor, found, word) : undefined;
  const isBareWord = word === "None" || "TFu".includes(found);
  return input ?? (isBareWord ? "The only bare words in JSON are true, false and null." : undefined);
}

/** Whether a character may belong to text around the JSON, such as prose, a fence or the `[INFO]` of a log. */
function mayBeText({ context, settings, isInArray }: Cursor, found: string, word: string | undefined): boolean {
  const { depth, count } = context.stack.top;
  if (settings.format === "sse" || settings.allow.includes("surroundingText") || word !== undefined) return false;
  return depth === 0 ? /[\p{L}`)]/u.test(found) : depth === 1 && isInArray && count === 0 && /[A-Z]/.test(found);
}

function characterAt(cursor: Cursor, position: number): string | undefined {
  const length = bytes[position] < Byte.FirstNonAscii ? 1 : measureSequence(position, cursor.hasLoneSurrogate);
  return length > 0 ? utf8Text(bytes.subarray(position, position + length)) : undefined;
}

function raise(cursor: Cursor, position: number, fault: Fault): never {
  if (fault.code === "SYNTAX" && cursor.framing.endsRecord(bytes[position])) failTruncated(cursor, position);
  cursor.tokenStart = position;
  return cursor.context.fail(
    fault,
    cursor.context.stack.path(cursor.isInsideValue || cursor.state === State.FirstItem),
  );
}

/** Throws a fault of the whole document, at a place that the cursor has already passed. */
export function failAtPlace(cursor: Cursor, place: Place, fault: Fault): never {
  cursor.tokenStart = -1;
  cursor.tokenPlace = place;
  cursor.isPastFault = true;
  return cursor.context.fail(fault, []);
}

/** The cursor is at a complete character, or a bad sequence, that has no place between tokens. */
export function failUnexpected(cursor: Cursor): never {
  const { position } = cursor;
  const found = characterAt(cursor, position) ?? failEncoding(cursor, position);
  const shown = found === "\n" ? "the end of the line" : quote(found);
  const problem = `Expected ${expectation(cursor)}, found ${shown}`;
  const ahead = textAhead(cursor, MAX_WORD_LENGTH);
  const word = KNOWN_WORDS.find((one) => ahead.startsWith(one));
  let advice = likelyCause(cursor, found, word);
  if (mayBeText(cursor, found, word)) {
    advice = `${advice ?? ""} ${adviseAllow(cursor, "surroundingText", "pass over text around the JSON")}`.trim();
  }
  return raise(cursor, position, { code: "SYNTAX", problem, advice });
}

/** A byte that has no place inside a token. */
export function failInToken(cursor: Cursor, position: number, expected: string, advice?: string): never {
  const byte = bytes[position];
  const found = byte < Byte.FirstNonAscii ? quote(String.fromCharCode(byte)) : "a character outside ASCII";
  return raise(cursor, position, { code: "SYNTAX", problem: `Expected ${expected}, found ${found}`, advice });
}

export function failEncoding(cursor: Cursor, position: number): never {
  const { encoding } = cursor;
  const { wording } = cursor.settings;
  if (encoding !== undefined) {
    const problem = `Found bytes that are not valid ${printable(encoding, 40)}`;
    return raise(cursor, position, { code: "ENCODING", problem, advice: `Check ${wording.option("encoding")}.` });
  }
  return raise(cursor, position, {
    code: "ENCODING",
    problem: `Expected UTF-8, found the byte 0x${bytes[position].toString(16).toUpperCase()} out of place`,
    advice: `${
      cursor.locate(position).followsUtf8()
        ? "The text before it is good UTF-8, so mend this byte where the text is made."
        : `The text may be in a legacy code page: name it, as in ${wording.setting("encoding", "windows-1252")}.`
    } ${adviseAllow(cursor, "badUtf8", "read it as U+FFFD")}`,
  });
}

/** The input ends too early or, at a position before the window's end, a record of RFC 7464 or an event does. */
export function failTruncated(cursor: Cursor, position: number = cursor.windowEnd): never {
  const { unfinished: token, state, settings } = cursor;
  const isSse = settings.format === "sse";
  const whole = position === cursor.windowEnd ? "input" : isSse ? "event" : "record";
  let problem = `Expected ${expectation(cursor)}, found the end of the ${whole}`;
  if (token === Unfinished.BlockComment) problem = `The ${whole} ends inside a comment`;
  else if (token === Unfinished.Number) problem = `The ${whole} ends at a number`;
  else if (token !== Unfinished.None)
    problem = `The ${whole} ends inside a ${token === Unfinished.Key ? "key" : "string"}`;
  let advice = "It may have been cut off.";
  if (state === State.BeforeDocument && !isSse) {
    advice = settings.allow.includes("surroundingText")
      ? "The text holds no JSON object or array."
      : "The input is empty.";
  }
  return raise(cursor, position, { code: "TRUNCATED", problem, advice });
}
