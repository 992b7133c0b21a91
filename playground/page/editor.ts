// The text area. It would freeze the page on a very long text, so it then holds only a slice, and edits apply to the whole.
import { elements, write } from "./elements.ts";
import { figure } from "./view/figures.ts";

const MAX_WHOLE_LENGTH = 1_000_000;
const SLICE_LENGTH = 50_000;

const { text: area } = elements;

/** The text on either side of the slice. */
let before = "";
let after = "";

export const wholeText = (): string => before + area.value + after;

const isLowSurrogate = (text: string, index: number): boolean => (text.charCodeAt(index) & 0xfc00) === 0xdc00;

/** Shows the text, or the slice around `index`, and puts the caret at that index. */
function show(text: string, index: number): void {
  const edge = (at: number): number => Math.min(Math.max(at - Number(isLowSurrogate(text, at)), 0), text.length);
  const isWhole = text.length <= MAX_WHOLE_LENGTH;
  const [start, end] = isWhole ? [0, text.length] : [edge(index - SLICE_LENGTH / 2), edge(index + SLICE_LENGTH / 2)];
  const slice = text.slice(start, end);
  [before, after] = [text.slice(0, start), text.slice(end)];
  // Setting the value clears the undo history.
  if (area.value !== slice) area.value = slice;
  area.setSelectionRange(index - start, index - start);
  const range = `characters ${figure(start + 1)} to ${figure(end)} of ${figure(text.length)}`;
  write({ "slice-note": isWhole ? "" : `The box holds ${range}. Your edits apply to the whole text.` });
}

/** A text area turns every line break into a line feed, so the text must too, or offsets would differ. */
export const setText = (text: string): void => show(text.replace(/\r\n?/g, "\n"), 0);

/** Replaces the selection without the browser's editing commands, which are slow on a long text. */
export function insertText(text: string): void {
  const start = before + area.value.slice(0, area.selectionStart) + text.replace(/\r\n?/g, "\n");
  show(start + area.value.slice(area.selectionEnd) + after, start.length);
}

/** Makes the slice the whole text. */
export const dropHiddenText = (): void => show(area.value, area.selectionStart);

/** Puts the caret at an offset in bytes of UTF-8, and scrolls to it. */
export function goToOffset(offset: number): void {
  const text = wholeText();
  show(text, new TextEncoder().encodeInto(text, new Uint8Array(offset)).read);
  // A text area scrolls to its caret when it gains the focus.
  area.blur();
  area.focus();
}
