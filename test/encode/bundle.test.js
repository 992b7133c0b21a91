import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as everything from "../../dist/index.js";
import { bundleApplication } from "../../scripts/application.js";
import { ROOT } from "../../scripts/entries.js";

/** The files of src/encode/ that leave code in a bundle of these exports, going by the comments in dist/. */
async function encodeFilesIn(names) {
  const { code, map } = await bundleApplication(`{ ${names} } from "./dist/index.js"`, "dce-only");
  const origins = new SourceMap(JSON.parse(map.toString()));
  const built = new Map(map.sources.map((file) => [file, readFileSync(join(ROOT, file), "utf8").split("\n")]));
  const files = code.split("\n").map((text, line) => {
    const { originalSource, originalLine } = origins.findEntry(line, text.length);
    return built.get(originalSource)?.findLast((one, at) => at <= originalLine && one.startsWith("// src/"));
  });
  return [...new Set(files)].filter((file) => file?.includes("src/encode/"));
}

it("a bundle holds the encoder only if it imports it", async () => {
  expect(await encodeFilesIn(["encode"])).toContain("// src/encode/plain.ts");
  expect(await encodeFilesIn(Object.keys(everything).filter((name) => !/^encode/i.test(name)))).toEqual([]);
});
