// What stands above the tree: the document's name, and how it is being read.
import { create, elements, write } from "../elements.ts";
import type { Outline, Reading } from "../messages.ts";
import { size } from "./figures.ts";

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
  write({ source: file.name, size: size(file.size), traits: "" });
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
