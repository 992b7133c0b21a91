import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { withServer } from "../../examples/loopback.ts";
import { ROOT } from "../../scripts/entries.js";
import { launchChromium } from "../chromium.js";
import { EXPECTED } from "./expected.js";

const PAGE = '<!doctype html><output></output><script type="module" src="/checks/runtimes/page.js"></script>';

let browser;

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(() => browser?.close());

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

it.each([
  ["no rule on scripts", "", "", []],
  ["eval forbidden, where codegen: false raises no violation", "default-src 'self'", "?no-codegen", []],
  ["eval forbidden, where the default tries once and falls back", "default-src 'self'", "", ["eval", "wasm-eval"]],
  ["eval forbidden, where the lite build raises no violation", "default-src 'self'", "?lite", []],
  ["only WebAssembly allowed", "script-src 'self' 'wasm-unsafe-eval'", "", ["eval"]],
])("the smoke suite passes in Chromium with %s", async (_name, policy, query, violations) => {
  const outcome = await withServer(serveWith(policy), async (url) => {
    const page = await browser.newPage();
    const crash = new Promise((_resolve, reject) => page.on("pageerror", reject));
    await page.goto(`${url}/${query}`);
    return Promise.race([page.textContent("output:not(:empty)"), crash]);
  });
  expect(JSON.parse(outcome)).toEqual({ results: EXPECTED, violations });
});
