import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodePartial, s } from "../../src/index.js";
import { collect } from "../support/streams.js";
import { portrait } from "../support/ways.js";

const immutable = (chunks, options) => collect(decodePartial(chunks, { ...options, snapshots: "immutable" }));

/** What each live snapshot held when it was given. */
async function livePortraits(chunks, options, portray = portrait) {
  const portraits = [];
  for await (const snapshot of decodePartial(chunks, options)) portraits.push(portray(snapshot));
  return portraits;
}

class Step {
  #text = "";
  get text() {
    return this.#text;
  }
  set text(text) {
    this.#text = text;
  }
}

describe("immutable snapshots", () => {
  it("stay what the live ones were, for any JSON", async () => {
    const options = fc.constantFrom({}, { at: "[*]" }, { format: "ndjson" }, { at: "..a" });
    await fc.assert(
      fc.asyncProperty(fc.jsonValue(), options, fc.integer({ min: 1, max: 9 }), async (a, given, size) => {
        const chunks = JSON.stringify([{ a }, a]).match(new RegExp(`.{1,${size}}`, "gs"));
        expect((await immutable(chunks, given)).map(portrait)).toEqual(await livePortraits(chunks, given));
      }),
      { seed: 14, numRuns: 100 },
    );
  });

  it("stay what the live ones were, for every kind of container", async () => {
    const fields = {
      map: s.map(s.array(s.string())),
      pair: s.tuple([s.int(), s.record(s.string())]),
      keyed: s.keyed({ a: s.array(s.int()) }),
      some: s.oneOrMany(s.object({ b: s.string() })),
    };
    const as = s.object(fields, { unknownKeys: "keep" });
    const chunks = [
      ...'{"map":{"k":["ab","c"]},"x":{"__proto__":[1]},"pair":[1,{"k":"ab"}],"keyed":{"a":[1,2]},"some":{"b":"cd"}}',
    ];
    expect(await immutable(chunks, { as })).toEqual(await livePortraits(chunks, { as }, structuredClone));
  });

  it("share what is finished, and make instances of what is not", async () => {
    const as = s.object({ steps: s.array(s.struct(Step, { text: s.string() })) });
    const snapshots = await immutable(['{"steps":[{"text":"mix"},{"text":"f', "r", 'y"}', "]}"], { as });
    expect(snapshots.map(({ steps }) => steps[1].text)).toEqual(["f", "fr", "fry", "fry"]);
    expect(snapshots.every(({ steps }) => steps[1] instanceof Step)).toBe(true);
    expect(new Set(snapshots.map(({ steps }) => steps[0])).size).toBe(1);
    expect(new Set(snapshots.map(({ steps }) => steps[1])).size).toBe(3);
    expect(new Set(snapshots).size).toBe(4);
  });
});
