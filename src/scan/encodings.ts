import { unlessThrown } from "../objects.js";
import { Byte } from "./bytes.js";
import { fromCodeUnits } from "./utf8.js";

/** Turns chunks of bytes into text. What is not valid comes out as a lone surrogate, which the parser refuses. */
export type Transcoder = (chunk: Uint8Array, isLast: boolean) => string;

const INVALID = 0xdfff;
const INVALID_TEXT = "\udfff";

export const UTF_8 = "utf-8";

export function requireTextDecoder(option: string): void {
  if (!globalThis.TextDecoder) {
    throw new TypeError(
      `The option "${option}" needs a global TextDecoder. Add the one from node:util, or a polyfill.`,
    );
  }
}

/** The standard name of an encoding, or `undefined` if the runtime has none by that label. */
export function canonicalEncoding(label: string): string | undefined {
  const wide = /^utf-?(16|32)-?(le|be)?$/i.exec(label);
  if (wide) return `utf-${wide[1]}${wide[2]?.toLowerCase() ?? ""}`;
  if (/^utf-?8$/i.test(label)) return UTF_8;
  requireTextDecoder("encoding");
  return unlessThrown(() => new TextDecoder(label).encoding);
}

/** Whether more bytes than these first ones could change what `detectEncoding` says. */
export function isTooShortToTell(head: Uint8Array): boolean {
  const mayBeWide = head[0] === 0 || head[1] === 0 || head[0] >= 0xfe;
  return head.length < (mayBeWide ? 4 : head[0] === 0xef ? 3 : 2);
}

/**
 * Tells the encoding from the first bytes. A byte order mark decides; then a named encoding; then the zero bytes that
 * JSON's first character, always ASCII, has in UTF-16 and UTF-32.
 */
export function detectEncoding(head: Uint8Array, named: string | undefined): string {
  const first = head[0];
  const second = head[1];
  if (first === 0xef && second === 0xbb && head[2] === 0xbf) return UTF_8;
  const endsInZeros = head[2] === 0 && head[3] === 0;
  if (first === 0xff && second === 0xfe) return endsInZeros ? "utf-32le" : "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (named !== undefined && named !== "utf-16" && named !== "utf-32") return named;
  if (first === 0 && second === 0) return "utf-32be";
  if (second === 0) return endsInZeros ? "utf-32le" : "utf-16le";
  return first === 0 && head.length > 1 ? "utf-16be" : UTF_8;
}

/** For UTF-8 in which what is not valid is to become U+FFFD. */
export function createReplacingDecoder(): Transcoder {
  const decoder = new TextDecoder(UTF_8, { ignoreBOM: true, fatal: false });
  return (chunk, isLast) => decoder.decode(chunk, { stream: !isLast });
}

export function createTranscoder(encoding: string): Transcoder {
  if (encoding.startsWith("utf-")) return wideTranscoder(encoding.includes("32") ? 4 : 2, encoding.endsWith("le"));
  if (/^(big5|euc|gb|iso-2022|shift)/.test(encoding)) return multiByteTranscoder(encoding);
  const decoder = new TextDecoder(encoding);
  // Always as a stream: without that, Node 20 reads windows-1252 as ISO 8859-1. No such page has U+FFFD.
  return (chunk) => decoder.decode(chunk, { stream: true }).replaceAll("\ufffd", INVALID_TEXT);
}

/**
 * Only a strict decoder tells a fault from a real U+FFFD, and it does not say where the fault is. So a scout tries each
 * chunk, and if it fails the other decoder finds the place byte by byte.
 */
function multiByteTranscoder(encoding: string): Transcoder {
  const open = (): InstanceType<typeof TextDecoder> => new TextDecoder(encoding, { ignoreBOM: false, fatal: true });
  let scout = open();
  let decoder = open();
  /** The rest of a line with a fault is never decoded: a fault for each byte would be slow. */
  let isBroken = false;

  const attempt = (one: typeof scout, part: Uint8Array, stream = true): string | undefined =>
    unlessThrown(() => one.decode(part, { stream }));

  function findFaults(chunk: Uint8Array): string {
    let text = "";
    let resumed = 0;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      const piece = isBroken ? undefined : attempt(decoder, chunk.subarray(index, index + 1));
      if (piece !== undefined) text += piece;
      else if (byte === Byte.LineFeed || byte === Byte.RecordSeparator) {
        text += (isBroken ? "" : INVALID_TEXT) + String.fromCharCode(byte);
        isBroken = false;
        decoder = open();
        resumed = index + 1;
      } else {
        text += isBroken && byte < Byte.FirstNonAscii ? String.fromCharCode(byte) : INVALID_TEXT;
        isBroken = true;
      }
    }
    if (!isBroken) {
      scout = open();
      attempt(scout, chunk.subarray(resumed));
    }
    return text;
  }

  return (chunk, isLast) => {
    const text = isBroken || attempt(scout, chunk) === undefined ? findFaults(chunk) : attempt(decoder, chunk);
    return text + (isLast && !isBroken ? (attempt(decoder, chunk.subarray(0, 0), false) ?? INVALID_TEXT) : "");
  };
}

function wideTranscoder(width: number, isLittleEndian: boolean): Transcoder {
  let code = 0;
  let filled = 0;
  return (chunk, isLast) => {
    const units = new Uint16Array((chunk.length >> 1) + 3);
    let count = 0;
    for (let index = 0; index < chunk.length; index++) {
      code |= chunk[index] << (8 * (isLittleEndian ? filled : width - 1 - filled));
      if (++filled < width) continue;
      if (code > 0xffff && code <= 0x10ffff) {
        units[count++] = 0xd7c0 + (code >> 10);
        units[count++] = 0xdc00 | (code & 0x3ff);
      } else units[count++] = width === 4 && (code >>> 16 !== 0 || code >> 11 === 0x1b) ? INVALID : code;
      code = 0;
      filled = 0;
    }
    // Half a unit must not complete a pair, so it becomes a high surrogate.
    if (isLast && filled > 0) units[count++] = 0xd800;
    return fromCodeUnits(units.subarray(0, count));
  };
}
