import type { Excerpt } from "../messages.ts";
import { bytesOf, Content, headOf, isGzip } from "./content.ts";
import { visible } from "./preview.ts";

const BYTES_AROUND = 120;
const LINES_AROUND = 2;

/** An offset counts bytes of UTF-8, so a file in another form has to be converted from its start. */
async function convertedBytesOf(blob: Blob, encoding: string, from: number, to: number): Promise<Uint8Array> {
  const decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding, { ignoreBOM: true });
  const bytes: number[] = [];
  let offset = 0;
  for await (const chunk of new Content(blob)) {
    const converted = decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
    bytes.push(...converted.subarray(Math.max(from - offset, 0), to - offset));
    offset += converted.length;
    if (offset >= to) break;
  }
  return Uint8Array.from(bytes);
}

const linesOf = (text: string): string[] => text.split(/\r?\n/);

/** The text before an offset, the character there, and the text after it. */
export async function excerptAt(blob: Blob, offset: number): Promise<Excerpt | undefined> {
  const { encoding } = await headOf(blob);
  // Browsers do not read it.
  if (encoding === "utf-32") return undefined;
  const from = Math.max(offset - BYTES_AROUND, 0);
  const to = offset + BYTES_AROUND;
  const isPlain = encoding === "utf-8" && !(await isGzip(blob));
  const bytes = await (isPlain ? bytesOf(blob, from, to) : convertedBytesOf(blob, encoding, from, to));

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
