// Turns an array in a file of any size, gzipped or not, into NDJSON in flat memory.
// Usage: node --import tsx examples/file-to-ndjson.ts [FILE] [PATH]
import { pipeline } from "node:stream/promises";
import { decodeFile } from "decant-json/node";

const [file = new URL("../fixtures/github-events.json", import.meta.url), at = "[*]"] = process.argv.slice(2);

await pipeline(
  decodeFile(file, { at, keys: "camel" }).batches(),
  async function* (batches: AsyncIterable<unknown[]>) {
    for await (const items of batches) yield items.map((item) => `${JSON.stringify(item)}\n`).join("");
  },
  process.stdout,
);
