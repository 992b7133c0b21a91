// What stands above the tree: the document's name, and how it is being read.
import { create, elements, write } from "../elements.ts";
import { canSkipBad, type Outline, type Reading } from "../messages.ts";
import { figure, percent, size } from "./figures.ts";

const FORMAT_NAMES: Record<NonNullable<Reading["format"]>, string> = {
  json: "JSON",
  ndjson: "NDJSON",
  concat: "documents in a row",
  sse: "Server-Sent Events",
};

const LENIENCY_NAMES: Record<NonNullable<Reading["allow"]>[number], string> = {
  nan: "NaN or Infinity",
  controlCharacters: "raw control characters",
  badUtf8: "bad UTF-8 replaced",
  surroundingText: "surrounding text left out",
};

export function showSource(file: File): void {
  write({ source: file.name, size: size(file.size), traits: "", "outline-note": "" });
  elements.again.hidden = true;
  elements.outlineProgress.value = 0;
}

export function showOutline({ reading, wrappings, bytes, share }: Outline, file: File): void {
  const { format = "json", jsonc, allow = [] } = reading;
  const traits = [
    ...wrappings,
    FORMAT_NAMES[format],
    ...(jsonc ? ["comments or trailing commas"] : []),
    ...allow.map((name) => LENIENCY_NAMES[name]),
  ];
  elements.traits.replaceChildren(...traits.map((trait) => create("span", "trait", trait)));
  elements.outlineProgress.value = share;
  if (wrappings.includes("gzip")) write({ size: `${size(file.size)}, ${size(bytes)} unzipped` });
}

const recordName = ({ format }: Reading): string => (format === "sse" ? "event" : "line");

/** How many records were skipped, as a sentence. It is empty if none were. */
export function describeSkipped({ skipped: { count }, reading }: Outline): string {
  return count === 0 ? "" : `Skipped ${figure(count)} bad ${recordName(reading)}${count === 1 ? "" : "s"}.`;
}

/** Says what the finished outline leaves out, and offers to skip bad records where that is possible. */
export function showOmissions(outline: Outline, hasFault: boolean): void {
  const { reading, skipped, repair, rows } = outline;
  const notes = [describeSkipped(outline), repair];
  if (skipped.count > 0) notes.splice(1, 0, `The first fault is on line ${figure(skipped.firstLine)}.`);
  if (!hasFault && reading.allow?.includes("surroundingText")) {
    notes.push(`The JSON is ${percent(rows[0].share)} of the text. The rest is left out.`);
  }
  write({ "outline-note": notes.filter(Boolean).join(" "), "skip-name": `Skip bad ${recordName(reading)}s` });
  elements.skipField.hidden = !(canSkipBad(reading) && (hasFault || elements.skip.checked));
}

/** `share` is how much of the file had been read. */
export function showCancelled(share: number): void {
  write({ "outline-note": `This outline is partial: it was cancelled after ${percent(share)} of the file.` });
  elements.again.hidden = false;
}
