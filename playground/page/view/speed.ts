import { elements, write } from "../elements.ts";
import { type Comparison, MIN_TIMED_BYTES, type Query } from "../messages.ts";
import { NO_FIGURE, rate, size } from "./figures.ts";

const { force, cancel, nativeRate } = elements;

const WAITING = "…";

export function showComparing(): void {
  if (document.activeElement === force) cancel.focus();
  force.hidden = true;
  write({ "native-rate": WAITING, "speed-note": "" });
}

export function showTimingCancelled(): void {
  if (nativeRate.textContent === WAITING) write({ "native-rate": NO_FIGURE });
}

/** The figure for `JSON.parse`, and what to know about it. */
function describeNative({ native }: Comparison, { options }: Query): [string, string] {
  if (native === "tooSmall") {
    return [NO_FIGURE, `Speed is measured from ${size(MIN_TIMED_BYTES)} up. Try the large sample.`];
  }
  if (native === "risky") {
    return ["not run", "JSON.parse needs all of the text and its values in memory at once, which may crash this tab."];
  }
  if ("refusal" in native) return ["cannot", `JSON.parse cannot take this input. ${native.refusal}`];
  const ours = `decant-json builds those at the path${options.keys ? " and converts their keys" : ""}`;
  return [rate(native), `JSON.parse builds every value; ${ours}.`];
}

export function showComparison(comparison: Comparison, query: Query): void {
  const { ours, native, runs } = comparison;
  const [nativeFigure, remark] = describeNative(comparison, query);
  const method = ours ? `Median of ${runs} warm runs, from bytes in memory.` : "One pass, reading the file included.";
  force.hidden = native !== "risky";
  if (ours) write({ rate: rate(ours) });
  write({ "native-rate": nativeFigure, "speed-note": native === "tooSmall" ? remark : `${method} ${remark}` });
}
