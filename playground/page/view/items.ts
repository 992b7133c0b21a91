import { create, elements, write } from "../elements.ts";
import type { Outline, Progress, Query, Row } from "../messages.ts";
import { ON_ERROR_SOURCE } from "../skips.ts";
import { figure, NO_FIGURE, rate, size } from "./figures.ts";

const { progress, first, gap, latest, force } = elements;

/** The indented text enters the page only while its item is open. */
function expandable(text: string, indented: string): HTMLDetailsElement {
  const body = create("pre", "");
  const details = create("details", "", create("summary", "", text), body);
  details.addEventListener("toggle", () => body.replaceChildren(details.open ? indented : ""));
  return details;
}

const toRow = ({ number, text, indented }: Row): HTMLLIElement =>
  Object.assign(create("li", "", indented === undefined ? text : expandable(text, indented)), { value: number });

/** Shows the call that gives the same items from the user's own copy of the input. */
export function showCall({ options, skips }: Query, { wrappings, repair }: Outline): void {
  const members = Object.entries({ ...options, numbers: "bigint" })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const onError = ON_ERROR_SOURCE[skips];
  if (onError) members.push(`onError: ${onError.replace(": DecodeError", "")}`);
  // Only decodeFile unzips.
  const start = wrappings.includes("gzip") ? "decodeFile(path" : "decodeEach(file";
  write({ call: `${start}, { ${members.join(", ")} })${repair ? `\n// ${repair} Do the same first.` : ""}` });
}

export function showNoItems(): void {
  write({ count: NO_FIGURE, read: NO_FIGURE, rate: NO_FIGURE, "native-rate": NO_FIGURE });
  write({ call: "", "speed-note": "", "items-note": "", first: "", latest: "" });
  gap.hidden = force.hidden = true;
  progress.value = 0;
}

export function showItems(report: Progress, note: string): void {
  progress.value = report.share;
  first.append(...report.first.map(toRow));
  latest.replaceChildren(...report.latest.map(toRow));
  const unlisted = report.count - first.childElementCount - latest.childElementCount;
  gap.hidden = unlisted === 0;
  write({ count: figure(report.count), read: size(report.bytes), rate: rate(report) });
  write({ gap: `${figure(unlisted)} more decoded, not listed`, "items-note": note });
}

/** Opens the first item, if its preview is truncated. */
export function openFirstItem(): void {
  const details = first.querySelector("details");
  if (details?.textContent.endsWith("…")) details.open = true;
}
