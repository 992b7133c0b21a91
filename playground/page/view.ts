// All that the page shows. Anything from the input goes in through `textContent`, and so stays text.
import { element, elements } from "./elements.ts";
import type { Comparison, Fault, FormOptions, Progress, Row, Timing } from "./messages.ts";

const NO_FILE = elements.source.textContent;
const NO_FIGURE = "–";

let isComparing = false;

function write(texts: Record<string, string>): void {
  for (const [id, text] of Object.entries(texts)) element(id, HTMLElement).textContent = text;
}

const figure = (number: number, digits = 0): string => number.toLocaleString("en", { maximumFractionDigits: digits });

function size(bytes: number): string {
  const step = Math.min(Math.floor(Math.log10(bytes || 1) / 3), 3);
  return `${figure(bytes / 1000 ** step, step === 3 ? 2 : 1)} ${["B", "kB", "MB", "GB"][step]}`;
}

/** Below this, a rate would measure the start-up and not the decoder. */
const LEAST_TIMED_BYTES = 100_000;

function rate({ bytes, milliseconds }: Timing): string {
  if (bytes < LEAST_TIMED_BYTES || milliseconds === 0) return NO_FIGURE;
  return `${figure(bytes / milliseconds / 1000)} MB/s`;
}

function toRow({ number, text }: Row): HTMLLIElement {
  return Object.assign(document.createElement("li"), { value: number, textContent: text });
}

export function showSource(file: File | null): void {
  write({ source: file === null ? NO_FILE : `${file.name} (${size(file.size)})` });
}

export function showCall(options: FormOptions): void {
  const given = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  write({ call: `decodeEach(file, { ${given.join(", ")} })` });
}

export function showBusy(isBusy: boolean): void {
  // A disabled button would drop the keyboard's place.
  if (!isBusy && document.activeElement === elements.cancel) elements.start.focus();
  elements.cancel.disabled = !isBusy;
}

export function showStart(total: number): void {
  isComparing = false;
  write({ status: "Decoding…", count: "0", read: size(0), rate: NO_FIGURE, first: "", latest: "" });
  write({ "native-rate": NO_FIGURE, "native-note": "" });
  for (const id of ["fault", "gap", "insist"] as const) elements[id].hidden = true;
  Object.assign(elements.progress, { value: 0, max: total || 1 });
}

export function showProgress(progress: Progress): void {
  const { first, latest, gap } = elements;
  elements.progress.value = progress.bytes;
  first.append(...progress.first.map(toRow));
  latest.replaceChildren(...progress.latest.map(toRow));
  const unlisted = progress.count - first.childElementCount - latest.childElementCount;
  gap.hidden = unlisted === 0;
  write({ count: figure(progress.count), read: size(progress.bytes), rate: rate(progress) });
  write({ gap: `${figure(unlisted)} more decoded, not listed` });
}

export function showFault({ title, message, excerpt }: Fault): void {
  elements.fault.hidden = false;
  elements.excerpt.hidden = excerpt === undefined;
  write({ status: "Stopped by an error.", "fault-title": title, "fault-message": message, ...excerpt });
}

export function showComparing(): void {
  isComparing = true;
  if (document.activeElement === elements.insist) elements.cancel.focus();
  elements.insist.hidden = true;
  write({ status: "Decoded. Timing JSON.parse…", "native-rate": "…", "native-note": "" });
}

export function showComparison(comparison: Comparison): void {
  let figureText: string;
  let note: string;
  if ("refusal" in comparison) {
    figureText = "cannot";
    note = `JSON.parse cannot take this input. ${comparison.refusal}`;
  } else if ("isRisky" in comparison) {
    figureText = "not run";
    note = "JSON.parse needs all of the text and all of its values in memory at once, which may crash this tab.";
  } else {
    figureText = rate(comparison);
    note =
      comparison.bytes < LEAST_TIMED_BYTES
        ? `Rates are shown for ${size(LEAST_TIMED_BYTES)} or more.`
        : "One run each, reading included. JSON.parse builds every value and converts no keys.";
  }
  elements.insist.hidden = !("isRisky" in comparison);
  write({ status: "Done.", "native-rate": figureText, "native-note": note });
}

export function showCancelled(): void {
  write(isComparing ? { status: "Done.", "native-rate": "cancelled" } : { status: "Cancelled." });
}
