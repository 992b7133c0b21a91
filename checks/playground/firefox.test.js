// The main path in Firefox, through Puppeteer. The other files test the details in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, beforeEach, expect, inject, it } from "vitest";
import { launchFirefox } from "../firefox.js";

const folder = mkdtempSync(join(tmpdir(), "playground-"));
const errors = [];
let browser;
let page;

const textOf = (id) => page.$eval(`#${id}`, (element) => element.textContent);
const rows = () => page.$$eval("li", (items) => items.map((item) => item.textContent));
const untilEnd = () => expect.poll(() => textOf("status")).toMatch(/^(Done|Stopped)/);

beforeAll(async () => {
  browser = await launchFirefox();
  page = await browser.newPage();
  page.on("pageerror", (error) => errors.push(error));
});

beforeEach(async () => {
  await page.goto(inject("address"));
  await untilEnd();
});

afterEach(() => expect(errors).toEqual([]));

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

it("outlines the example, streams a clicked path and infers its shapes", async () => {
  expect((await rows())[0]).toBe('{"wineId": 9007199254740993, "grapeName": "Riesling"}');
  expect(await textOf("module")).toContain("wineId: s.bigint(),");
  await page.click('[title^="wines[*].grape_name"] .step');
  await untilEnd();
  expect(await rows()).toEqual(['"Riesling"', '"Syrah"', '"Mourvèdre"']);
});

it("streams and times the large sample", async () => {
  await page.click("#sample");
  await untilEnd();
  expect(await textOf("count")).toBe("40,000");
  for (const id of ["rate", "native-rate"]) expect(await textOf(id)).toMatch(/^[\d,]+ MB\/s$/);
});

it("opens a gzip file of two members", async () => {
  const path = join(folder, "log.gz");
  writeFileSync(path, Buffer.concat([gzipSync('{"a_b":1}\n'), gzipSync('{"a_b":2}\n')]));
  await (await page.$("#file")).uploadFile(path);
  await expect.poll(rows).toEqual(['{"aB": 1}', '{"aB": 2}']);
});

it("goes to a fault in a long text, where it can be corrected", async () => {
  await page.$eval("#text", (box) => {
    box.value = `[${"1,\n".repeat(2000)}2 3,${"\n4,".repeat(2000)}5]`;
    box.dispatchEvent(new Event("input"));
  });
  await untilEnd();
  await page.click(".go-to");
  await expect.poll(() => page.$eval("#text", (box) => Math.round((10 * box.scrollTop) / box.scrollHeight))).toBe(5);
  await page.keyboard.type(",");
  await expect.poll(() => textOf("count")).toBe("4,003");
});
