import type { Reading } from "../messages.ts";
import { bytesOf } from "./content.ts";
import { FENCE_OF_JSON } from "./guesses.ts";

const MAX_PROSE_BYTES = 2 ** 16;

export interface Repaired {
  blob: Blob;
  /** What was changed, as a sentence. */
  repair: string | undefined;
}

/** Repairs a copied text in UTF-8. Its JSON keeps its offsets and its lines. */
export async function repairText(blob: Blob, { format, allow }: Reading): Promise<Repaired> {
  // An event counts only once a blank line follows it, and a copied transcript often lacks the last one.
  if (format === "sse" && !/\n\r?\n$/.test(await blob.slice(-4).text())) {
    return { blob: new Blob([blob, "\n\n"]), repair: "The page added the blank line that must end the last event." };
  }
  if (allow?.includes("surroundingText")) {
    // The decoder might start at a bracket in the prose, such as a citation. In latin1, an index is a byte offset.
    const head = new TextDecoder("latin1").decode(await bytesOf(blob, 0, MAX_PROSE_BYTES));
    const prose = head.slice(0, Math.max(head.search(FENCE_OF_JSON), 0));
    if (/[[{]/.test(prose)) {
      const blanked = new Blob([prose.replace(/[^\n]/g, " "), blob.slice(prose.length)]);
      return { blob: blanked, repair: "The page removed the text before the code fence, which has brackets." };
    }
  }
  return { blob, repair: undefined };
}
