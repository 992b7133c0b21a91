import { decoder, s } from "../../dist/index.js";

export const RECORDS = 20_000;
export const NEIGHBOUR_BYTES = 1000;

/** Ids that are short, long and outside ASCII, since an engine makes each in another way. */
const IDS = [
  (n) => `${n}`,
  (n) => `id-${n}`.padEnd(14, "x"),
  (n) => `id-${n}`.padEnd(80, "x"),
  (n) => `序-${n}`.padEnd(30, "号"),
];

/** Decodes many records, and gives only their ids. */
export function keepIds(strings) {
  const as = [s.object({ id: s.string(), body: s.string(), title: s.string() })];
  const decoders = [decoder({ strings, as }), decoder({ strings })];
  const body = "b".repeat(NEIGHBOUR_BYTES / 2);
  const title = "題".repeat(NEIGHBOUR_BYTES / 4);
  const ids = [];
  for (let page = 0; ids.length < RECORDS; page++) {
    const records = Array.from({ length: 100 }, (_, index) => ({
      id: IDS[page % IDS.length](100 * page + index),
      body,
      title,
    }));
    const bytes = new TextEncoder().encode(JSON.stringify(records));
    for (const { id } of decoders[(page >> 2) % 2].decode(bytes)) ids.push(id);
  }
  return ids;
}
