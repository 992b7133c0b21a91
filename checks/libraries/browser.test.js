import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { withServer } from "../../examples/loopback.ts";
import { ROOT } from "../../scripts/entries.js";
import { launchChromium } from "../chromium.js";

const PAGE = `<!doctype html><iframe></iframe>
  <script type="module">import * as decant from "/dist/index.js"; window.decant = decant;</script>`;

let browser;

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(() => browser?.close());

async function servePage({ url }, response) {
  if (!url.startsWith("/dist/")) return response.writeHead(200, { "content-type": "text/html" }).end(PAGE);
  response.writeHead(200, { "content-type": "text/javascript" }).end(await readFile(join(ROOT, url)));
}

const inPage = (action, argument) =>
  withServer(servePage, async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    return page.evaluate(action, argument);
  });

it("an iframe's response, blob, stream and bytes decode", async () => {
  const values = await inPage(() => {
    const other = window.frames[0];
    const sources = [
      new other.Response("1"),
      new other.Blob(["2"]),
      new other.Blob(["3"]).stream(),
      new other.Uint8Array([52]).buffer,
    ];
    return Promise.all(sources.map((source) => window.decant.decodeAsync(source)));
  });
  expect(values).toEqual([1, 2, 3, 4]);
});

it("a gzip reply from another origin has no total", async () => {
  const body = gzipSync(JSON.stringify(Array.from({ length: 200_000 }, (_, index) => index)));
  const headers = { "access-control-allow-origin": "*", "content-encoding": "gzip", "content-length": body.length };
  async function readTotals(url) {
    const totals = new Set();
    const items = await window.decant.decodeAsync(await fetch(url), { onProgress: ({ total }) => totals.add(total) });
    return [items.length, ...totals];
  }
  const reply = (_request, response) => response.writeHead(200, headers).end(body);
  expect(await withServer(reply, (url) => inPage(readTotals, url))).toEqual([200_000, undefined]);
});

it.each(["DecodeStream", "RekeyStream"])("a %s refuses to be transferred", async (name) => {
  function transfer(name) {
    const stream = new window.decant[name]();
    try {
      return String(structuredClone(stream, { transfer: [stream] }));
    } catch (error) {
      return error.name;
    }
  }
  expect(await inPage(transfer, name)).toBe("DataCloneError");
});
