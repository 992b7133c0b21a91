// The ways in: typing, pasting, dropping and choosing a file.
import { dropHiddenText, insertText, setText, wholeText } from "./editor.ts";
import { elements } from "./elements.ts";

/** A shorter paste is left to the browser, so that it can be undone. */
const MAX_NATIVE_PASTE_LENGTH = 50_000;

/** How a document arrived: as a file, as a new text in the text area, or by an edit of that text. */
export type Arrival = "file" | "text" | "edit";

const EXAMPLE = `{"next_page": null, "wines": [
  {"wine_id": 9007199254740993, "grape_name": "Riesling"},
  {"wine_id": 2, "grape_name": "Syrah", "taste_notes": ["plum", "pepper"]},
  {"wine_id": 3, "grape_name": "Mourvèdre", "grown_in": {"country": "FR"}}
]}`;

const { text, at, pick, file } = elements;

/** Calls `open` with each new document, starting with an example. */
export function watchInput(open: (document: File, arrival: Arrival) => void): void {
  /** The browser is about to paste over all the text. */
  let isReplacing = false;

  function openText(name: string, content: string): void {
    setText(content);
    open(new File([wholeText()], name), "text");
  }

  function openFile(chosen: File): void {
    setText("");
    open(chosen, "file");
  }

  const openEdited = (): void => open(new File([wholeText()], "Your text"), "edit");

  text.addEventListener("input", () => {
    if (isReplacing || text.value === "") dropHiddenText();
    if (isReplacing) open(new File([wholeText()], "Pasted text"), "text");
    else openEdited();
    isReplacing = false;
  });

  // Entering the untouched example selects it, as in an address bar, so that a paste replaces it.
  function selectExample(): void {
    if (text.value === EXAMPLE && text.selectionStart === text.selectionEnd) text.select();
  }
  text.addEventListener("focus", selectExample);
  text.addEventListener("mousedown", () => {
    if (document.activeElement !== text) text.addEventListener("click", selectExample, { once: true });
  });

  pick.addEventListener("click", () => file.click());

  file.addEventListener("change", () => {
    if (file.files?.length) openFile(file.files[0]);
    // Otherwise choosing the same file again would fire no event.
    file.value = "";
  });

  document.addEventListener("paste", (event) => {
    if (event.clipboardData === null) return;
    const { files } = event.clipboardData;
    const pasted = event.clipboardData.getData("text/plain");
    const isAllSelected = text.selectionEnd - text.selectionStart === text.value.length;
    if (files.length > 0) openFile(files[0]);
    else if (pasted === "" || event.target === at) return;
    else if (event.target === text && pasted.length <= MAX_NATIVE_PASTE_LENGTH) {
      isReplacing = isAllSelected;
      return;
    } else if (event.target === text && !isAllSelected) {
      insertText(pasted);
      openEdited();
    } else openText("Pasted text", pasted);
    event.preventDefault();
  });

  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", event.dataTransfer?.types.includes("Files") === true);
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    const dropped = event.dataTransfer?.getData("text/plain");
    if (event.dataTransfer?.files.length) openFile(event.dataTransfer.files[0]);
    else if (dropped && event.target !== text && event.target !== at) openText("Dropped text", dropped);
    else return;
    event.preventDefault();
  });

  openText("Example", EXAMPLE);
}
