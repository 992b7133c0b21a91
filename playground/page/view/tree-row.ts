import type { Branch } from "../branches.ts";
import { create } from "../elements.ts";
import type { OutlineRow } from "../messages.ts";
import { figure, percent, size } from "./figures.ts";

/** Explains the root and the wildcards. */
function glossOf({ depth, step, count }: OutlineRow): string {
  if (depth === 0) return count > 1 ? "each document" : "the whole document";
  if (step === "[*]") return "each item";
  return step === ".*" ? "each value" : "";
}

/** One line of the tree. It is updated in place, since a click is lost if its element is replaced midway. */
export class TreeRow {
  static #made = 0;
  readonly element: HTMLElement;
  readonly #kinds = create("span", "kinds");
  readonly #example = create("span", "example");
  readonly #count = create("span", "count");
  readonly #share = create("span", "share");

  constructor({ step, depth }: OutlineRow) {
    const name = create("span", "step", step.replace(/^\./, ""));
    const label = create("span", "label", create("span", "fold"), name, this.#kinds, this.#example);
    this.element = create("div", "row", label, this.#count, create("span", "bar"), this.#share);
    Object.assign(this.element, { id: `row-${TreeRow.#made++}`, role: "treeitem", ariaLevel: String(depth + 1) });
    this.element.style.setProperty("--depth", String(depth));
  }

  update({ row, children }: Branch, isUnfolded: boolean): void {
    const { element } = this;
    const kinds = row.kinds.join(" | ");
    const example = row.example === "null" ? "" : row.example;
    const cut = row.isCut ? "not all of it is listed" : "";
    const times = (row.isPartial ? "at least " : "") + (row.count === 1 ? "once" : `${figure(row.count)} times`);
    this.#kinds.textContent = kinds;
    this.#example.textContent = [example || glossOf(row), cut].filter(Boolean).join(" · ");
    this.#count.textContent = figure(row.count) + (row.isPartial ? "+" : "");
    this.#share.textContent = percent(row.share);
    element.title = `${row.path}\n${size(row.bytes)}`;
    element.ariaDescription = `${row.path}: ${times}, ${percent(row.share)} of the bytes`;
    element.ariaExpanded = children.length === 0 ? null : String(isUnfolded);
    element.dataset.kind = row.kinds.find((kind) => kind !== "null") ?? "null";
    element.style.setProperty("--share", String(row.share));
  }
}
