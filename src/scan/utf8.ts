// Text to UTF-8 and back. A lone surrogate, which string input may hold, takes three bytes as its neighbours do.
// The runtime's coders would replace it, and jsdom and React Native may have none, so each has a JavaScript fallback here.
import { Byte } from "./bytes.js";

const encoder = globalThis.TextEncoder && new TextEncoder();
const decoder = globalThis.TextDecoder && new TextDecoder("utf-8", { ignoreBOM: true, fatal: false });

/** Engines bound the number of arguments in a call. */
const UNITS_PER_CALL = 8192;

const LONE_SURROGATE = /\p{Cs}/u;

export function isWellFormed(text: string & { isWellFormed?: () => boolean }): boolean {
  return text.isWellFormed?.() ?? !LONE_SURROGATE.test(text);
}

/** Encodes with the runtime's encoder, and gives the length; -1 if there is none, too little room or a lone surrogate. */
export function encodeWellFormed(text: string, room: Uint8Array): number {
  if (encoder?.encodeInto === undefined) return -1;
  const { read, written } = encoder.encodeInto(text, room);
  return read === text.length && (written === read || isWellFormed(text)) ? written : -1;
}

/** Encodes into `room`, which must have three bytes for each code unit, and gives the part that was filled. */
export function encodeUtf8(text: string, room: Uint8Array): Uint8Array {
  const written = encodeWellFormed(text, room);
  if (written >= 0) return room.subarray(0, written);
  let length = 0;
  for (const character of text) {
    const code = character.codePointAt(0) as number;
    let more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    room[length++] = more === 0 ? code : (0xff80 >> more) | (code >> (6 * more));
    while (more-- > 0) room[length++] = 0x80 | ((code >> (6 * more)) & 0x3f);
  }
  return room.subarray(0, length);
}

/** Decodes bytes that have been checked, and may be known to hold no lone surrogate. */
export function utf8Text(source: Uint8Array, isWhole = false): string {
  if (decoder && (isWhole || !source.includes(Byte.SurrogateLead))) return decoder.decode(source);
  const units = new Uint16Array(source.length);
  let count = 0;
  for (let index = 0; index < source.length; ) {
    let code = source[index++];
    // A first byte starts with as many ones as its sequence has bytes.
    const length = Math.clz32(~code << 24);
    code &= 0x7f >> length;
    for (let read = 1; read < length; read++) code = (code << 6) | (source[index++] & 0x3f);
    if (code > 0xffff) units[count++] = 0xd7c0 + (code >> 10);
    units[count++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
  }
  return fromCodeUnits(units.subarray(0, count));
}

/** Decodes bytes that have not been checked, for a message. */
export function lossyText(source: Uint8Array): string {
  return decoder ? decoder.decode(source) : utf8Text(source);
}

let wideDecoder: TextDecoder | undefined;

/** The same as `fromCodeUnits`, and quicker for a long text. */
export function utf16Text(source: Uint16Array): string {
  try {
    wideDecoder ??= new TextDecoder("utf-16le", { ignoreBOM: true, fatal: true });
    return wideDecoder.decode(source);
  } catch {
    // A lone surrogate, or a runtime that lacks this decoder.
    wideDecoder = undefined;
    return fromCodeUnits(source);
  }
}

export function fromCodeUnits(source: Uint16Array): string {
  let text = "";
  for (let from = 0; from < source.length; from += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, source.subarray(from, from + UNITS_PER_CALL));
  }
  return text;
}
