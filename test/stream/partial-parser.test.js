import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodePartial, decoder, s } from "../../src/index.js";
import { collect } from "../support/streams.js";

describe("decoder().partial()", () => {
  const calls = decoder({ as: s.object({ cityName: s.string(), days: s.int() }), keys: "camel" });

  it("gives the value so far, and any number may be open at once", () => {
    const [first, second] = [calls.partial(), calls.partial()];
    expect(first.write("")).toBeUndefined();
    expect(first.write('{"city_name":"Os')).toEqual({ cityName: "Os" });
    expect(second.write('{"days":3,"city_name":"Li')).toEqual({ days: 3, cityName: "Li" });
    expect(first.write('lo","days":1')).toEqual({ cityName: "Oslo" });
    expect(first.write("2}")).toEqual({ cityName: "Oslo", days: 12 });
    expect(first.write(" ")).toEqual({ cityName: "Oslo", days: 12 });
    second.write('ma"}');
    expect([first.end(), second.end()]).toEqual([
      { cityName: "Oslo", days: 12 },
      { cityName: "Lima", days: 3 },
    ]);
  });

  it("shows what decodePartial shows, wherever the text is cut", async () => {
    const options = { snapshots: "immutable" };
    const property = fc.asyncProperty(fc.json(), fc.integer({ min: 1, max: 9 }), async (text, size) => {
      const chunks = text.match(new RegExp(`[^]{1,${size}}`, "g"));
      const parser = decoder(options).partial();
      const shown = [...chunks.map(parser.write), parser.end()].filter((value) => value !== undefined);
      const distinct = (values) => [...new Set(values.map((value) => JSON.stringify(value)))];
      expect(distinct(shown)).toEqual(distinct(await collect(decodePartial(chunks, options))));
      expect(shown.at(-1)).toEqual(JSON.parse(text));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("stays failed, and takes nothing after its end", () => {
    const cut = calls.partial();
    cut.write('{"days":1');
    expect(cut.end).toThrow(/ends/);
    expect(() => cut.write("}")).toThrow(/ends/);
    const ended = decoder().partial();
    ended.write("1");
    expect(ended.end()).toBe(1);
    expect(() => ended.write("2")).toThrow(/already ended/);
  });

  it("takes the options of one call", () => {
    const controller = new AbortController();
    const seen = [];
    const parser = decoder({ format: "ndjson" }).partial({
      signal: controller.signal,
      onError: ({ line }) => seen.push(line),
      onProgress: (progress) => seen.push(progress),
    });
    expect(parser.write("1\nx\n2\n")).toEqual([1, 2]);
    expect(seen).toEqual([2, { bytes: 6, items: 2 }]);
    controller.abort(new Error("enough"));
    expect(parser.end).toThrow("enough");
  });
});
