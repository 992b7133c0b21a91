import { create, elements, write } from "../elements.ts";
import type { Progress, Query, Row } from "../messages.ts";
import { figure, NO_FIGURE, rate, size } from "./figures.ts";

const { progress, first, gap, latest, insist } = elements;

const toRow = ({ number, text }: Row): HTMLLIElement => Object.assign(create("li", "", text), { value: number });

function callOf({ options }: Query): string {
  const given = Object.entries({ ...options, numbers: "bigint" })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  return `decodeEach(file, { ${given.join(", ")} })`;
}

export function showNoItems(): void {
  write({ count: NO_FIGURE, read: NO_FIGURE, rate: NO_FIGURE, "native-rate": NO_FIGURE });
  write({ call: "", "speed-note": "", "items-note": "", first: "", latest: "" });
  gap.hidden = insist.hidden = true;
  progress.value = 0;
}

export function showItems(report: Progress, query: Query, note: string): void {
  progress.value = report.share;
  first.append(...report.first.map(toRow));
  latest.replaceChildren(...report.latest.map(toRow));
  const unlisted = report.count - first.childElementCount - latest.childElementCount;
  const lacking =
    report.lacking === 0 ? "" : `Documents that lack this path, passed over with onError: ${figure(report.lacking)}.`;
  gap.hidden = unlisted === 0;
  write({ count: figure(report.count), read: size(report.bytes), rate: rate(report), call: callOf(query) });
  write({ gap: `${figure(unlisted)} more decoded, not listed`, "items-note": `${note} ${lacking}`.trim() });
}
