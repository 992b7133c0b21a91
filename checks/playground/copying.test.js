// The call and the module that the page shows must give, outside the page, the items that it showed.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import ts from "typescript";
import { afterAll, expect } from "vitest";
import * as library from "../../dist/index.js";
import { decodeFile } from "../../dist/node.js";
import { openFile, rowsOf, streamPath, textOf, untilEnd, withBrowser } from "./browser.js";

const it = withBrowser();

const folder = mkdtempSync(join(tmpdir(), "playground-"));
afterAll(() => rmSync(folder, { recursive: true }));

const QUIET = { warn() {} };

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

function runCall(call, file) {
  const path = join(folder, "input");
  writeFileSync(path, file);
  const scope = { decodeEach: library.decodeEach, decodeFile, file, path, console: QUIET };
  return collect(new Function(...Object.keys(scope), `return ${call}`)(...Object.values(scope)));
}

function optionsOf(source) {
  const exports = {};
  const code = ts.transpile(source, { module: ts.ModuleKind.CommonJS });
  new Function("exports", "require", "console", code)(exports, () => library, QUIET);
  return exports.options;
}

const LINES = '{"a":{"b_c":[1]}}\n{}\n{"a":{}}\n{"a":{"b_c":[2]}}\n';

for (const [kind, text, path, { needsOnError = false, skips = false, isZipped = false }] of [
  ["lines that lack a list", LINES, "a.b_c[*]", {}],
  ["lines that lack a key", LINES, "a.b_c", {}],
  ["lines with another kind of value", `${LINES}{"a":"none"}\n`, "a.b_c[*]", { needsOnError: true }],
  ["skipped lines", `header\n${LINES}`, "a.b_c[*]", { needsOnError: true, skips: true }],
  ["a gzip file", LINES, "a.b_c[*]", { isZipped: true }],
]) {
  it(`the options for ${kind} give what the page showed`, async ({ page }) => {
    const file = isZipped ? gzipSync(text) : Buffer.from(text);
    await openFile(page, "lines", file);
    if (skips) await page.getByLabel("Skip bad lines").check();
    await untilEnd(page);
    await streamPath(page, path);
    const shown = (await rowsOf(page)).map((row) => JSON.parse(row));
    expect(shown.flat()).toEqual([1, 2]);
    expect(await textOf(page, "items-note")).toMatch(/^Documents that lack this path: [23]\.$/);

    const call = await textOf(page, "call");
    expect(await runCall(call, file)).toEqual(shown);
    expect(await collect(library.decodeEach(text, optionsOf(await textOf(page, "module"))))).toEqual(shown);
    // An error for each line would make the stream many times slower.
    expect(call.includes("onError")).toBe(needsOnError);
  });
}
