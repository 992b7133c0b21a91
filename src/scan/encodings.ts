import { fromCodeUnits } from "./text.js";

/** Turns chunks of bytes into text. What is not valid comes out as a lone surrogate, which the parser refuses. */
export type Transcoder = (chunk: Uint8Array, isLast: boolean) => string;

const INVALID = 0xdfff;

export const UTF_8 = "utf-8";

/** The standard name of an encoding, or `undefined` if the runtime has none by that label. */
export function canonicalEncoding(label: string): string | undefined {
  const wide = /^utf-?(16|32)-?(le|be)?$/i.exec(label);
  if (wide) return `utf-${wide[1]}${wide[2]?.toLowerCase() ?? ""}`;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/**
 * Tells the encoding from the first bytes, or `undefined` until there are enough. A byte order mark decides;
 * then a named encoding; then the zero bytes that JSON's first character, always ASCII, has in UTF-16 and UTF-32.
 */
export function detectEncoding(head: Uint8Array, named: string | undefined, isAll: boolean): string | undefined {
  const first = head[0];
  const second = head[1];
  const mayBeWide = first === 0 || second === 0 || first >= 0xfe;
  if (!isAll && head.length < (mayBeWide ? 4 : first === 0xef ? 3 : 2)) return undefined;
  if (first === 0xef && second === 0xbb && head[2] === 0xbf) return UTF_8;
  const endsInZeros = head[2] === 0 && head[3] === 0;
  if (first === 0xff && second === 0xfe) return endsInZeros ? "utf-32le" : "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (named !== undefined && named !== "utf-16" && named !== "utf-32") return named;
  if (first === 0 && second === 0) return "utf-32be";
  if (second === 0) return endsInZeros ? "utf-32le" : "utf-16le";
  return first === 0 && head.length > 1 ? "utf-16be" : UTF_8;
}

export function createTranscoder(encoding: string): Transcoder {
  if (encoding.startsWith("utf-")) return wideTranscoder(encoding.includes("32") ? 4 : 2, encoding.endsWith("le"));
  const decoder = new TextDecoder(encoding);
  // Always as a stream: without that, Node 20 reads windows-1252 as ISO 8859-1.
  return (chunk, isLast) =>
    (decoder.decode(chunk, { stream: true }) + (isLast ? decoder.decode() : "")).replaceAll(
      "\ufffd",
      String.fromCharCode(INVALID),
    );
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

const LONE_SURROGATE = /\p{Cs}/u;

/** Puts back the lone surrogates that `TextEncoder` replaced in its UTF-8 of a text. Returns whether there were any. */
export function restoreSurrogates(text: string, encoded: Uint8Array): boolean {
  if (encoded.length === text.length || isWellFormed(text)) return false;
  let position = 0;
  for (const character of text) {
    const code = character.codePointAt(0) as number;
    // The replacement character took the same three bytes.
    if (code >> 11 === 0x1b) encoded.set([0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)], position);
    position += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return true;
}

function isWellFormed(text: string & { isWellFormed?: () => boolean }): boolean {
  return text.isWellFormed?.() ?? !LONE_SURROGATE.test(text);
}
