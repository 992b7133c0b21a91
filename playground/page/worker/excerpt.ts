import type { Excerpt } from "../messages.ts";
import { visible } from "./preview.ts";

const BYTES_AROUND = 120;
const LINES_AROUND = 2;

const bytesOf = async (blob: Blob, from: number, to: number): Promise<Uint8Array> =>
  new Uint8Array(await blob.slice(from, to).arrayBuffer());

/** The label for `TextDecoder`, or `undefined` for UTF-32, which browsers do not read. */
async function encodingOf(blob: Blob): Promise<string | undefined> {
  const [a, b, c, d] = await bytesOf(blob, 0, 4);
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return undefined;
  if (a === 0 || (a === 0xfe && b === 0xff)) return "utf-16be";
  return b === 0 || (a === 0xff && b === 0xfe) ? "utf-16le" : "utf-8";
}

/** An offset counts UTF-8 bytes, so another encoding has to be converted from its start. */
async function convertedBytesOf(blob: Blob, encoding: string, from: number, to: number): Promise<Uint8Array> {
  const text = blob.stream().pipeThrough(new TextDecoderStream(encoding, { ignoreBOM: true }));
  const reader = text.pipeThrough(new TextEncoderStream()).getReader();
  const bytes: number[] = [];
  for (let offset = 0; offset < to; ) {
    const { done, value } = await reader.read();
    if (done) break;
    bytes.push(...value.subarray(Math.max(from - offset, 0), to - offset));
    offset += value.length;
  }
  await reader.cancel();
  return Uint8Array.from(bytes);
}

const linesOf = (text: string): string[] => text.split(/\r?\n/);

/** The text before an offset, the character there, and the text after it. */
export async function excerptAt(blob: Blob, offset: number): Promise<Excerpt | undefined> {
  const encoding = await encodingOf(blob);
  if (encoding === undefined) return undefined;
  const from = Math.max(offset - BYTES_AROUND, 0);
  const to = offset + BYTES_AROUND;
  const bytes = await (encoding === "utf-8" ? bytesOf(blob, from, to) : convertedBytesOf(blob, encoding, from, to));

  // Either edge may cut a character, which is then left out.
  let start = 0;
  while (from > 0 && start < 3 && (bytes[start] & 0xc0) === 0x80) start++;
  const isCut = bytes.length === to - from;
  const before = (from > 0 ? "…" : "") + new TextDecoder().decode(bytes.subarray(start, offset - from));
  const rest = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(offset - from), { stream: isCut });

  const [character = ""] = rest;
  const isLineEnd = /^\r?\n/.test(rest);
  const after = rest.slice(isLineEnd ? 0 : character.length) + (isCut ? "…" : "");
  return {
    before: visible(
      linesOf(before)
        .slice(-LINES_AROUND - 1)
        .join("\n"),
    ),
    marked: isLineEnd ? "↵" : visible(character) || "end of input",
    after: visible(
      linesOf(after)
        .slice(0, LINES_AROUND + 1)
        .join("\n"),
    ),
  };
}
