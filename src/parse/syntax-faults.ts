// A message depends only on the state and the offending character, so it is the same wherever the input was cut.
import { type Fault, printable, quote } from "../errors.js";
import { Kind } from "../plan/model.js";
import { Byte } from "../scan/bytes.js";
import { measureSequence } from "../scan/characters.js";
import { utf8Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import { kindOfByte } from "./detours.js";
import { type Reader, State, Token } from "./reader.js";

const JSONC = "Set jsonc: true to allow";

function expectation({ state, isInArray, settings }: Reader): string {
  if (state === State.FirstKey) return 'a key in double quotes or "}"';
  if (state === State.Key) return "a key in double quotes";
  if (state === State.Colon) return '":"';
  if (state === State.AfterValue) return `"," or "${isInArray ? "]" : "}"}"`;
  if (state === State.AfterDocument && settings.format === "concat") return "white space after the record's value";
  if (state === State.AfterDocument) return `the end of the ${settings.format === "json" ? "input" : "line"}`;
  return state === State.FirstItem ? 'a value or "]"' : "a value";
}

function likelyCause(reader: Reader, found: string): string | undefined {
  const { state, settings } = reader;
  const wantsKey = state === State.Key || state === State.FirstKey;
  const wantsValue = !wantsKey && state !== State.Colon && state !== State.AfterValue && state !== State.AfterDocument;
  const startsValue = kindOfByte(found.charCodeAt(0)) !== Kind.Other;
  if (found === "\n") return 'In NDJSON a document takes one line. If documents span lines, set format: "concat".';
  if (found === "\0") return 'The input may be binary, or UTF-16: see the option "encoding".';
  if (found === "\x1e") return 'This looks like a JSON text sequence: set format: "concat".';
  if (found === "/" && !settings.jsonc) return `This looks like a comment. ${JSONC} comments.`;
  if (found === "#") return "This looks like a comment, and JSON has none.";
  if (found === "'") return "JSON takes double quotes, not single quotes.";
  if ("“”‘’".includes(found)) return "A word processor may have changed the quotes, which must be straight.";
  if (state === State.AfterDocument && startsValue && settings.format !== "concat") {
    return `This looks like several documents: set format: ${settings.format === "json" ? '"ndjson" or ' : ""}"concat".`;
  }
  if (reader.frame.depth === 0 && wantsValue) {
    if (found === "`") return "This looks like a Markdown code fence: pass only the JSON inside it.";
    if (found === "<") return "This looks like an HTML page or XML, not JSON.";
    if (found === "\x1f") return "This looks like gzip data: decompress it first.";
  }
  if (state === State.Key ? found === "}" : found === "]" && reader.isInArray && wantsValue) {
    return `This is a trailing comma. ${JSONC} it.`;
  }
  if (state === State.AfterValue && startsValue) return "A comma may be missing.";
  if (!wantsValue) return undefined;
  if (found === "N" || found === "I") return NOT_FINITE;
  return "TFu".includes(found) ? "The only bare words in JSON are true, false and null." : undefined;
}

export const NOT_FINITE = "JSON has no NaN, Infinity or None.";

function characterAt(reader: Reader, position: number): string | undefined {
  const length = bytes[position] < Byte.FirstNonAscii ? 1 : measureSequence(position, reader.isLenient);
  return length > 0 ? utf8Text(bytes.subarray(position, position + length)) : undefined;
}

function raise(reader: Reader, position: number, fault: Fault): never {
  const endsRecord = reader.isSequence && bytes[position] === Byte.RecordSeparator;
  if (endsRecord && fault.code === "SYNTAX") failTruncated(reader, position);
  reader.at = position;
  return reader.fail(fault, reader.path(reader.isInsideValue || reader.state === State.FirstItem));
}

/** A complete character, or a bad sequence, that has no place between tokens. */
export function failUnexpected(reader: Reader, position: number): never {
  const found = characterAt(reader, position) ?? failEncoding(reader, position);
  const shown = found === "\n" ? "the end of the line" : quote(found);
  const problem = `Expected ${expectation(reader)}, found ${shown}`;
  return raise(reader, position, { code: "SYNTAX", problem, advice: likelyCause(reader, found) });
}

/** A byte that has no place inside a token. */
export function failInToken(reader: Reader, position: number, expected: string, advice?: string): never {
  const byte = bytes[position];
  const found = byte < Byte.FirstNonAscii ? quote(String.fromCharCode(byte)) : "a character outside ASCII";
  return raise(reader, position, { code: "SYNTAX", problem: `Expected ${expected}, found ${found}`, advice });
}

export function failEncoding(reader: Reader, position: number): never {
  const { encoding } = reader;
  if (encoding !== undefined) {
    const problem = `Found bytes that are not valid ${printable(encoding, 40)}`;
    return raise(reader, position, { code: "ENCODING", problem, advice: 'Check the option "encoding".' });
  }
  reader.place(position);
  reader.wasUtf8 ??= reader.locator.hasNonAscii;
  return raise(reader, position, {
    code: "ENCODING",
    problem: `Expected UTF-8, found the byte 0x${bytes[position].toString(16).toUpperCase()} out of place`,
    advice: reader.wasUtf8
      ? "The text before it is good UTF-8, so mend this byte where the text is made."
      : 'The text may be in a legacy code page: name it, as in encoding: "windows-1252".',
  });
}

/** The input ends too early or, at a position before the window's end, a record of RFC 7464 does. */
export function failTruncated(reader: Reader, position: number = reader.end): never {
  const { token, state } = reader;
  const whole = position < reader.end ? "record" : "input";
  let problem = `Expected ${expectation(reader)}, found the end of the ${whole}`;
  if (token === Token.BlockComment) problem = `The ${whole} ends inside a comment`;
  else if (token === Token.Number) problem = `The ${whole} ends at a number`;
  else if (token !== Token.None) problem = `The ${whole} ends inside a ${token === Token.Key ? "key" : "string"}`;
  const advice = state === State.BeforeDocument ? "The input is empty." : "It may have been cut off.";
  return raise(reader, position, { code: "TRUNCATED", problem, advice });
}
