const { expect, test } = require("@jest/globals");
const { DecodeStream, decodeAsync } = require("../../../dist/index.cjs");

test("a Response, a Blob and a Web stream decode", async () => {
  expect(await decodeAsync(new Response("1"))).toBe(1);
  expect(await decodeAsync(new Blob(["2"]))).toBe(2);
  const items = new Blob(["[3]"]).stream().pipeThrough(new DecodeStream());
  expect((await items.getReader().read()).value).toBe(3);
});
