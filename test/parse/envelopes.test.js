import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { DecodeStream, decodeEach, s } from "../../src/index.js";
import { assemble, tokenize } from "../../src/interop/index.js";
import { decodeFile, decodeTransform } from "../../src/node/index.js";
import { collect, pipeInto, saveFile } from "../support/streams.js";

const slowly = () => new Promise(setImmediate);

async function readBeside(items, holder, pause) {
  const ids = [];
  for await (const _item of items) {
    await pause?.();
    ids.push(holder.envelope.id);
  }
  return { ids: ids.join(" "), last: holder.envelope?.id };
}

const readOwn = (items, pause) => readBeside(items, items, pause);

/** Each gives the envelope's id beside each item, and after the last. */
const WAYS = {
  decodeEach: (chunks, options) => readOwn(decodeEach(chunks, options), slowly),
  DecodeStream(chunks, options) {
    const stream = new DecodeStream(options);
    return readBeside(ReadableStream.from(chunks).pipeThrough(stream), stream, slowly);
  },
  decodeTransform: (chunks, options) => readOwn(pipeInto(decodeTransform(options), chunks)),
  async "decodeTransform, flowing"(chunks, options) {
    const ids = [];
    const stream = pipeInto(decodeTransform(options), chunks).on("data", () => ids.push(stream.envelope.id));
    await once(stream, "end");
    return { ids: ids.join(" "), last: stream.envelope?.id };
  },
};

const cutsOf = (text) => [[...text], ...Array.from(text, (_, cut) => [text.slice(0, cut), text.slice(cut)])];

const LINES = '{"id":"a","xs":[1,2]}\n{"id":"b","xs":[3]}\n';
const usual = { format: "ndjson", at: "xs[*]", envelope: true };
const onError = () => {};
const counted = s.object({ id: s.string(), n: s.int() });

describe.each(Object.entries(WAYS))("the envelope in %s, wherever the input is cut,", (_way, read) => {
  it.each([
    ["is each item's own", LINES, {}, "a a b", "b"],
    ["is so for a shape", LINES, { envelope: s.object({ id: s.string() }) }, "a a b", "b"],
    ["is so for held lines", LINES.trim(), { onError }, "a a b", "b"],
    ["is so for documents in a row", LINES.replaceAll("\n", ""), { format: "concat" }, "a a b", "b"],
    ["passes documents with no items", `{"id":"x","xs":[]}\n${LINES}{"id":"y","xs":[]}`, {}, "a a b", "y"],
    ["is never a cut line's", `${LINES}{"id":"c","xs":[4\n`, { onError }, "a a b", "b"],
    ["is never that of a line with junk", `${LINES}{"id":"c","xs":[4]} ?\n`, { onError }, "a a b", "b"],
    [
      "is an item's own, though it is refused later",
      '{"id":"a","n":1,"xs":[1]}{"id":"b","xs":[2]}',
      { format: "concat", envelope: counted, onError },
      "a b",
      "a",
    ],
  ])("%s", async (_name, text, options, ids, last) => {
    for (const chunks of cutsOf(text)) {
      expect({ chunks, ...(await read(chunks, { ...usual, ...options })) }).toEqual({ chunks, ids, last });
    }
  });
});

it("keeps a batch within one envelope", async () => {
  const items = decodeEach(LINES, usual);
  const seen = [];
  for await (const batch of items.batches()) seen.push([items.envelope.id, batch]);
  expect(seen).toEqual([
    ["a", [1, 2]],
    ["b", [3]],
  ]);
  expect(await collect(decodeEach(LINES, { ...usual, envelope: false }).batches())).toEqual([[1, 2, 3]]);
});

it("holds for files and for tokens", async () => {
  expect((await readOwn(decodeFile(saveFile(LINES), usual))).ids).toBe("a a b");
  const entries = pipeInto(tokenize({ format: "ndjson" }), [LINES]).pipe(assemble(usual));
  expect((await readOwn(entries)).ids).toBe("a a b");
});

it("does not show a line that may yet be dropped", async () => {
  const seen = [];
  const onProgress = () => seen.push(items.envelope?.id);
  const items = decodeEach(['{"id":"a","xs":[1]}\n', '{"id":"b","xs":[', "?\n"], { ...usual, onError, onProgress });
  await collect(items);
  expect(new Set(seen)).toEqual(new Set(["a"]));
});

it("gives a Web stream's items before its fault, and passes on a cancel", async () => {
  const failing = new DecodeStream(usual);
  const reader = ReadableStream.from([`${LINES}?`])
    .pipeThrough(failing)
    .getReader();
  for (const value of [1, 2, 3]) expect(await reader.read()).toEqual({ value, done: false });
  await expect(reader.read()).rejects.toMatchObject({ code: "SYNTAX" });

  const cancelled = new DecodeStream(usual);
  await cancelled.readable.cancel(new RangeError("enough"));
  await expect(cancelled.writable.getWriter().write(LINES)).rejects.toThrow("enough");
});
