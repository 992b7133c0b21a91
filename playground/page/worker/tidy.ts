import type { Reading } from "../messages.ts";
import { bytesOf } from "./content.ts";

const MOST_PROSE_BYTES = 2 ** 16;
const FENCE_OF_JSON = /^[ \t]*```.*\r?\n\s*[[{]/m;

/** Mends what copying does to a text in UTF-8. Its JSON stays as it is, on the same lines. */
export async function tidy(blob: Blob, { format, allow }: Reading): Promise<Blob> {
  // An event counts only once a blank line follows it, and a copied transcript often stops short of that.
  if (format === "sse") {
    const tail = await blob.slice(-4).text();
    return /\n\r?\n$/.test(tail) ? blob : new Blob([blob, "\n\n"]);
  }
  if (!allow?.includes("surroundingText")) return blob;

  // The decoder starts at the first bracket, which may be that of a link. In this encoding, an index counts bytes.
  const head = new TextDecoder("latin1").decode(await bytesOf(blob, 0, MOST_PROSE_BYTES));
  const prose = head.slice(0, Math.max(head.search(FENCE_OF_JSON), 0));
  return /[[{]/.test(prose) ? new Blob([prose.replace(/[^\n]/g, " "), blob.slice(prose.length)]) : blob;
}
