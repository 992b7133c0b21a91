// A case writes its input as text with two marks, so that a fixture of 100 KB or of bad UTF-8 is one readable line:
// «ab×3» is "ababab", with each ¤ in it counting from 0, and ‹ff› is that one byte.
import type { Encoding, InputData } from "./case.ts";

/** An input, or a piece of one. */
export type Chunk = string | Uint8Array;

const REPEAT = /«([^«»×]*)×(\d{1,6})»/g;
const RAW_BYTE = /‹([0-9a-f]{2})›/;
const MAX_REPEAT = 400_000;

export const repeated = (text: string, times: number): string => `«${text}×${times}»`;

export const rawBytes = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => `‹${byte.toString(16).padStart(2, "0")}›`).join("");

function expand(text: string): string {
  return text.replace(REPEAT, (_, unit: string, written: string) => {
    const length = Math.min(Number(written), Math.floor(MAX_REPEAT / (unit.length || 1)));
    return unit.includes("¤")
      ? Array.from({ length }, (_, n) => unit.replaceAll("¤", String(n))).join("")
      : unit.repeat(length);
  });
}

/** A lone surrogate gets the three bytes that UTF-8 forbids, where `Buffer.from` would repair it. */
function toUtf8(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const pieces = text.split(/(\p{Cs})/u).map((piece, index) => {
    const unit = piece.charCodeAt(0);
    return index % 2 === 0 ? Buffer.from(piece) : Buffer.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  });
  return Buffer.concat(pieces);
}

const toUtf32 = (text: string): Buffer =>
  Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer);

const ENCODERS: Record<Encoding, (text: string) => Buffer> = {
  "utf-8": toUtf8,
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  "utf-32le": toUtf32,
  "utf-32be": (text) => toUtf32(text).swap32(),
};

export const ENCODINGS = Object.keys(ENCODERS) as Encoding[];

function piecesOf<Piece>(text: string, ofText: (text: string) => Piece, ofByte: (byte: number) => Piece): Piece[] {
  const pieces = expand(text).split(RAW_BYTE);
  return pieces.map((piece, index) => (index % 2 ? ofByte(Number.parseInt(piece, 16)) : ofText(piece)));
}

export const bytesOf = (text: string, encoding: Encoding = "utf-8"): Uint8Array =>
  new Uint8Array(Buffer.concat(piecesOf(text, ENCODERS[encoding], (byte) => Buffer.of(byte))));

/** The string or bytes that a case's `text` and `form` stand for. */
export const inputOf = ({ text, form }: InputData): Chunk =>
  form === "string" ? piecesOf(text, String, String.fromCharCode).join("") : bytesOf(text, form);

/** Any bytes in this notation. */
export function textOf(bytes: Uint8Array): string {
  const candidates = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(candidates, (found) => {
      const sequence = Buffer.from(found, "latin1");
      return sequence.toString().includes("\ufffd") ? rawBytes(sequence) : sequence.toString();
    });
}

const MAX_CHUNKS = 600;

/** Cuts an input into chunks whose sizes go round `sizes`. Of a long input, only both ends are cut so finely. */
export function cut(input: Chunk, sizes: readonly number[] = []): Chunk[] {
  if (!sizes.some((size) => size > 0)) return [input];
  const chunks: Chunk[] = [];
  for (let from = 0; from < input.length; ) {
    const leap = chunks.length === MAX_CHUNKS / 2 ? input.length - from - MAX_CHUNKS / 2 : 0;
    const to = from + Math.max(sizes[chunks.length % sizes.length], leap);
    chunks.push(input.slice(from, to));
    from = to;
  }
  return chunks;
}
