// The form: where the input comes from, and when the work starts and stops.
import { startTask, stopTask } from "./tasks.js";
import * as view from "./view.js";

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

const { form, drop, pick, file, sample, text, at, keys, format, cancel, insist } = view.elements;

/** The chosen file, or `null` while the text area is the input. */
let chosen = null;
/** The input and options of the result on show. */
let shown = null;

const readOptions = () => ({
  at: at.value.trim() || undefined,
  keys: keys.value || undefined,
  format: format.value,
  numbers: "bigint",
});

function run(task, details, onMessage) {
  view.showBusy(true);
  startTask({ task, ...shown, ...details }, (message) => {
    if (message.isLast) view.showBusy(false);
    onMessage(message);
  });
}

function decode() {
  shown = { blob: chosen ?? new Blob([text.value]), options: readOptions() };
  view.showStart(shown.blob.size);
  run("decode", {}, ({ progress, fault, isLast }) => {
    if (progress) view.showProgress(progress);
    if (fault) view.showFault(fault);
    else if (isLast) compare(false);
  });
}

/** It comes after the decode, so that the two never compete for the processor. */
function compare(isInsisted) {
  view.showComparing();
  run("compare", { isInsisted }, ({ comparison, fault }) => {
    view.showComparison(comparison ?? { refusal: fault.message });
  });
}

function choose(next) {
  chosen = next;
  view.showSource(next);
}

function open(next) {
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
  if (file.files.length > 0) open(file.files[0]);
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
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  drop.classList.add("active");
});
document.addEventListener("dragleave", () => drop.classList.remove("active"));
document.addEventListener("drop", (event) => {
  drop.classList.remove("active");
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});

view.showCall(readOptions());
