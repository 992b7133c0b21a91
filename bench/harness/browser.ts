import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import { type LaunchOptions, launch } from "puppeteer-core";

// Only a cross-origin isolated page gets a precise clock.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

const BROWSERS: Record<"chromium" | "firefox", LaunchOptions> = {
  chromium: { args: ["--no-sandbox", "--disable-gpu", "--disable-quic", "--disable-component-update"] },
  firefox: { browser: "firefox", extraPrefsFirefox: { "dom.max_script_run_time": 0 } },
};

/** Serves an empty page, the worker's input and the scripts in a folder, on the loopback interface. */
async function serve(folder: string, input: unknown): Promise<Server> {
  const server = createServer(async (request, response) => {
    const send = (type: string, body: string | Buffer) =>
      response.writeHead(200, { ...ISOLATED, "content-type": `${type}; charset=utf-8` }).end(body);
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (pathname === "/") return send("text/html", "<!doctype html>");
    if (pathname === "/input") return send("application/json", JSON.stringify(input));
    const script = pathname.endsWith(".js") && (await readFile(join(folder, pathname)).catch(() => undefined));
    return script ? send("text/javascript", script) : response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Calls a bundled worker on the main thread of a page in a new browser, and gives its result as JSON. */
export async function inBrowser(
  file: string,
  input: unknown,
  name: keyof typeof BROWSERS,
  executablePath: string,
): Promise<string> {
  const buildFolder = dirname(file);
  const browser = await launch({ ...BROWSERS[name], executablePath, timeout: 120_000, protocolTimeout: 900_000 });
  const server = await serve(dirname(buildFolder), input);
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return (await page.evaluate(`(async () => {
      const { default: work } = await import("/${basename(buildFolder)}/${basename(file)}");
      return JSON.stringify(await work(await (await fetch("/input")).json()));
    })()`)) as string;
  } finally {
    await browser.close();
    server.close();
  }
}
