import { Readable } from "node:stream";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { assemble } from "../../src/interop/index.js";
import { longArray } from "./support.js";

it("a long array is read in flat memory", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const held = [];
  for await (const { key } of Readable.from(longArray(150_001)).pipe(assemble({ keys: "camel" }))) {
    if (key !== 30_000 && key !== 150_000) continue;
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    held.push(heapUsed + arrayBuffers);
  }
  // The items between the two readings are 26 MB of text.
  expect(held[1] - held[0]).toBeLessThan(5_000_000);
});
