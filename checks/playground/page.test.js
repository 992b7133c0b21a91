import { once } from "node:events";
import { createServer } from "node:http";
import axe from "axe-core";
import { describe, expect } from "vitest";
import {
  excerptOf,
  numbered,
  openFile,
  openText,
  pathsOf,
  press,
  rowsOf,
  streamPath,
  textOf,
  untilEnd,
  withBrowser,
} from "./browser.js";

const it = withBrowser();

describe("the stream", () => {
  it("follows a typed path and the key style", async ({ page }) => {
    await page.getByLabel("Keys").selectOption("kebab");
    await openText(page, '{"all_rows":[{"row_no":1}]} {"all_rows":[null]} {}');
    await streamPath(page, "all_rows[0]");
    expect(await rowsOf(page)).toEqual(['{"row-no": 1}', "null"]);
    expect(await textOf(page, "call")).toContain('at: "all_rows[0]", keys: "kebab", format: "concat"');
  });

  it("lists the first and the last items", async ({ page }) => {
    await openFile(page, "rows.json", Buffer.from(numbered(100_000)));
    const rows = await rowsOf(page);
    expect(rows).toHaveLength(110);
    expect([rows[0], rows[99], rows[100], rows[109]]).toEqual([1, 100, 99_991, 100_000].map((n) => `{"rowNo": ${n}}`));
    expect(await page.getByRole("listitem").last().getAttribute("value")).toBe("100000");
    expect(await textOf(page, "gap")).toMatch(/^99,890 more/);
  });

  it("shortens a huge item", async ({ page }) => {
    await openFile(page, "long.json", JSON.stringify([["x".repeat(1e6)]]));
    expect(await rowsOf(page)).toEqual([`["${"x".repeat(238)}…`]);
    await page.locator("summary").click();
    await expect.poll(() => page.locator("[open] pre").textContent()).toMatch(/x…\s+The rest is too long to show/);
  });

  it("opens an item in full, indented, by mouse or keyboard", async ({ page }) => {
    const item = { ...Object.fromEntries([..."abcdefghijklm"].map((key) => [key, key.repeat(30)])), z: [{}, [1]] };
    await openText(page, JSON.stringify(Array(200).fill(item)));
    await page.getByRole("listitem").first().click();
    await page.locator("summary").last().press("Enter");
    await expect
      .poll(() => page.locator("[open] pre").allTextContents())
      .toEqual(Array(2).fill(JSON.stringify(item, null, 2)));
  });

  it("opens a list whose own row is clicked", async ({ page }) => {
    await openText(page, `{"rows":${numbered(500)}}`);
    await page.getByLabel("Keys").selectOption("");
    await page.getByRole("treeitem", { name: "rows array" }).click();
    expect(await page.locator("[open] pre:not(:empty)").textContent()).toBe(
      JSON.stringify(JSON.parse(numbered(500)), null, 2),
    );
  });

  it("names the keys that are there, and a bad path", async ({ page }) => {
    await streamPath(page, "rows[*]");
    expect(await textOf(page, "stream-fault")).toContain('"wines"');
    await streamPath(page, "rows[");
    expect(await textOf(page, "stream-fault")).toMatch(/^The path is not validThe path "rows\[" is malformed/);
    expect(await pathsOf(page)).toContain("wines");
  });
});

describe("the speed tiles", () => {
  const RATE = expect.stringMatching(/^[\d,]+ MB\/s$/);
  const ratesOf = (page) => Promise.all(["rate", "native-rate"].map((id) => textOf(page, id)));

  it("are empty for a small document, and filled by the sample", async ({ page }) => {
    expect(await ratesOf(page)).toEqual(["–", "–"]);
    await press(page, "Try a large sample");
    await untilEnd(page);
    expect([await textOf(page, "count"), ...(await ratesOf(page))]).toEqual(["40,000", RATE, RATE]);
    expect(await textOf(page, "speed-note")).toMatch(/^Median of \d+ warm runs/);
    expect(await textOf(page, "module")).toMatch(/s\.tagged\("type"/);
  });

  it("time a decoder that may generate its code", async ({ page }) => {
    // The test's own scripts are exempt from the policy, and a timer's text is not.
    await page.evaluate(() => setTimeout("document.title = 'compiled'"));
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    expect(await page.title()).toBe("compiled");
  });

  it("give JSON.parse a line at a time, and say what it cannot take", async ({ page }) => {
    await openFile(page, "lines", '{"row_no":1}\n'.repeat(20_000));
    expect(await ratesOf(page)).toEqual([RATE, RATE]);
    await openFile(page, "comments", `${numbered(20_000)} // the end`);
    expect(await ratesOf(page)).toEqual([RATE, "cannot"]);
  });
});

describe("privacy", () => {
  it("shows markup as text, in a name, an item and an excerpt", async ({ page }) => {
    const markup = "<img src=x><b>";
    await openFile(page, `${markup}.json`, Buffer.from(`["${markup}\u202e", ${markup}]`));
    expect(await rowsOf(page)).toEqual([`"${markup}\\u202e"`]);
    expect((await excerptOf(page)).join("")).toBe(`["${markup}\\u202e", ${markup}]`);
    expect(await page.locator("img, main b:not(#source)").count()).toBe(0);
  });

  it("lets neither the page nor its worker make a request", async ({ page, onTestFinished }) => {
    const asked = [];
    const other = createServer((request, response) => {
      asked.push(request.url);
      response.end();
    });
    onTestFinished(() => other.close().closeAllConnections());
    await once(other.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${other.address().port}`;
    const attempt = (target) =>
      fetch(target, { mode: "no-cors" }).then(
        () => "sent",
        () => "blocked",
      );

    await openText(page, "[1]");
    expect(await page.evaluate(attempt, `${url}/page`)).toBe("blocked");
    expect(await page.workers()[0].evaluate(attempt, `${url}/worker`)).toBe("blocked");
    await fetch(`${url}/control`);
    expect(asked).toEqual(["/control"]);
  });
});

describe("accessibility", () => {
  for (const colorScheme of ["light", "dark"]) {
    it(`passes axe with an outline, items, shapes and a fault on show, in ${colorScheme} colours`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await openText(page, numbered(200).replace(/]$/, ',{"s":"x","b":true,"n":null},?'));
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }));
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain("color-contrast");
    });
  }

  it("shows all of each long key on a phone", async ({ page }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    const start = "customer_shipping_address_postal_";
    await openText(page, `[{"${start}code":1,"${start}town":"a"}]`);
    const hidden = await page
      .locator(".step")
      .evaluateAll((steps) => steps.map((step) => step.scrollWidth - step.clientWidth));
    expect(hidden).toEqual([0, 0, 0, 0]);
  });

  it("fits a phone", async ({ page }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await openText(page, `[{"${"k".repeat(300)}": "${"x".repeat(300)}"}, ?`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
