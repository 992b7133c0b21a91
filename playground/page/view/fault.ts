import { create } from "../elements.ts";
import type { Fault } from "../messages.ts";

/** Fills `box`, or empties it. With `goTo`, it has a button that calls that. */
export function showFault(box: HTMLElement, fault: Fault | undefined, remark = "", goTo?: () => void): void {
  box.hidden = fault === undefined;
  box.replaceChildren();
  if (fault === undefined) return;
  box.append(create("h3", "", fault.title), create("p", "message", fault.message));
  if (fault.excerpt) {
    const { before, marked, after } = fault.excerpt;
    box.append(create("pre", "", create("span", "", before), create("mark", "", marked), create("span", "", after)));
  }
  if (remark !== "") box.append(create("p", "hint", remark));
  if (goTo) box.append(Object.assign(create("button", "go-to", "Go to the fault"), { type: "button", onclick: goTo }));
}
