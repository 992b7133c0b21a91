const { expect, test } = require("@jest/globals");
const { DecodeStream } = require("../../../dist/index.cjs");

test("DecodeStream says what to add, and works once that is added", async () => {
  expect(() => new DecodeStream()).toThrow(/node:stream\/web/);
  Object.assign(globalThis, require("node:stream/web"));
  const items = ReadableStream.from(["[3]"]).pipeThrough(new DecodeStream());
  expect((await items.getReader().read()).value).toBe(3);
});
