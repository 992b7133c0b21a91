// Compressed files and archives hold stretches of text, which `onError` or `surroundingText` would take for the content.

import type { Fault } from "../../errors.js";
import { FORMATS } from "../../options/formats.js";
import type { Settings } from "../../options/settings.js";
import { isOpener } from "../../scan/bytes.js";

/** The first bytes of each format, a character for each. "?" stands for any byte. */
const SIGNATURES: readonly (readonly [start: string, description: string])[] = [
  ["\x1f\x8b", "gzip data"],
  ["\x28\xb5\x2f\xfd", "zstd data"],
  ["P*M\x18", "zstd data"],
  ["BZh?1AY", "bzip2 data"],
  ["BZh?\x17rE", "bzip2 data"],
  ["\xfd7zXZ\0", "xz data"],
  ["\x04\x22\x4d\x18", "lz4 data"],
  ["\xff\x06\0\0sNa", "Snappy data"],
  ["\x1f\x9d", "Unix compress data"],
  ["\x78\x01", "zlib data"],
  ["\x78\x9c", "zlib data"],
  ["\x78\xda", "zlib data"],
  ["PK\x03\x04", "a zip archive"],
  ["PK\x05\x06", "a zip archive"],
  ["PK\x07\x08", "a zip archive"],
  ["7z\xbc\xaf\x27\x1c", "a 7z archive"],
  ["Rar!\x1a\x07", "a RAR archive"],
  ["PAR1\x15", "a Parquet file"],
  ["Obj\x01", "an Avro file"],
];

/** A tar archive starts with a file name. Its magic number ends at the offset `TAR_MARK_END`. */
const TAR_MARK = "ustar";
const TAR_MARK_END = 262;

/**
 * Rules out a tar header. JSON and text match within a few bytes, so input is seldom buffered to wait for the magic
 * number.
 */
const NOT_IN_NAME = /^[\0\xfe\xff]|^[^\0]*[\n\r"[{]/;

const latin1 = (head: Uint8Array, length: number): string => String.fromCharCode(...head.subarray(0, length));

/** Whether the first bytes agree with a signature, as far as both go. */
function agrees(head: Uint8Array, start: string): boolean {
  for (let index = 0; index < head.length && index < start.length; index++) {
    if (start[index] !== "?" && start.charCodeAt(index) !== head[index]) return false;
  }
  return true;
}

/** Strict JSON fails at a tar archive's first bytes, with no need to wait for its mark. */
function mayBeTar(head: Uint8Array, { format, allow }: Settings): boolean {
  const readsOn = FORMATS[format].hasLines || allow.includes("surroundingText");
  return readsOn && !NOT_IN_NAME.test(latin1(head, TAR_MARK_END));
}

/** Whether more bytes than these first ones could change what `faultForSignature` says. */
export function isSignatureCut(head: Uint8Array, settings: Settings): boolean {
  if (isOpener(head[0]) || head.length >= TAR_MARK_END) return false;
  return mayBeTar(head, settings) || SIGNATURES.some(([start]) => start.length > head.length && agrees(head, start));
}

/** The fault for an input that starts as a compressed file or an archive does. */
export function faultForSignature(head: Uint8Array, settings: Settings): Fault | null {
  if (isOpener(head[0])) return null;
  const isTar =
    head.length >= TAR_MARK_END && mayBeTar(head, settings) && latin1(head, TAR_MARK_END).endsWith(TAR_MARK);
  const found = isTar
    ? "a tar archive"
    : SIGNATURES.find(([start]) => start.length <= head.length && agrees(head, start))?.[1];
  if (found === undefined) return null;
  const step = found.endsWith("data") ? "Decompress" : found.endsWith("archive") ? "Unpack" : "Convert";
  return {
    code: "ENCODING",
    problem: `Expected JSON, found ${found}`,
    publicMessage: `Expected JSON, found ${found}.`,
    advice: `${step} it first.`,
  };
}
