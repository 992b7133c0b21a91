import { expect, it } from "vitest";
import { decodeAsync } from "../../src/index.js";
import { endless, MIB, repeating } from "./endless.js";
import { refusalOf } from "./entry-points.js";

it("a string longer than the engine can hold is a LIMIT, whatever the limits say", async () => {
  const source = endless('"', repeating("x", MIB), 600 * MIB);
  const error = await refusalOf(decodeAsync(source, { limits: { stringBytes: Infinity, valueBytes: Infinity } }));
  expect(error).toMatchObject({ code: "LIMIT", limit: "stringBytes" });
  expect(error.message).toContain("The JavaScript engine can hold no more.");
});
