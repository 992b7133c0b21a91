import { type Comparison, type FormOptions, messageOf, type Report, type Task } from "../messages.ts";
import { visible } from "./preview.ts";

/** Past this, the values of a dense file can fill a tab's heap, so the user is asked first. */
const MOST_SAFE_BYTES = 128 * 2 ** 20;

/** Asks the engine, which makes such a string as a rope and does not fill it. */
function fitsInString(length: number): boolean {
  try {
    return " ".repeat(length).length === length;
  } catch {
    return false;
  }
}

/** Characters may take several bytes, so a file that looks too long is counted. */
async function isTooLong(blob: Blob): Promise<boolean> {
  if (fitsInString(blob.size)) return false;
  const reader = blob.stream().getReader();
  const decoder = new TextDecoder();
  for (let length = 0; fitsInString(length); ) {
    const { done, value } = await reader.read();
    if (done) return false;
    length += decoder.decode(value, { stream: true }).length;
  }
  await reader.cancel();
  return true;
}

function parse(text: string, format: FormOptions["format"]): void {
  if (format !== "ndjson") JSON.parse(text);
  else for (const line of text.split("\n")) if (line.trim() !== "") JSON.parse(line);
}

async function measure({ blob, options, isInsisted }: Task): Promise<Comparison> {
  if (await isTooLong(blob)) return { refusal: "Its text is longer than the longest string that this browser holds." };
  if (blob.size > MOST_SAFE_BYTES && !isInsisted) return { isRisky: true };
  const started = performance.now();
  const text = await blob.text();
  try {
    parse(text, options.format);
  } catch (error) {
    return { refusal: visible(messageOf(error)) };
  }
  return { bytes: blob.size, milliseconds: performance.now() - started };
}

/** Times `JSON.parse` on the same input, a line at a time for NDJSON, or says why it does not. */
export async function compare(task: Task): Promise<Report> {
  return { comparison: await measure(task) };
}
