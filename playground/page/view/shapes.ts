import { create, elements, write } from "../elements.ts";

/** Colouring a longer module would hold up the page. */
const MAX_COLOURED_LENGTH = 50_000;

/** One group, so that `split` gives plain and coloured pieces in turn. */
const COLOURED = /("(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*\*.*|\bs\.\w+|^(?:import|export \w+))/m;

const { module, copy } = elements;

function colour(piece: string, index: number): string | Node {
  if (index % 2 === 0) return piece;
  const className = { '"': "text", "/": "comment", s: "builder" }[piece[0]] ?? "keyword";
  return create("span", className, piece);
}

export function showShapes(source: string, note: string): void {
  module.replaceChildren(...(source.length > MAX_COLOURED_LENGTH ? [source] : source.split(COLOURED).map(colour)));
  copy.disabled = source === "";
  write({ "shapes-note": note });
}

copy.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(module.textContent);
    write({ "shapes-note": "Copied." });
  } catch {
    getSelection()?.selectAllChildren(module);
    write({ "shapes-note": "The browser refused the clipboard. The text is selected, for you to copy." });
  }
});
