import { expect, it, onTestFinished, vi } from "vitest";
import { decodePartial } from "../../src/index.js";
import { Preview } from "../../src/parse/outputs/preview.js";

it("takes work in proportion to the lines, though each repeats the key of `at`", async () => {
  const listings = vi.spyOn(Preview.prototype, "listResult");
  onTestFinished(() => listings.mockRestore());
  const lines = 500;
  const chunks = Array.from({ length: lines }, (_, line) => ['{"a":[-1],', `"a":[${line}]}\n`]).flat();
  const lengths = [];
  for await (const snapshot of decodePartial(chunks, { format: "ndjson", at: "a[*]" })) {
    lengths.push([snapshot.length, snapshot.at(-1)]);
  }
  expect(lengths.slice(-4)).toEqual([499, 500].flatMap((length) => [-1, length - 1].map((last) => [length, last])));
  expect(listings.mock.calls.length).toBeGreaterThanOrEqual(lines);
  expect(listings.mock.calls.length).toBeLessThan(5 * lines);
});

it("keeps the items that came after those taken back", async () => {
  const seen = [];
  for await (const snapshot of decodePartial(['{"a":[1],"b":[2],', '"a":[3],', '"c":[]}'], { at: "*[*]" })) {
    seen.push(snapshot.join());
  }
  expect(seen).toEqual(["1,2", "2,3", "2,3"]);
});
