// The form: where the input comes from, and when the work starts and stops.
import { elements } from "./elements.ts";
import type { FormOptions, Input, Report, Task } from "./messages.ts";
import { startTask, stopTask } from "./tasks.ts";
import * as view from "./view.ts";

/** A text area freezes the page on much more, so a longer paste is treated as a file. */
const LONGEST_EDITABLE = 200_000;

const SAMPLE = `{
  "next_page": null,
  "data": [
    {"wine_id": 9007199254740993, "grape_name": "Riesling", "in_stock": true},
    {"wine_id": 2, "grape_name": "Mourvèdre", "tasting_notes": ["plum", "pepper"]},
    {"wine_id": 3, "grape_name": "Grüner Veltliner", "grown_in": {"country_code": "AT"}}
  ]
}`;

const { form, drop, pick, file, sample, text, at, keys, format, cancel, insist } = elements;

/** The chosen file, or `null` while the text area is the input. */
let chosen: File | null = null;
/** The input and options of the result on show. */
let shown: Input | null = null;

// The lists offer only what the options take.
const readOptions = (): FormOptions => ({
  at: at.value.trim() || undefined,
  keys: (keys.value || undefined) as FormOptions["keys"],
  format: format.value as FormOptions["format"],
  numbers: "bigint",
});

function run(task: Task, onMessage: (message: Report) => void): void {
  view.showBusy(true);
  startTask(task, (message) => {
    if (message.isLast) view.showBusy(false);
    onMessage(message);
  });
}

function decode(): void {
  shown = { blob: chosen ?? new Blob([text.value]), options: readOptions() };
  view.showStart(shown.blob.size);
  run({ name: "decode", ...shown }, ({ progress, fault, isLast }) => {
    if (progress) view.showProgress(progress);
    if (fault) view.showFault(fault);
    else if (isLast) compare(false);
  });
}

/** It comes after the decode, so that the two never compete for the processor. */
function compare(isInsisted: boolean): void {
  if (shown === null) return;
  view.showComparing();
  run({ name: "compare", ...shown, isInsisted }, ({ comparison, fault }) => {
    view.showComparison(comparison ?? { refusal: fault?.message ?? "" });
  });
}

function choose(next: File | null): void {
  chosen = next;
  view.showSource(next);
}

function open(next: File): void {
  choose(next);
  text.value = "";
  if (/\.(ndjson|jsonl)$/i.test(next.name)) format.value = "ndjson";
  else if (/\.json$/i.test(next.name) && format.value === "ndjson") format.value = "json";
  view.showCall(readOptions());
  decode();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  decode();
});
form.addEventListener("input", () => view.showCall(readOptions()));
text.addEventListener("input", () => choose(null));
pick.addEventListener("click", () => file.click());
insist.addEventListener("click", () => compare(true));

file.addEventListener("change", () => {
  if (file.files?.length) open(file.files[0]);
  // Or choosing the same file again would be no change.
  file.value = "";
});

sample.addEventListener("click", () => {
  choose(null);
  text.value = SAMPLE;
  at.value = "data[*]";
  format.value = "json";
  view.showCall(readOptions());
  decode();
});

cancel.addEventListener("click", () => {
  stopTask();
  view.showBusy(false);
  view.showCancelled();
});

document.addEventListener("paste", (event) => {
  if (event.clipboardData === null) return;
  const { files } = event.clipboardData;
  const pasted = event.clipboardData.getData("text/plain");
  if (files.length > 0) open(files[0]);
  else if (pasted.length > LONGEST_EDITABLE) open(new File([pasted], "Pasted text"));
  else if (pasted === "" || event.target === text || event.target === at) return;
  else {
    choose(null);
    text.value = pasted;
    decode();
  }
  event.preventDefault();
});

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  drop.classList.add("active");
});
document.addEventListener("dragleave", () => drop.classList.remove("active"));
document.addEventListener("drop", (event) => {
  drop.classList.remove("active");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});

view.showCall(readOptions());
