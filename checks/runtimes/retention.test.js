// How an engine makes a string decides what the string keeps alive, so each engine is asked.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { withServer } from "../../examples/loopback.ts";
import { ROOT } from "../../scripts/entries.js";
import { launchChromium } from "../chromium.js";
import { run } from "../commands.js";
import { NEIGHBOUR_BYTES, RECORDS } from "./kept-ids.js";

const binary = (name) => join(ROOT, "runtimes/node_modules/.bin", name);
const inProcess = (command, flag) => (strings) =>
  Number(run(command, [flag, join(import.meta.dirname, "held-by-ids.js"), strings]));

async function serve({ url }, response) {
  const script = url.endsWith(".js") ? await readFile(join(ROOT, url)) : "";
  response.writeHead(200, { "content-type": script ? "text/javascript" : "text/html" }).end(script);
}

async function inChromium(strings) {
  const browser = await launchChromium("--enable-precise-memory-info");
  onTestFinished(() => browser.close());
  return withServer(serve, async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    const session = await page.context().newCDPSession(page);
    const bytesInUse = async () => {
      for (let pass = 0; pass < 3; pass++) await session.send("HeapProfiler.collectGarbage");
      // Unlike the debugger's figures, this counts what TextDecoder makes outside the heap.
      return page.evaluate("performance.memory.usedJSHeapSize");
    };
    await page.evaluate(
      'import("/checks/runtimes/kept-ids.js").then((module) => { globalThis.keepIds = module.keepIds; })',
    );
    const before = await bytesInUse();
    await page.evaluate(`globalThis.ids = keepIds(${JSON.stringify(strings)}); undefined`);
    return (await bytesInUse()) - before;
  });
}

it.each([
  [`Node ${process.versions.node}`, inProcess(process.execPath, "--expose-gc")],
  ["Node 26", inProcess(binary("node"), "--expose-gc")],
  ["Bun", inProcess(binary("bun"), "--no-install")],
  ["Chromium", inChromium],
])("on %s a kept id holds its neighbours only where strings are shared", async (_name, heldBy) => {
  expect((await heldBy("own")) / RECORDS).toBeLessThan(NEIGHBOUR_BYTES / 6);
  expect((await heldBy("shared")) / RECORDS).toBeGreaterThan(NEIGHBOUR_BYTES / 4);
});
