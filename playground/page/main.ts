// The order of the work. A document is outlined; then a path of it is streamed, its shapes are inferred, and it is timed.
import { suggestPath } from "./branches.ts";
import { elements, write } from "./elements.ts";
import { watchInput } from "./input.ts";
import { Lane } from "./lane.ts";
import type { Fault, Outline, Query, Reading } from "./messages.ts";
import { showFault } from "./view/fault.ts";
import { showItems, showNoItems } from "./view/items.ts";
import { showOutline, showSource } from "./view/outline.ts";
import { showShapes } from "./view/shapes.ts";
import { showComparing, showComparison, showTimingCancelled } from "./view/speed.ts";
import { Tree } from "./view/tree.ts";

const TYPING_PAUSE_MILLISECONDS = 250;

const { text, sample, format, cancel, stream, form, at, keys, start, insist, outlineFault, streamFault } = elements;

// Two lanes, so that a path can be streamed while a large file is still being outlined.
const documentLane = new Lane();
const pathLane = new Lane();

const tree = new Tree((path) => {
  at.value = path;
  streamPath();
  // On a narrow screen the items are below the fold.
  if (stream.getBoundingClientRect().top > innerHeight * 0.8) stream.scrollIntoView();
});

let file = new File([], "");
let outline: Outline | undefined;
let documentFault: Fault | undefined;
let typingTimer: ReturnType<typeof setTimeout> | undefined;
/** The path of the text before an edit, which stays if the text still has it. */
let pathBeforeEdit = "";
/** Times the stream on show. */
let compareShown: ((isInsisted: boolean) => void) | undefined;

function showStatus(status: string): void {
  const isBusy = documentLane.isBusy || pathLane.isBusy;
  // A disabled button would drop the keyboard's place.
  if (!isBusy && document.activeElement === cancel) start.focus();
  cancel.disabled = !isBusy;
  write({ status: documentLane.isBusy ? "Outlining…" : status });
}

function stop(): void {
  clearTimeout(typingTimer);
  documentLane.stop();
  pathLane.stop();
}

function clearPath(): void {
  showNoItems();
  showShapes("", "");
  showFault(streamFault, undefined);
}

function open(next: File, isEdit: boolean): void {
  stop();
  file = next;
  outline = documentFault = undefined;
  pathBeforeEdit = isEdit ? at.value || pathBeforeEdit : "";
  at.value = "";
  showStatus("Outlining…");
  if (isEdit) typingTimer = setTimeout(outlineFile, TYPING_PAUSE_MILLISECONDS);
  else outlineFile();
}

function outlineFile(): void {
  showSource(file);
  showFault(outlineFault, undefined);
  tree.clear();
  clearPath();
  if (file.size === 0) {
    showStatus("Nothing to read yet.");
    return;
  }
  // The list offers only what the option takes.
  const input = { blob: file, format: (format.value || undefined) as Reading["format"] };
  documentLane.start("outline", input, ({ result, fault, isLast }) => {
    if (result) {
      outline = result;
      showOutline(result, file);
      tree.show(result.rows);
    }
    if (!isLast) return;
    documentFault = fault;
    showFault(outlineFault, fault, result?.rows.length ? "The outline shows what comes before this place." : "");
    streamFirstPath(result?.rows ?? []);
  });
  showStatus("Outlining…");
}

function streamFirstPath(rows: Outline["rows"]): void {
  const isSuggested = at.value === "";
  if (isSuggested)
    at.value = rows.some((row) => row.path === pathBeforeEdit) ? pathBeforeEdit : (suggestPath(rows) ?? "");
  if (at.value !== "") streamPath(isSuggested);
  else showStatus(documentFault ? "Stopped at a fault." : "Done.");
}

function streamPath(isSuggested = false, note = ""): void {
  if (outline === undefined) return;
  at.value = at.value.trim() || "$";
  const style = (keys.value || undefined) as Query["options"]["keys"];
  const query: Query = { blob: outline.blob, options: { at: at.value, keys: style, ...outline.reading } };
  tree.select(at.value);
  clearPath();
  pathLane.start("decode", query, ({ result, fault, isLast }) => {
    if (result) showItems(result, query, note);
    if (!isLast) return;
    // Nobody asked for this stream, so it should not greet them with an error.
    if (isSuggested && fault?.code === "KEY_COLLISION") {
      keys.value = "";
      streamPath(false, `Keys stay as written, because two of them have the same name in the style “${style}”.`);
      return;
    }
    if (fault?.title !== documentFault?.title) showFault(streamFault, fault);
    compareShown = fault || !result ? undefined : (isInsisted) => compare(query, result.bytes, isInsisted);
    // The end of the outline starts the stream again, and nothing may run beside the timing.
    if (documentLane.isBusy || !result) showStatus("Stopped at a fault.");
    else infer(query);
  });
  showStatus("Streaming…");
}

function infer(query: Query): void {
  pathLane.start("infer", query, ({ result, fault }) => {
    const scope = fault ? "the values before the fault" : "every value at this path";
    showShapes(result ?? "", result ? `Inferred from ${scope}.` : (fault?.message ?? ""));
    if (compareShown) compareShown(false);
    else showStatus("Stopped at a fault.");
  });
  showStatus("Inferring shapes…");
}

function compare(query: Query, bytes: number, isInsisted: boolean): void {
  pathLane.start("compare", { ...query, bytes, isInsisted }, ({ result, fault }) => {
    // The timing held the whole file, and an idle worker may never collect it.
    if (result?.native !== "tooSmall") pathLane.close();
    showComparison(result ?? { native: { refusal: fault?.message ?? "" } }, query);
    showStatus("Done.");
  });
  showStatus("Timing…");
  showComparing();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  streamPath();
});
keys.addEventListener("change", () => streamPath());
format.addEventListener("change", () => open(file, false));
insist.addEventListener("click", () => compareShown?.(true));

sample.addEventListener("click", () => {
  stop();
  pathLane.start("sample", null, ({ result, fault }) => {
    text.value = "";
    open(new File(result ? [result] : [], "Generated orders"), false);
    showFault(outlineFault, fault);
  });
  showStatus("Generating…");
});

cancel.addEventListener("click", () => {
  stop();
  showTimingCancelled();
  showStatus("Cancelled.");
});

watchInput(open);
