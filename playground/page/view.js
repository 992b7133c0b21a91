// All that the page shows. Anything from the input goes in through `textContent`, and so stays text.

export const elements = Object.fromEntries([...document.querySelectorAll("[id]")].map((one) => [one.id, one]));

const NO_FILE = elements.source.textContent;
const NO_FIGURE = "–";

let isComparing = false;

function write(texts) {
  for (const [id, text] of Object.entries(texts)) elements[id].textContent = text;
}

const figure = (number, digits = 0) => number.toLocaleString("en", { maximumFractionDigits: digits });

function size(bytes) {
  const step = Math.min(Math.floor(Math.log10(bytes || 1) / 3), 3);
  return `${figure(bytes / 1000 ** step, step === 3 ? 2 : 1)} ${["B", "kB", "MB", "GB"][step]}`;
}

/** Below this, a rate would measure the start-up and not the decoder. */
const LEAST_TIMED_BYTES = 100_000;

function rate({ bytes, milliseconds }) {
  if (bytes < LEAST_TIMED_BYTES || milliseconds === 0) return NO_FIGURE;
  return `${figure(bytes / milliseconds / 1000)} MB/s`;
}

function toRow({ number, text }) {
  return Object.assign(document.createElement("li"), { value: number, textContent: text });
}

export function showSource(file) {
  write({ source: file === null ? NO_FILE : `${file.name} (${size(file.size)})` });
}

export function showCall(options) {
  const given = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  write({ call: `decodeEach(file, { ${given.join(", ")} })` });
}

export function showBusy(isBusy) {
  // A disabled button would drop the keyboard's place.
  if (!isBusy && document.activeElement === elements.cancel) elements.start.focus();
  elements.cancel.disabled = !isBusy;
}

export function showStart(total) {
  isComparing = false;
  write({ status: "Decoding…", count: "0", read: size(0), rate: NO_FIGURE, first: "", latest: "" });
  write({ "native-rate": NO_FIGURE, "native-note": "" });
  for (const id of ["fault", "gap", "insist"]) elements[id].hidden = true;
  Object.assign(elements.progress, { value: 0, max: total || 1 });
}

export function showProgress(progress) {
  const { first, latest, gap } = elements;
  elements.progress.value = progress.bytes;
  first.append(...progress.first.map(toRow));
  latest.replaceChildren(...progress.latest.map(toRow));
  const unlisted = progress.count - first.childElementCount - latest.childElementCount;
  gap.hidden = unlisted === 0;
  write({ count: figure(progress.count), read: size(progress.bytes), rate: rate(progress) });
  write({ gap: `${figure(unlisted)} more decoded, not listed` });
}

export function showFault({ title, message, excerpt }) {
  elements.fault.hidden = false;
  elements.excerpt.hidden = excerpt === undefined;
  write({ status: "Stopped by an error.", "fault-title": title, "fault-message": message, ...excerpt });
}

export function showComparing() {
  isComparing = true;
  if (document.activeElement === elements.insist) elements.cancel.focus();
  elements.insist.hidden = true;
  write({ status: "Decoded. Timing JSON.parse…", "native-rate": "…", "native-note": "" });
}

export function showComparison(comparison) {
  const { refusal, isRisky, bytes } = comparison;
  let figureText;
  let note;
  if (refusal) {
    figureText = "cannot";
    note = `JSON.parse cannot take this input. ${refusal}`;
  } else if (isRisky) {
    figureText = "not run";
    note = "JSON.parse needs all of the text and all of its values in memory at once, which may crash this tab.";
  } else {
    figureText = rate(comparison);
    note =
      bytes < LEAST_TIMED_BYTES
        ? `Rates are shown for ${size(LEAST_TIMED_BYTES)} or more.`
        : "One run each, reading included. JSON.parse builds every value and converts no keys.";
  }
  elements.insist.hidden = !isRisky;
  write({ status: "Done.", "native-rate": figureText, "native-note": note });
}

export function showCancelled() {
  write(isComparing ? { status: "Done.", "native-rate": "cancelled" } : { status: "Cancelled." });
}
