// Documents larger than a window, which no fuzz case is.
import { describe, expect, it } from "vitest";
import { decode, RekeyStream, s } from "../../src/index.js";
import { Capacity } from "../../src/scan/memory-map.js";
import { listOf, shareBuilt } from "./support.js";

const row = (n) => ({ row_id: n, text: `Row number ${n} ${n % 5 ? "" : "é\n語"}`, at: [n / 7, -n] });
const rows = (count) => listOf(count, row);
const ROW = s.object({ rowId: s.int(), text: s.string(), at: s.array(s.number()) });

const DOCUMENTS = {
  "a list of records": [rows(50_000), [ROW]],
  "one item that is larger than a window": [[{ rows: rows(50_000) }], [s.object({ rows: [ROW] })]],
  "items of about a run's length": [listOf(40, (n) => rows(900 + 10 * n)), [[ROW]]],
  "a record of records": [Object.fromEntries(rows(40_000).map((one) => [`${one.row_id}.x`, one])), s.record(ROW)],
  "more values than the tape holds": [{ digits: listOf(480_000, (n) => n % 10) }, s.object({ digits: [s.int()] })],
};

describe.each(Object.keys(DOCUMENTS))("%s", (name) => {
  const [value, as] = DOCUMENTS[name];
  const text = JSON.stringify(value);

  it.each(["own", "shared"])("is built by the kernel, with %s strings", async (strings) => {
    const run = (way) => decode(Buffer.from(text), { as, keys: "camel", strings, ...way });
    expect(await shareBuilt(text, run)).toBeGreaterThan(0.7);
  });

  it("gives what JSON.parse gives, and is rekeyed", async () => {
    expect(JSON.stringify(decode(text)) === text).toBe(true);
    const rekeyed = await new Response(
      new Blob([text]).stream().pipeThrough(new RekeyStream({ keys: "camel" })),
    ).text();
    expect(rekeyed === text.replaceAll("row_id", "rowId")).toBe(true);
  });
});

it("reads a row, and places a fault in it, wherever the window's end cuts it", () => {
  const head = JSON.stringify(rows(10_000)).slice(0, -1);
  const last = JSON.stringify(row(5));
  for (let cut = 0; cut <= Buffer.byteLength(last); cut++) {
    const before = `${head},${" ".repeat(Capacity.Window - Buffer.byteLength(head) - 1 - cut)}`;
    const read = (tail) => decode(Buffer.from(`${before}${tail}]`), { as: [ROW], keys: "camel" });
    expect(read(last).at(-1)).toEqual({ rowId: 5, text: row(5).text, at: [5 / 7, -5] });
    const offset = Capacity.Window - cut + Buffer.byteLength(last) - "-5]}".length;
    expect(() => read(last.replace("-5", "true"))).toThrow(expect.objectContaining({ pointer: "/10000/at/1", offset }));
  }
});
