import { type Branch, toBranches, unfoldedAtFirst } from "../branches.ts";
import { elements, write } from "../elements.ts";
import type { OutlineRow } from "../messages.ts";
import { figure } from "./figures.ts";
import { TreeRow } from "./tree-row.ts";

/** An outline can have tens of thousands of rows, so they are drawn a page at a time. */
const ROWS_PER_PAGE = 300;

const { tree, more } = elements;

/** The outline, as a tree that the mouse and the keyboard can fold and choose from. */
export class Tree {
  readonly #onChoose: (path: string) => void;
  #branches: Branch[] = [];
  #unfoldedAtFirst = new Set<Branch>();
  /** The branches that have a row, from the top. */
  #drawn: Branch[] = [];
  #maxDrawn = ROWS_PER_PAGE;
  // These are keyed by path, because each report of a growing outline has new Branch objects.
  #rows = new Map<string, TreeRow>();
  #unfoldedByUser = new Map<string, boolean>();
  #cursor = "";
  #selected = "";

  constructor(onChoose: (path: string) => void) {
    this.#onChoose = onChoose;
    tree.addEventListener("click", ({ target }) => this.#click(target as Element));
    tree.addEventListener("keydown", (event) => {
      if (!event.altKey && !event.ctrlKey && !event.metaKey && this.#press(event.key)) event.preventDefault();
    });
    more.addEventListener("click", () => {
      const next = this.#drawn.length;
      this.#maxDrawn += ROWS_PER_PAGE;
      this.#draw();
      this.#moveTo(this.#drawn[next]);
      tree.focus();
    });
  }

  clear(): void {
    this.#unfoldedByUser.clear();
    this.#maxDrawn = ROWS_PER_PAGE;
    this.#cursor = this.#selected = "";
    this.show([]);
  }

  show(rows: readonly OutlineRow[]): void {
    this.#branches = toBranches(rows);
    this.#unfoldedAtFirst = unfoldedAtFirst(this.#branches);
    this.#draw();
  }

  /** Marks the path that is being streamed, if it has a row. */
  select(path: string): void {
    this.#selected = path;
    if (this.#rows.has(path)) this.#cursor = path;
    this.#mark();
  }

  #isUnfolded(branch: Branch): boolean {
    return this.#unfoldedByUser.get(branch.row.path) ?? this.#unfoldedAtFirst.has(branch);
  }

  #draw(): void {
    const shownFrom = (branch: Branch): Branch[] =>
      this.#isUnfolded(branch) ? [branch, ...branch.children.flatMap(shownFrom)] : [branch];
    const shown = this.#branches.slice(0, 1).flatMap(shownFrom);
    this.#drawn = shown.slice(0, this.#maxDrawn);
    this.#rows = new Map(
      this.#drawn.map((branch) => {
        const row = this.#rows.get(branch.row.path) ?? new TreeRow(branch.row);
        row.update(branch, this.#isUnfolded(branch));
        return [branch.row.path, row];
      }),
    );
    const wanted = [...this.#rows.values()].map((row) => row.element);
    const isSame = wanted.length === tree.childElementCount && wanted.every((row, at) => row === tree.children[at]);
    if (!isSame) tree.replaceChildren(...wanted);
    tree.hidden = wanted.length === 0;
    more.hidden = shown.length === wanted.length;
    write({ more: `Show more (${figure(shown.length - wanted.length)} paths left)` });
    this.#mark();
  }

  #mark(): void {
    if (!this.#rows.has(this.#cursor)) this.#cursor = this.#drawn[0]?.row.path ?? "";
    tree.removeAttribute("aria-activedescendant");
    for (const [path, { element }] of this.#rows) {
      element.ariaSelected = String(path === this.#selected);
      if (element.classList.toggle("cursor", path === this.#cursor))
        tree.setAttribute("aria-activedescendant", element.id);
    }
  }

  #moveTo(branch: Branch | undefined): void {
    const row = branch && this.#rows.get(branch.row.path);
    if (branch === undefined || row === undefined) return;
    this.#cursor = branch.row.path;
    this.#mark();
    row.element.scrollIntoView({ block: "nearest" });
  }

  #toggle(branch: Branch): void {
    this.#unfoldedByUser.set(branch.row.path, !this.#isUnfolded(branch));
    this.#draw();
  }

  #click(target: Element): void {
    const branch = this.#drawn.find(({ row }) => this.#rows.get(row.path)?.element.contains(target));
    if (branch === undefined) return;
    this.#moveTo(branch);
    if (target.matches("[aria-expanded] .fold")) this.#toggle(branch);
    else this.#onChoose(branch.row.path);
  }

  /** Returns whether the tree handled the key. */
  #press(key: string): boolean {
    const index = this.#drawn.findIndex(({ row }) => row.path === this.#cursor);
    const branch = this.#drawn[index];
    const canToggle = branch.children.length > 0 && key === (this.#isUnfolded(branch) ? "ArrowLeft" : "ArrowRight");
    const moves = new Map([
      ["ArrowDown", this.#drawn[index + 1]],
      ["ArrowUp", this.#drawn[index - 1]],
      ["ArrowLeft", branch.parent],
      ["ArrowRight", branch.children[0]],
      ["Home", this.#drawn[0]],
      ["End", this.#drawn.at(-1)],
    ]);
    if (canToggle) this.#toggle(branch);
    else if (moves.has(key)) this.#moveTo(moves.get(key));
    else if (key === "Enter" || key === " ") this.#onChoose(branch.row.path);
    else return false;
    return true;
  }
}
