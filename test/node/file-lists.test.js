import { truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { decodeFile } from "../../src/node/index.js";
import { collect, drain, saveFile } from "../support/streams.js";

/** Files by their names, for the length of one test. Gives their paths. */
function saveFiles(contents) {
  const folder = dirname(saveFile(""));
  return Object.entries(contents).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

describe("decodeFile with a list", () => {
  it("reads each file in turn, in its own format, encoding and compression", async () => {
    const large = Array.from({ length: 100_000 }, (_, index) => index);
    const paths = saveFiles({
      "a.json": "\ufeff[1,2]",
      "b.jsonl.gz": gzipSync("3\r\n4"),
      "empty.ndjson": "",
      "c.jsonc": Buffer.from("\ufeff[5, /* six */]", "utf16le"),
      "large.json": JSON.stringify(large),
      "expands.json.gz": gzipSync(`[6${" ".repeat(3e6)}]`),
    });
    expect(await collect(decodeFile(paths))).toEqual([1, 2, 3, 4, 5, ...large, 6]);
    expect(await collect(decodeFile([]))).toEqual([]);
  });

  it("names the file in entries and errors", async () => {
    const [first, second] = saveFiles({ "a.ndjson": "1\nx\n", "b.json": "[2,}" });
    const skipped = [];
    const options = { entries: true, onError: (error) => skipped.push(error) };
    const { values, error } = await drain(decodeFile([pathToFileURL(first), second, first], options));
    expect(values).toEqual([
      { key: 0, path: [], value: 1, file: first },
      { key: 0, path: [0], value: 2, file: second },
    ]);
    expect(skipped).toMatchObject([{ file: first, line: 2 }]);
    expect(error).toMatchObject({ file: second, code: "SYNTAX", message: expect.stringContaining(second) });
    const missing = `${first}.missing`;
    expect((await drain(decodeFile([missing]))).error).toMatchObject({ code: "ENOENT", file: missing });
    expect(() => decodeFile([first, 3])).toThrow(/path must be/);
  });

  it.each([
    ["is cut off", gzipSync("1\n2\n").subarray(0, -4)],
    ["has a wrong checksum", Buffer.concat([gzipSync("1\n"), gzipSync("2\n").fill(0, 14, 18)])],
    ["has text after its end", Buffer.concat([gzipSync("1\n"), Buffer.from("2\n")])],
    ["has text after zeros", Buffer.concat([gzipSync("1\n"), Buffer.from("\0\0\0\n2\0\0\0")])],
    ["is padded", Buffer.concat([gzipSync("1\n"), gzipSync("2\n"), Buffer.alloc(9)])],
  ])("reads a small gzip file that %s as it does a lone one", async (_, content) => {
    const path = saveFile(content);
    const [alone, listed] = await Promise.all(
      [path, [path]].map((from) => drain(decodeFile(from, { format: "ndjson" }))),
    );
    expect(listed.values[0]).toBe(1);
    expect([listed.values, listed.error?.code]).toEqual([alone.values, alone.error?.code]);
  });

  it("keeps the envelope with its file, and adds up the progress", async () => {
    const paths = saveFiles({ a: '{"id":"a","rows":[1,2]}', b: '{"id":"b","rows":[3]}' });
    let last;
    const rows = decodeFile(paths, { at: "rows[*]", envelope: true, onProgress: (progress) => (last = progress) });
    const seen = [];
    for await (const batch of rows.batches()) seen.push([rows.envelope.id, batch]);
    expect(seen).toEqual([
      ["a", [1, 2]],
      ["b", [3]],
    ]);
    expect(last).toEqual({ bytes: 44, total: 44, items: 3 });
  });

  it("gives the event loop turns, and stops at an abort or a break", async () => {
    const path = saveFile("[1]");
    const controller = new AbortController();
    setImmediate(() => controller.abort("enough"));
    const { values, error } = await drain(decodeFile(Array(5000).fill(path), { signal: controller.signal }));
    expect(error).toBe("enough");
    expect(values.length).toBeLessThan(100);

    const iterator = decodeFile([path, `${path}.missing`])[Symbol.asyncIterator]();
    const waiting = iterator.next();
    await iterator.return();
    expect(await waiting).toEqual({ done: true, value: undefined });
  });
});

describe("a file's name", () => {
  it.each([
    ["lines", '{"a":1}\n{"a":2}\n', [{ a: 1 }, { a: 2 }], [{ a: 1 }, { a: 2 }]],
    ["one line", '{"a":1}\n', [{ a: 1 }], [{ a: 1 }]],
    ["lines of arrays", "[1]\n[2]\n", [[1], [2]], [[1], [2]]],
    ["one array on a line", "[1,2]\n", [1, 2], [[1, 2]]],
    ["one indented array", "[\n1,\n2\n]\n", [1, 2], [1, 2]],
  ])("ending in .jsonl reads %s", async (_, content, alone, listed) => {
    const [path] = saveFiles({ "rows.JSONL": content });
    expect(await collect(decodeFile(path))).toEqual(alone);
    expect(await collect(decodeFile([path]))).toEqual(listed);
  });

  it("gives way to the options, and is enough for a shard", async () => {
    const [lines, commented] = saveFiles({ "a.ndjson": "[1]\n[2]\n", "a.jsonc": "[1,]" });
    expect((await drain(decodeFile(lines, { format: "json" }))).error.code).toBe("SYNTAX");
    expect((await drain(decodeFile(commented, { jsonc: false }))).error.code).toBe("SYNTAX");
    expect(await collect(decodeFile([lines, lines], { shard: [1, 2] }))).toEqual([[2], [2]]);
  });
});

it("fails if a file is cut short while it is read", async () => {
  const path = saveFile("1234567\n".repeat(300_000));
  const onProgress = () => truncateSync(path, 1_000_002);
  const { values, error } = await drain(decodeFile(path, { format: "ndjson", onProgress }));
  expect(values.at(-1)).toBe(1234567);
  expect(error).toMatchObject({ code: "TRUNCATED", message: expect.stringContaining("cut short") });
});
