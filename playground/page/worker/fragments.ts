// `surroundingText` takes a value from any text that has brackets in it. This tells a document from such a fragment.
import { createParser } from "decant-json";
import type { OutlineRow, Reading } from "../messages.ts";
import { Content } from "./content.ts";
import { FENCE_OF_JSON, looksLikeLines } from "./guesses.ts";

async function hasSeveralValues(blob: Blob, reading: Reading): Promise<boolean> {
  let count = 0;
  const parser = createParser({ endDocument: () => void count++ }, { ...reading, format: "concat" });
  try {
    for await (const chunk of new Content(blob)) if (count < 2) parser.write(chunk);
    parser.end();
  } catch {
    // A bracket in the prose is no value.
  }
  return count > 1;
}

/** `root` is the outline's row for the value that was read. */
export async function isFragment(blob: Blob, reading: Reading, root: OutlineRow, head: string): Promise<boolean> {
  if (!reading.allow?.includes("surroundingText")) return false;
  const fence = head.search(FENCE_OF_JSON);
  // A Markdown fence marks out the document, unless it holds NDJSON.
  if (fence >= 0)
    return looksLikeLines(
      head
        .slice(fence)
        .replace(/^.*\r?\n/, "")
        .split("```")[0],
    );
  // Brackets alone prove little: "[1]" and "{}" occur in citations, logs, YAML and code. A quoted key is evidence.
  if (root.share < 0.5 && !/\{\s*"/.test(head)) return true;
  return hasSeveralValues(blob, reading);
}
