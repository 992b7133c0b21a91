// The ways in: typing, pasting, dropping and choosing a file.
import { elements } from "./elements.ts";

/** A text area freezes the page on much more, so a longer paste is treated as a file. */
const LONGEST_EDITABLE = 200_000;

const EXAMPLE = `{"next_page": null, "wines": [
  {"wine_id": 9007199254740993, "grape_name": "Riesling"},
  {"wine_id": 2, "grape_name": "Syrah", "taste_notes": ["plum", "pepper"]},
  {"wine_id": 3, "grape_name": "Mourvèdre", "grown_in": {"country": "FR"}}
]}`;

const { text, at, pick, file } = elements;

/** Calls `open` with each new document, starting with an example. `isEdit` says that the last one was only changed. */
export function watchInput(open: (document: File, isEdit: boolean) => void): void {
  function openText(name: string, content: string): void {
    text.value = content.length > LONGEST_EDITABLE ? "" : content;
    open(new File([content], name), false);
  }

  function openFile(chosen: File): void {
    text.value = "";
    open(chosen, false);
  }

  text.addEventListener("input", () => open(new File([text.value], "Your text"), true));
  pick.addEventListener("click", () => file.click());

  file.addEventListener("change", () => {
    if (file.files?.length) openFile(file.files[0]);
    // Or choosing the same file again would be no change.
    file.value = "";
  });

  document.addEventListener("paste", (event) => {
    if (event.clipboardData === null) return;
    const { files } = event.clipboardData;
    const pasted = event.clipboardData.getData("text/plain");
    const isForField = event.target === at || (event.target === text && text.value !== EXAMPLE);
    if (files.length > 0) openFile(files[0]);
    else if (pasted === "" || (isForField && pasted.length <= LONGEST_EDITABLE)) return;
    else openText("Pasted text", pasted);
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
