import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { folder } from "../cli/command.js";

it("reads another realm's bytes", () => {
  expect(decode(runInNewContext("Uint8Array.of(49)"))).toBe(1);
  expect(decode(runInNewContext("Uint8Array.of(50).buffer"))).toBe(2);
});

it("quotes another realm's error", () => {
  const as = s.transform(s.int(), runInNewContext('() => { throw new RangeError("too odd") }'));
  expect(() => decode("1", { as })).toThrow(/threw \(too odd\)/);
});

it.each([
  ['new Map([["a", 1]])', { stdout: '{"a":1}\n' }],
  ["new Date(NaN)", { stderr: expect.stringContaining("an invalid Date") }],
  ["/a/", { stderr: expect.stringContaining("a RegExp") }],
  ["({ a: Promise.resolve() })", { stderr: expect.stringContaining("a Promise") }],
])("prints or refuses another realm's %s", (code, outcome) => {
  const library = new URL("../../dist/index.js", import.meta.url);
  const files = folder({
    "shape.mjs": `import { runInNewContext } from "node:vm"; import { s } from "${library}";
      export default s.transform(s.int(), () => runInNewContext(${JSON.stringify(code)}));`,
  });
  expect(files.decant(["--as", "./shape.mjs"], "1")).toMatchObject(outcome);
});
