import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { withServer } from "../../examples/loopback.ts";
import { ROOT } from "../../scripts/entries.js";
import { launchChromium } from "../chromium.js";
import { launchFirefox } from "../firefox.js";
import { EXPECTED } from "./expected.js";

const PAGE = '<!doctype html><output></output><script type="module" src="/checks/runtimes/page.js"></script>';

const serveWith = (policy) => async (request, response) => {
  const { pathname } = new URL(request.url, "http://localhost");
  if (pathname === "/") {
    // page.js counts on a blocked image.
    const headers = { "content-type": "text/html", "content-security-policy": `img-src 'none'; ${policy}` };
    return response.writeHead(200, headers).end(PAGE);
  }
  const script = await readFile(join(ROOT, pathname)).catch(() => undefined);
  response.writeHead(script ? 200 : 404, { "content-type": "text/javascript" }).end(script);
};

const POLICIES = [
  ["no rule on scripts", "", "", []],
  ["eval forbidden, where codegen: false raises no violation", "default-src 'self'", "?no-codegen", []],
  ["eval forbidden, where the default tries once and falls back", "default-src 'self'", "", ["eval", "wasm-eval"]],
  ["eval forbidden, where the lite build raises no violation", "default-src 'self'", "?lite", []],
  ["only WebAssembly allowed", "script-src 'self' 'wasm-unsafe-eval'", "", ["eval"]],
];

// Playwright and Puppeteer have these few methods in common.
describe.each([
  ["Chromium", launchChromium],
  ["Firefox", launchFirefox],
])("the smoke suite passes in %s", (_name, launch) => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  it.each(POLICIES)("with %s", async (_name, policy, query, violations) => {
    const outcome = await withServer(serveWith(policy), async (url) => {
      const page = await browser.newPage();
      // Firefox reports each violation of the policy as an error too. page.js lists those.
      const crash = new Promise((resolve) =>
        page.on("pageerror", (error) => error.message.startsWith("Content-Security-Policy:") || resolve(error)),
      );
      await page.goto(`${url}/${query}`);
      const readOutput = () => page.$eval("output", (output) => output.textContent);
      const error = await Promise.race([crash, expect.poll(readOutput, { timeout: 120_000 }).not.toBe("")]);
      if (error instanceof Error) throw error;
      return readOutput();
    });
    expect(JSON.parse(outcome)).toEqual({ results: EXPECTED, violations });
  });
});
