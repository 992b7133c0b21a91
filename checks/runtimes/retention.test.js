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
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  return withServer(serve, async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    const session = await page.context().newCDPSession(page);
    // What TextDecoder makes lives outside the heap, and only a snapshot counts it.
    const bytesInUse = async () => {
      let text = "";
      const append = ({ chunk }) => (text += chunk);
      session.on("HeapProfiler.addHeapSnapshotChunk", append);
      await session.send("HeapProfiler.takeHeapSnapshot");
      session.off("HeapProfiler.addHeapSnapshotChunk", append);
      const { snapshot, nodes } = JSON.parse(text);
      const fields = snapshot.meta.node_fields;
      const sizeField = fields.indexOf("self_size");
      return nodes.reduce((sum, value, index) => (index % fields.length === sizeField ? sum + value : sum), 0);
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
