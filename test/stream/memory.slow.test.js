// Each case runs in a process whose heap is far smaller than its input.
import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

const PRELUDE = `
  import { Readable } from "node:stream";
  import { DecodeStream, decodeAsync, decodeEach, RekeyStream, s } from "decant-json";
  import { decodeTransform, rekeyTransform } from "decant-json/node";
  function* repeat(head, middle, times, tail) {
    yield head;
    const chunk = Buffer.from(middle);
    for (let index = 0; index < times; index++) yield chunk;
    yield tail;
  }
  const record = '{"a_b":"' + "x".repeat(200) + '"},';
  const array = () => repeat("[", record.repeat(300), 1500, "0]");
  const count = async (items, size = () => 1) => {
    let total = 0;
    for await (const item of items) total += size(item);
    return total;
  };
  const length = (chunk) => chunk.length;
`;

function inSmallHeap(expression) {
  const program = `${PRELUDE} console.log(await ${expression});`;
  const flags = ["--max-old-space-size=32", "--input-type=module"];
  return Number(execFileSync(process.execPath, [...flags, "-e", program], { encoding: "utf8" }));
}

const ITEMS = 300 * 1500 + 1;
const REKEYED_BYTES = 300 * 1500 * 210 + 3;

it.each([
  ["count(decodeEach(array()))", ITEMS],
  ["count(ReadableStream.from(array()).pipeThrough(new DecodeStream()))", ITEMS],
  ["count(Readable.from(array()).pipe(decodeTransform()))", ITEMS],
  ['count(ReadableStream.from(array()).pipeThrough(new RekeyStream({ keys: "camel" })), length)', REKEYED_BYTES],
  ['count(Readable.from(array()).pipe(rekeyTransform({ keys: "camel" })), length)', REKEYED_BYTES],
])("a long array takes flat memory in %s", (expression, expected) => {
  expect(inSmallHeap(expression)).toBe(expected);
});

it("a huge string that is skipped takes no memory", () => {
  const source = `repeat('{"blob":"', "QUJD".repeat(256), 100_000, '","id":7}')`;
  expect(inSmallHeap(`decodeAsync(${source}, { at: "id" })`)).toBe(7);
});

it("a kept id does not keep its chunk", () => {
  const source = `repeat("[", '{"id":"12345678901234567890","pad":"' + "x".repeat(60_000) + '"},', 2000, '{"id":""}]')`;
  const ids = `decodeAsync(${source}, { as: [s.transform(s.any(), (item) => item.id)] })`;
  expect(inSmallHeap(`${ids}.then((ids) => ids.join("").length)`)).toBe(40_000);
});
