const { Readable } = require("node:stream");
const { expect, jest: jestObject, test } = require("@jest/globals");
const { decode, decodeAsync, decodeEach } = require("../../../dist/index.cjs");
const { decodeTransform } = require("../../../dist/node.cjs");

test("text, bytes and a Node stream decode", async () => {
  const text = '{"a_b":"é\\n😀"}';
  const options = { keys: "camel" };
  const values = [decode(text, options), decode(Buffer.from(text), options)];
  values.push(await decodeAsync(Readable.from([Buffer.from(text)]), options));
  expect(values).toEqual(new Array(3).fill({ aB: "é\n😀" }));
});

test("an abort fails the call", async () => {
  const controller = new AbortController();
  const call = decodeAsync(new Readable({ read() {} }), { signal: controller.signal });
  controller.abort("enough");
  await expect(call).rejects.toBe("enough");
});

test("2 MB decode under fake timers", async () => {
  jestObject.useFakeTimers();
  const text = `[1,${" ".repeat(2_000_000)}2]`;
  const values = await decodeAsync(text);
  for await (const item of decodeEach(text)) values.push(item);
  for await (const { value } of decodeTransform().end(text)) values.push(value);
  expect(values).toEqual([1, 2, 1, 2, 1, 2]);
});
