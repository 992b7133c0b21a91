// A message depends only on the state and the offending character, so it is the same wherever the input was cut.
import { type Fault, printable, quote } from "../errors.js";
import { Kind } from "../model/model.js";
import type { Leniency } from "../options/types.js";
import { Byte } from "../scan/bytes.js";
import { measureSequence } from "../scan/characters.js";
import { utf8Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import { type Cursor, State, Unfinished } from "./cursor.js";
import { kindOfByte } from "./kinds.js";

/** The advice that names an entry of `allow`. */
function adviseAllow({ settings: { wording } }: Cursor, entry: Leniency, purpose: string): string {
  return `${wording.setAtStart} ${wording.setting("allow", entry)} to ${purpose}.`;
}

export const adviseNotFinite = (cursor: Cursor): string =>
  `JSON has no NaN, Infinity or None. ${adviseAllow(cursor, "nan", "read NaN and Infinity")}`;

/** `isFraming`: the character ends a line or a record, whatever is allowed. */
export const adviseControl = (cursor: Cursor, isFraming: boolean): string =>
  `A quote may be missing; a control character must be escaped.${isFraming ? "" : ` ${adviseAllow(cursor, "controlCharacters", "keep it")}`}`;

function expectation({ state, isInArray, framing, settings, offset }: Cursor): string {
  if (state === State.BeforeDocument) {
    if (settings.format === "sse" && offset === 0) return "an event";
    if (settings.allow.includes("surroundingText")) return '"{" or "["';
  }
  if (state === State.FirstKey) return 'a key in double quotes or "}"';
  if (state === State.Key) return "a key in double quotes";
  if (state === State.Colon) return '":"';
  if (state === State.AfterValue) return `"," or "${isInArray ? "]" : "}"}"`;
  if (state === State.AfterDocument) return framing.documentEnd;
  return state === State.FirstItem ? 'a value or "]"' : "a value";
}

function likelyCause(cursor: Cursor, found: string): string | undefined {
  const { state, settings } = cursor;
  const { option, set, setAtStart, setting } = settings.wording;
  const setFormat = (...formats: string[]): string => `${set} ${setting("format", ...formats)}`;
  const allow = `${setAtStart} ${setting("jsonc", true)} to allow`;
  const wantsKey = state === State.Key || state === State.FirstKey;
  const wantsValue = !wantsKey && state !== State.Colon && state !== State.AfterValue && state !== State.AfterDocument;
  const isNotFinite = found === "N" || found === "I";
  const startsValue = !isNotFinite && kindOfByte(found.charCodeAt(0)) !== Kind.Other;
  if (found === "\n") return `In NDJSON a document takes one line. If documents span lines, ${setFormat("concat")}.`;
  if (found === "\0") return `The input may be binary, or UTF-16: see ${option("encoding")}.`;
  if (found === "\x1e") return `This looks like a JSON text sequence: ${setFormat("concat")}.`;
  if (found === "/" && !settings.jsonc) return `This looks like a comment. ${allow} comments.`;
  if (found === "#") return "This looks like a comment, and JSON has none.";
  if (found === "'") return "JSON takes double quotes, not single quotes.";
  if ("“”‘’".includes(found)) return "A word processor may have changed the quotes, which must be straight.";
  if (state === State.AfterDocument && startsValue && settings.format !== "concat") {
    return `This looks like several documents: ${settings.format === "json" ? setFormat("ndjson", "concat") : setFormat("concat")}.`;
  }
  if (cursor.context.stack.top.depth === 0 && wantsValue) {
    const note = cursor.context.origin?.note;
    if (settings.format !== "sse" && (note ? /event-stream/i.test(note) : "de:".includes(found))) {
      return `If these are Server-Sent Events, ${setFormat("sse")}.`;
    }
    if (found === "`") return "This looks like a Markdown code fence.";
    if (found === "<") return "This looks like an HTML page or XML, not JSON.";
    if (found === "\x1f") return "This looks like gzip data: decompress it first.";
  }
  if (state === State.Key ? found === "}" : found === "]" && cursor.isInArray && wantsValue) {
    return `This is a trailing comma. ${allow} it.`;
  }
  if (state === State.AfterValue && startsValue) return "A comma may be missing.";
  if (!wantsValue) return undefined;
  if (isNotFinite) return adviseNotFinite(cursor);
  return "TFu".includes(found) ? "The only bare words in JSON are true, false and null." : undefined;
}

function characterAt(cursor: Cursor, position: number): string | undefined {
  const length = bytes[position] < Byte.FirstNonAscii ? 1 : measureSequence(position, cursor.isLenient);
  return length > 0 ? utf8Text(bytes.subarray(position, position + length)) : undefined;
}

function raise(cursor: Cursor, position: number, fault: Fault): never {
  if (fault.code === "SYNTAX" && cursor.framing.endsRecord?.(bytes[position])) failTruncated(cursor, position);
  cursor.tokenStart = position;
  return cursor.context.fail(
    fault,
    cursor.context.stack.path(cursor.isInsideValue || cursor.state === State.FirstItem),
  );
}

/** A complete character, or a bad sequence, that has no place between tokens. */
export function failUnexpected(cursor: Cursor, position: number): never {
  const found = characterAt(cursor, position) ?? failEncoding(cursor, position);
  const shown = found === "\n" ? "the end of the line" : quote(found);
  const problem = `Expected ${expectation(cursor)}, found ${shown}`;
  let advice = likelyCause(cursor, found);
  if (cursor.context.stack.top.depth === 0 && /[\p{L}`)]/u.test(found)) {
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
  const isEmpty = state === State.BeforeDocument && !isSse && !settings.allow.includes("surroundingText");
  const advice = isEmpty ? "The input is empty." : "It may have been cut off.";
  return raise(cursor, position, { code: "TRUNCATED", problem, advice });
}
