import { basename, dirname, join } from "node:path";
import { chromium } from "playwright-core";

// Only an isolated page gets a precise clock.
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** Calls a bundled worker on the main thread of a page in a new browser, and gives its result as JSON. */
export async function inBrowser(file: string, input: unknown, executablePath: string): Promise<string> {
  const buildFolder = dirname(file);
  const browser = await chromium.launch({ executablePath, args: QUIET });
  try {
    const page = await browser.newPage();
    page.on("console", (message) => console.error(message.text()));
    // Every request is answered from here, so no server is needed.
    await page.route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname.endsWith(".js")) return route.fulfill({ path: join(dirname(buildFolder), pathname) });
      if (pathname === "/input") return route.fulfill({ json: input });
      return route.fulfill({ contentType: "text/html", headers: ISOLATED, body: "<!doctype html>" });
    });
    await page.goto("http://localhost/");
    return await page.evaluate<string>(`(async () => {
      const { default: work } = await import("/${basename(buildFolder)}/${basename(file)}");
      return JSON.stringify(await work(await (await fetch("/input")).json()));
    })()`);
  } finally {
    await browser.close();
  }
}
