// The page's steps, in order: outline a document, stream one of its paths, infer that path's shapes, and time it.
import { countLacking, suggestPath } from "./branches.ts";
import { goToOffset, setText } from "./editor.ts";
import { elements, write } from "./elements.ts";
import { type Arrival, watchInput } from "./input.ts";
import type { Controls, Fault, Outline, Progress, Query, Skips } from "./messages.ts";
import { TaskRunner } from "./task-runner.ts";
import { showFault } from "./view/fault.ts";
import { figure } from "./view/figures.ts";
import { openFirstItem, showCall, showItems, showNoItems } from "./view/items.ts";
import { describeSkipped, showCancelled, showOmissions, showOutline, showSource } from "./view/outline.ts";
import { showShapes } from "./view/shapes.ts";
import { showComparing, showComparison, showTimingCancelled } from "./view/speed.ts";
import { Tree } from "./view/tree.ts";

const TYPING_PAUSE_MILLISECONDS = 250;

const { sample, format, strict, skip, skipField, again, cancel, outlineFault } = elements;
const { stream, form, at, keys, start, force, streamFault } = elements;

// Two workers, so that a path can be streamed while a large file is still being outlined.
const documentRunner = new TaskRunner();
const pathRunner = new TaskRunner();

const tree = new Tree((path) => {
  at.value = path;
  streamPath();
  // On a narrow screen the items are below the fold.
  if (stream.getBoundingClientRect().top > innerHeight * 0.8) stream.scrollIntoView();
});

let file = new File([], "");
let isInTextArea = false;
let outline: Outline | undefined;
let isOutlineCancelled = false;
let documentFault: Fault | undefined;
let typingTimer: ReturnType<typeof setTimeout> | undefined;
/** The path that was chosen before an edit. It is kept if the edited text still has it. */
let pathBeforeEdit = "";
/** The user's key style, while a collision in this document has turned it off. */
let suspendedStyle: string | undefined;
/** Times the stream that is shown. */
let compareShown: ((isForced: boolean) => void) | undefined;

const controls = (): Controls => ({
  // The list offers only what the option takes.
  format: (format.value || undefined) as Controls["format"],
  isStrict: strict.checked,
  skipsBad: skip.checked,
});

function showStatus(status: string): void {
  const isBusy = documentRunner.isBusy || pathRunner.isBusy;
  // Disabling the focused button would lose the keyboard focus.
  if (!isBusy && document.activeElement === cancel) start.focus();
  cancel.disabled = !isBusy;
  write({ status: documentRunner.isBusy ? "Outlining…" : status });
}

function showDone(): void {
  if (documentFault) showStatus("Stopped at a fault.");
  else if (isOutlineCancelled) showStatus("Done with this path. The outline is partial.");
  else showStatus(`Done. ${outline ? describeSkipped(outline) : ""}`.trim());
}

function stop(): void {
  clearTimeout(typingTimer);
  documentRunner.stop();
  pathRunner.stop();
}

function clearPath(): void {
  showNoItems();
  showShapes("", "");
  showFault(streamFault, undefined);
}

function open(next: File, arrival: Arrival): void {
  file = next;
  isInTextArea = arrival !== "file";
  if (arrival !== "edit") {
    skip.checked = false;
    skipField.hidden = true;
    at.value = pathBeforeEdit = "";
  }
  reset();
  if (arrival === "edit") typingTimer = setTimeout(outlineFile, TYPING_PAUSE_MILLISECONDS);
  else outlineFile(arrival === "text");
}

function reset(): void {
  stop();
  outline = documentFault = undefined;
  isOutlineCancelled = false;
  pathBeforeEdit = at.value || pathBeforeEdit;
  at.value = "";
  keys.value = suspendedStyle ?? keys.value;
  suspendedStyle = undefined;
  showStatus("Outlining…");
}

function outlineAgain(): void {
  reset();
  outlineFile();
}

/** Shows a fault, with a button that goes to it if the text is editable. Returns that button's action. */
function showFaultIn(box: HTMLElement, fault: Fault | undefined, remark = ""): (() => void) | undefined {
  const offset = isInTextArea ? fault?.offset : undefined;
  const goTo = offset === undefined ? undefined : () => goToOffset(offset);
  showFault(box, fault, remark, goTo);
  return goTo;
}

/** The caret moves to a fault only in a new text, and never while the user types. */
function outlineFile(movesCaret = false): void {
  showSource(file);
  showFault(outlineFault, undefined);
  tree.clear();
  clearPath();
  if (file.size === 0) {
    showStatus("Nothing to read yet.");
    return;
  }
  const focused = document.activeElement;
  documentRunner.start("outline", { blob: file, controls: controls() }, ({ result, fault, isLast }) => {
    if (result) {
      outline = result;
      showOutline(result, file);
      tree.show(result.rows);
    }
    if (!isLast) return;
    documentFault = fault;
    if (result) showOmissions(result, fault !== undefined);
    const remark = result?.rows.length ? "The outline shows what comes before this place." : "";
    const goToFault = showFaultIn(outlineFault, fault, remark);
    if (movesCaret && document.activeElement === focused) goToFault?.();
    streamFirstPath(result?.rows ?? []);
  });
  showStatus("Outlining…");
}

function streamFirstPath(rows: Outline["rows"]): void {
  const isSuggested = at.value === "";
  if (isSuggested)
    at.value = rows.some((row) => row.path === pathBeforeEdit) ? pathBeforeEdit : (suggestPath(rows) ?? "");
  if (at.value !== "") streamPath(isSuggested);
  else showDone();
}

function queryFor({ blob, reading, skipped }: Outline): Query {
  const mayLackPath = (reading.format ?? "json") !== "json" && at.value !== "$";
  const style = (keys.value || undefined) as Query["options"]["keys"];
  // `ifAbsent` is far quicker than an error for each document, but does not cover a mismatch.
  const options = { at: at.value, keys: style, ...reading, ifAbsent: mayLackPath ? ("empty" as const) : undefined };
  const skips: Skips = skipped.count > 0 ? "badRecords" : mayLackPath ? "mismatches" : "nothing";
  return { blob, options, skips, controls: controls() };
}

/** What to know about the items of a finished stream. */
function noteOn({ count, mismatches }: Progress, { options }: Query, { rows }: Outline): string {
  const notes: string[] = [];
  const lacking = options.ifAbsent ? Math.max(countLacking(rows, options.at), mismatches) : 0;
  if (suspendedStyle) {
    notes.push(`Keys stay as written, because two of them have the same name in the style “${suspendedStyle}”.`);
  }
  if (count === 0) notes.push("Nothing was found at this path.");
  else if (lacking > 0) notes.push(`Documents that lack this path: ${figure(lacking)}.`);
  return notes.join(" ");
}

function streamPath(isSuggested = false): void {
  if (outline === undefined) return;
  const source = outline;
  at.value = at.value.trim() || "$";
  let query = queryFor(source);
  tree.select(at.value);
  clearPath();
  pathRunner.start("decode", query, ({ result, fault, isLast }) => {
    // The later steps, and the options that the user copies, have `onError` only if it was needed.
    if (isLast && query.skips === "mismatches" && result?.mismatches === 0) query = { ...query, skips: "nothing" };
    if (result) {
      showItems(result, isLast ? noteOn(result, query, source) : "");
      showCall(query, source);
    }
    if (!isLast) return;
    // The user did not ask for this stream, so it should not open with an error.
    if (isSuggested && fault?.code === "KEY_COLLISION") {
      suspendedStyle = keys.value;
      keys.value = "";
      streamPath(true);
      return;
    }
    if (result?.count === 1 && !isSuggested) openFirstItem();
    if (fault?.title !== documentFault?.title) showFaultIn(streamFault, fault);
    compareShown = fault || !result ? undefined : (isForced) => compare(query, result.bytes, isForced);
    // Timing needs an idle page. A finished outline restarts the stream, and so comes back here.
    if (documentRunner.isBusy || !result) showStatus("Stopped at a fault.");
    else infer(query);
  });
  showStatus("Streaming…");
}

function infer(query: Query): void {
  pathRunner.start("infer", query, ({ result, fault }) => {
    const scope = fault ? "the values before the fault" : "every value at this path";
    showShapes(result ?? "", result ? `Inferred from ${scope}.` : "There are no values to infer from.");
    if (compareShown) compareShown(false);
    else showStatus("Stopped at a fault.");
  });
  showStatus("Inferring shapes…");
}

function compare(query: Query, bytes: number, isForced: boolean): void {
  pathRunner.start("compare", { ...query, bytes, isForced }, ({ result, fault }) => {
    // The timing held the whole file, and an idle worker may never collect it.
    if (result?.native !== "tooSmall") pathRunner.close();
    showComparison(result ?? { native: { refusal: fault?.message ?? "" } }, query);
    showDone();
  });
  showStatus("Timing…");
  showComparing();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  streamPath();
});
keys.addEventListener("change", () => {
  suspendedStyle = undefined;
  streamPath();
});
format.addEventListener("change", outlineAgain);
strict.addEventListener("change", () => {
  skip.disabled = strict.checked;
  skip.checked = false;
  outlineAgain();
});
skip.addEventListener("change", outlineAgain);
again.addEventListener("click", () => {
  outlineAgain();
  cancel.focus();
});
force.addEventListener("click", () => compareShown?.(true));

sample.addEventListener("click", () => {
  stop();
  pathRunner.start("sample", null, ({ result, fault }) => {
    setText("");
    open(new File(result ? [result] : [], "Generated orders"), "file");
    showFault(outlineFault, fault);
  });
  showStatus("Generating…");
});

cancel.addEventListener("click", () => {
  if (documentRunner.isBusy) {
    isOutlineCancelled = true;
    if (outline) outline.rows = outline.rows.map((row) => ({ ...row, isPartial: true }));
    tree.show(outline?.rows ?? []);
    showCancelled(outline?.share ?? 0);
  }
  stop();
  showTimingCancelled();
  showStatus("Cancelled.");
});

watchInput(open);
